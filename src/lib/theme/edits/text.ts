// Changes to source text that leave everything around them as it was.
import { cellsOf, readOne, type Form } from '../../lisp';
import type { Span, Theme, ThemeFiles } from '../model';

export type Place = Pick<Span, 'file' | 'from' | 'to'>;

export interface Edit extends Place {
	insert: string;
}

/** A theme with the text that it was loaded from. */
export interface Source {
	files: ThemeFiles;
	/** The theme's own file. */
	path: string;
	theme: Theme;
}

/** Applies edits that do not overlap. `undo` holds those that lead back. */
export function applyEdits(files: ThemeFiles, edits: Edit[]): { files: ThemeFiles; undo: Edit[] } {
	const next = new Map(files);
	const undo: Edit[] = [];
	for (const file of new Set(edits.map((edit) => edit.file))) {
		const old = files.get(file) ?? '';
		const own = edits
			.filter((edit) => edit.file === file)
			.sort((a, b) => a.from - b.from || a.to - b.to);
		let [text, done] = ['', 0];
		for (const { from, to, insert } of own) {
			if (from < done) throw new Error(`This changes one place in ${file} twice. Edit the source.`);
			text += old.slice(done, from);
			undo.push({
				file,
				from: text.length,
				to: text.length + insert.length,
				insert: old.slice(from, to)
			});
			text += insert;
			done = to;
		}
		next.set(file, text + old.slice(done));
	}
	return { files: next, undo };
}

/** The one smallest change that turns a text into another. */
export function difference(old: string, text: string): Omit<Edit, 'file'> {
	const shared = Math.min(old.length, text.length);
	let [from, tail] = [0, 0];
	while (from < shared && old[from] === text[from]) from++;
	while (tail < shared - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
	return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

export function textAt(files: ThemeFiles, { file, from, to }: Place): string {
	return files.get(file)?.slice(from, to) ?? '';
}

/** The place, or an error for something that Lisp computes and that is written nowhere. */
export function written<T>(span: T | undefined, what: string): T {
	if (span) return span;
	throw new Error(`${what} is computed by Lisp, so it can be changed only in the source.`);
}

/** Where the items of the list at a place are written. */
export function itemsAt(files: ThemeFiles, place: Place): Place[] {
	return itemsIn(readOne(textAt(files, place))).map(({ span }) => ({
		file: place.file,
		from: place.from + span.from,
		to: place.from + span.to
	}));
}

export function itemsIn({ value, span }: Form): Form[] {
	return cellsOf(value).map((cell) => ({ value: cell.car, span: cell.carSpan ?? span }));
}

export function replace({ file, from, to }: Place, insert: string): Edit {
	return { file, from, to, insert };
}

export function append({ file, to }: Place, insert: string): Edit {
	return { file, from: to, to, insert };
}

/** The text before a place on its first line, and after it on its last. */
export function margins(text: string, { from, to }: Omit<Place, 'file'>): [string, string] {
	const end = text.indexOf('\n', to);
	const start = from === 0 ? 0 : text.lastIndexOf('\n', from - 1) + 1;
	return [text.slice(start, from), text.slice(to, end < 0 ? undefined : end)];
}

const BLANK_OR_COMMENT = /^\s*(;.*)?$/;

/** Puts forms after the one at a place, each on a line of its own and in the same column. */
export function insertBelow(files: ThemeFiles, place: Place, forms: string[]): Edit {
	const [before, after] = margins(files.get(place.file)!, place);
	const indent = before.replace(/[^\t]/g, ' ');
	const to = place.to + (BLANK_OR_COMMENT.test(after) ? after.length : 0);
	return append({ ...place, to }, forms.map((form) => `\n${indent}${form}`).join(''));
}

/** Takes a form away, with its line if it has one to itself. */
export function remove(files: ThemeFiles, place: Place): Edit {
	const text = files.get(place.file)!;
	const [before, after] = margins(text, place);
	let { from, to } = place;
	if (before.trim() === '' && BLANK_OR_COMMENT.test(after)) {
		[from, to] = [from - before.length, Math.min(text.length, to + after.length + 1)];
	} else if (before.trim() === '' && after.trimStart().startsWith(')')) {
		// The closing parenthesis moves up, unless that would put it into a comment.
		const above = text.slice(0, from).trimEnd().length;
		if (!margins(text, { from: above, to: above })[0].includes(';')) from = above;
	} else if (before.trim() === '' || before.endsWith('(')) {
		to += /^\s*/.exec(text.slice(to))![0].length;
	} else from -= before.length - before.trimEnd().length;
	return { file: place.file, from, to, insert: '' };
}
