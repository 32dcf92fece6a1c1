import { changePlist, plistOf } from '../edits/faces';
import type { Edit, Source } from '../edits/text';
import type { Face, Span } from '../model';

export const KINDS = {
	load: 'Loading',
	cycle: 'Inheritance cycle',
	colour: 'Bad colour',
	attribute: 'Unknown attribute',
	duplicate: 'Duplicate',
	contrast: 'Contrast',
	unused: 'Unused'
} as const;

export interface Fix {
	/** What it does, as a button says it. */
	title: string;
	edits: Edit[];
}

export interface Finding {
	kind: keyof typeof KINDS;
	severity: 'error' | 'warning' | 'note';
	message: string;
	face?: string;
	span?: Span;
	fix?: Fix;
}

/** A fix that rewrites a setting's property list, if that is written out and does change. */
export function plistFix(
	source: Source,
	face: Face,
	entry: number,
	title: string,
	change: (plist: string) => string
): Fix | undefined {
	const plist = plistOf(source, face, entry);
	if (plist === undefined || change(plist) === plist) return undefined;
	try {
		return { title, edits: changePlist(source, face, entry, change) };
	} catch {
		// The spec is quoted in a way that leaves no room for a palette name.
		return undefined;
	}
}
