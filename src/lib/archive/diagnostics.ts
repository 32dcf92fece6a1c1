export interface Place {
	/** A path inside the source. Files from elsewhere have a prefix: `externals/kiwi:kiwi.el`. */
	file: string;
	/** From 1. Absent for a fault of a whole file or folder. */
	line?: number;
	/** The text of that line. */
	excerpt?: string;
}

export interface Diagnostic extends Place {
	/** An error keeps the package from being released; a warning does not. */
	severity: 'error' | 'warning';
	message: string;
	remedy: string;
}

/** Diagnostics kept for one package. */
export const MAX_DIAGNOSTICS = 200;
const EXCERPT_LENGTH = 200;

/** Collects what is wrong with one package. */
export class Findings {
	readonly all: Diagnostic[] = [];
	failed = false;

	error(place: Place, message: string, remedy: string): undefined {
		// The first error is kept whatever came before it.
		if (!this.failed || this.all.length < MAX_DIAGNOSTICS) {
			this.all.push({ ...place, severity: 'error', message, remedy });
		}
		this.failed = true;
	}

	warn(place: Place, message: string, remedy: string): undefined {
		if (this.all.length >= MAX_DIAGNOSTICS) return;
		this.all.push({ ...place, severity: 'warning', message, remedy });
	}
}

/** The lines of a decoded file, which can name each of them as a place. */
export class Lines {
	readonly all: string[];

	constructor(
		readonly file: string,
		text: string
	) {
		this.all = text.split('\n');
	}

	/** `index` counts from 0. */
	at(index: number): Place {
		return { file: this.file, line: index + 1, excerpt: this.all[index]?.slice(0, EXCERPT_LENGTH) };
	}
}

/** `FILE:LINE`, as compilation-mode reads it. */
export function placeText({ file, line }: Place): string {
	return line ? `${file}:${line}` : file;
}

/** Quotes a piece of the user's text inside a message. */
export function quoted(text: string): string {
	return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
}

/** Names the first few of many. */
export function some(names: string[], shown = 4): string {
	const more = names.length - shown;
	return names.slice(0, shown).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
