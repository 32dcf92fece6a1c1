import { cellsOf, Cons, readAll, type Form, type ReadError, type Span } from '../../lisp';
import { baseOf, directoryOf, expandName, fail } from '../../lisp/eval';
import type { ThemeFiles } from '../model';

/** Characters in one file. */
export const MAX_SOURCE = 4 << 20;
/** After this many in one file, the rest of it is not read. */
export const MAX_READ_ERRORS = 10;
const MAX_HEADER = 1 << 16;

const DEFINITION = /^\((?:cl-)?def(?:macro|un|subst)[ \t]+([^\s()]+)/gm;

export function isLispFile(path: string): boolean {
	return /\.el$/i.test(path);
}

export function missing(name: string): never {
	fail(`${name.replace(/^\//, '')} is not among the opened files. Open the folder that has it.`);
}

export function startOf(file: string): Span {
	return { file, from: 0, to: 0, line: 1 };
}

export function contains(outer: Span | undefined, inner: Span): boolean {
	return outer?.file === inner.file && outer.from <= inner.from && inner.to <= outer.to;
}

/** Emacs looks for the setting on the first line alone, or on the second after `#!`. */
export function isLexical(text: string): boolean {
	const line = /^\ufeff?(?:#!.*\r?\n)?(;.*)/.exec(text.slice(0, 4096))?.[1] ?? '';
	const value = /-\*-(?:.*;)?\s*lexical-binding\s*:\s*([^\s;]+?)[\s;]*(?:;|-\*-)/.exec(line)?.[1];
	return value !== undefined && value !== 'nil';
}

/** The comments and blank lines before the first form, or before `;;; Code:`. */
export function headerOf(text: string): string[] {
	const lines = text.slice(text[0] === '\ufeff' ? 1 : 0, MAX_HEADER).split(/\r\n?|\n/);
	const end = lines.findIndex((line) => /^;+\s*Code:|^\s*[^\s;]/i.test(line));
	return lines.slice(0, end).map((line) => line.trimEnd());
}

/** After an error, reading goes on at the next line that starts with a parenthesis. */
export function readSource(text: string, file: string): { forms: Form[]; errors: ReadError[] } {
	let forms: Form[] = [];
	const errors: ReadError[] = [];
	for (let from = 0; errors.length < MAX_READ_ERRORS;) {
		const { forms: more, error } = readAll(text, { file, from });
		forms = forms.concat(more);
		if (!error) break;
		errors.push(error);
		from = text.indexOf('\n(', error.span.from);
		if (from < 0) break;
	}
	return { forms, errors };
}

/** The innermost list among `forms` that has an element written at `span`. */
export function listAround(forms: Form[], span: Span): Cons | undefined {
	let list = forms.find((form) => contains(form.span, span))?.value;
	for (const seen = new Set<Cons>(); list instanceof Cons && !seen.has(list);) {
		seen.add(list);
		const cell = cellsOf(list).find((cell) => contains(cell.carSpan, span));
		if (cell?.carSpan === span) return list;
		list = cell?.car;
	}
	return undefined;
}

/** The opened files as Lisp sees them: a read-only tree under "/", all of it on `load-path`. */
export class Sources {
	readonly #byName = new Map<string, string>();
	readonly #byBase = new Map<string, string[]>();
	readonly #directories = new Set(['/']);
	#definitions: Map<string, string[]> | undefined;

	constructor(readonly files: ThemeFiles) {
		for (const path of files.keys()) {
			const name = expandName(path);
			this.#byName.set(name, path);
			addTo(this.#byBase, baseOf(path).toLowerCase(), path);
			for (let at = name.indexOf('/', 1); at > 0; at = name.indexOf('/', at + 1))
				this.#directories.add(name.slice(0, at + 1));
		}
	}

	isDirectory(name: string): boolean {
		return this.#directories.has(expandName(`${name}/`));
	}

	/** The opened file that Lisp knows by this name. */
	pathOf(name: string): string | undefined {
		return this.#byName.get(expandName(name));
	}

	exists(name: string): boolean {
		return this.#byName.has(expandName(name)) || this.isDirectory(name);
	}

	/** The file for a feature or a file name. Of several, the nearest to `near` is taken. */
	find(name: string, near: string): string | undefined {
		const file = isLispFile(name) ? name : `${name}.el`;
		const exact = this.#byName.get(expandName(file, directoryOf(near)));
		return exact ?? nearest(this.#byBase.get(baseOf(file).toLowerCase()), near);
	}

	/** A file that defines this function or macro at its top level. */
	findDefinition(name: string, near: string): string | undefined {
		if (!this.#definitions) {
			this.#definitions = new Map();
			for (const [path, text] of this.files)
				if (isLispFile(path))
					for (const match of text.matchAll(DEFINITION)) addTo(this.#definitions, match[1], path);
		}
		return nearest(this.#definitions.get(name), near);
	}
}

function addTo(groups: Map<string, string[]>, key: string, path: string): void {
	const paths = groups.get(key);
	if (!paths) groups.set(key, [path]);
	else if (paths.at(-1) !== path) paths.push(path);
}

function nearest(paths: string[] | undefined, near: string): string | undefined {
	const here = near.split('/').slice(0, -1);
	const distance = (path: string): number => {
		const there = path.split('/').slice(0, -1);
		let shared = 0;
		while (shared < here.length && here[shared] === there[shared]) shared++;
		return here.length + there.length - 2 * shared;
	};
	return paths?.toSorted((a, b) => distance(a) - distance(b) || (a < b ? -1 : 1))[0];
}
