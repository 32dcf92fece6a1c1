// Finds `;; Name: value` headers: those that Emacs reads, and those that it passes over.
import type { Findings, Lines } from '../diagnostics';

const NAMES =
	'version|package-version|package-requires|package-type|authors?|maintainers?|keywords|(?:x-)?(?:url|homepage)';
const HEADER = new RegExp(`^;+([ \\t]*)(?:@\\(#\\)[ \\t]*)?\\$?(${NAMES})[ \\t]*:(.*)$`, 'is');
const CONTINUATION = /^;+(?:\t|[ \t]{2})/;
const ANY_HEADER = /^[a-z][\w-]*[ \t]*:(?!\/\/)/i;
const PERSON = /^[^<>:]{1,80}<[^<>]+>,?$/;
const SECTION = /^;;;+ (?:commentary|documentation|code):/i;

export interface Field {
	/** As written. */
	name: string;
	/** Counts from 0. */
	index: number;
	/** The first line keeps its trailing blanks, as in Emacs. */
	values: string[];
	/** Why Emacs does not see this header, or all of it, and what to do about that. */
	flaw?: [why: string, remedy: string];
}

export const uncomment = (line: string): string => line.replace(/^;+[ \t]*/, '');

function keyOf(name: string): string {
	const key = name.toLowerCase();
	return /url|homepage/.test(key) ? 'url' : key.replace(/^(author|maintainer)s$/, '$1');
}

/** The headers of one file, by their lower-case singular names. */
export class Fields {
	readonly #found = new Map<string, Field[]>();
	/** Below this line, what looks like a header may be an example in the prose or the code. */
	readonly #prose: number;

	/** `title` and `footer` are the indexes of the lines between which Emacs looks. */
	constructor(
		readonly lines: Lines,
		readonly findings: Findings,
		title: number,
		footer: number
	) {
		const all = lines.all.slice(0, footer);
		const find = (pattern: RegExp, from: number): number => {
			const index = all.findIndex((line, i) => i > from && pattern.test(line));
			return index < 0 ? footer : index;
		};
		const code = find(/^;;;+ code:[ \t]*$/i, title);
		this.#prose = Math.min(find(SECTION, title), find(/^\(/, title));
		const end = find(/^[^;\s]/, code);
		for (let index = 0; index < end; index++) {
			const match = HEADER.exec(all[index]);
			if (!match) continue;
			const [, blanks, name, rest] = match;
			const key = keyOf(name);
			const field = this.#read(name, index, rest.replace(/^[ \t]+/, ''));
			if (/^(author|maintainer)s$/i.test(name)) {
				field.flaw = ['its name is in the plural', `Write "${name.slice(0, -1)}:".`];
			}
			if (!blanks) field.flaw = ['no blank follows the semicolons', `Write ";; ${name}:".`];
			if (field.flaw && index > this.#prose && index < code && !/version/.test(key)) continue;
			if (index < title) field.flaw = ['it is above the title line', 'Move it below the title.'];
			if (index > code) field.flaw = ['it is below ";;; Code:"', 'Move it above that line.'];
			if (field.values.length === 0) continue;
			if (!this.#found.has(key)) this.#found.set(key, []);
			this.#found.get(key)!.push(field);
		}
	}

	/** Every header of this name, whether Emacs reads it or not. */
	named(key: string): Field[] {
		return this.#found.get(key) ?? [];
	}

	/** The header that Emacs reads, or else the one that the author meant it to. */
	one(key: string): Field | undefined {
		const fields = this.named(key);
		const field = fields.find(({ flaw }) => !flaw);
		return field ?? (fields[0] && this.#kept(fields[0]));
	}

	/** Like `one`, with the repeats that Emacs drops. */
	every(key: string): Field[] {
		const first = this.one(key);
		return this.named(key).flatMap((field) => {
			if (field === first) return field;
			if (field.index > this.#prose) return [];
			const remedy = `Join it to the ${first!.name} header on line ${first!.index + 1}.`;
			return this.#kept({ ...field, flaw: ['it repeats another', remedy] });
		});
	}

	#kept(field: Field): Field {
		const [why, remedy] = field.flaw!;
		const message = `Emacs drops this ${field.name} header, as ${why}. The archive keeps it.`;
		this.findings.warn(this.lines.at(field.index), message, remedy);
		return field;
	}

	#read(name: string, index: number, first: string): Field {
		const field: Field = { name, index, values: first ? [first] : [] };
		if (!first) field.flaw = ['its value starts on the next line', 'Start it after the colon.'];
		const people = /author|maintainer/i.test(name);
		for (let next = index + 1; this.lines.all[next]?.startsWith(';'); next++) {
			const line = this.lines.all[next];
			const value = uncomment(line).trimEnd();
			if (!value || ANY_HEADER.test(value) || HEADER.test(line)) break;
			if (!CONTINUATION.test(line)) {
				const started = field.values.length > 0;
				const meant = people ? PERSON.test(value) : !started && /^(\(|\d|https?:)/.test(value);
				if (!meant) break;
				if (started && !field.flaw) {
					const message = `Emacs drops this line of the ${name} header. The archive keeps it.`;
					this.findings.warn(this.lines.at(next), message, 'Indent it by two blanks or more.');
				}
			}
			field.values.push(value);
		}
		return field;
	}
}
