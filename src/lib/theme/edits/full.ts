// A full spec, `(FACE ((DISPLAY PLIST)…))`, is quoted data with a comma before what is evaluated.
// Its property lists are edited in the syntax of a simplified spec, and translated there and back
// mark by mark, so that their layout stays.
import { COMMA, Cons, QUOTE, readAll, SPLICE, Sym, T, type Form, type Value } from '../../lisp';
import type { Face, ThemeFiles } from '../model';
import { applyEdits, itemsIn, replace, textAt, type Edit, type Place, type Source } from './text';

const isKeyword = (value: Value): boolean => value instanceof Sym && value.isKeyword;
const isVariable = (value: Value): boolean =>
	value instanceof Sym && value !== T && !value.isKeyword;

function isPlist(items: Form[]): boolean {
	return items.length % 2 === 0 && items.every(({ value }, i) => i % 2 === 1 || isKeyword(value));
}

function hasComma(value: Value): boolean {
	for (; value instanceof Cons; value = value.cdr) if (hasComma(value.car)) return true;
	return value === COMMA || value === SPLICE;
}

/** Changes the mark before each value of a property list. `mark` gives it, and what it replaces. */
function remark(plist: string, mark: (value: Value) => [insert: string, cut: number]): string {
	const visit = (form: Form): Edit[] => {
		const items = itemsIn(form);
		if (items.length > 0 && isPlist(items)) return items.flatMap(visit);
		const [insert, cut] = mark(form.value);
		return [{ file: '', from: form.span.from, to: form.span.from + cut, insert }];
	};
	const edits = readAll(plist).forms.flatMap(visit);
	return applyEdits(new Map([['', plist]]), edits).files.get('')!;
}

function toSimplified(plist: string, rows: Set<string>): string {
	return remark(plist, (value) => {
		if (!(value instanceof Cons)) return [isVariable(value) ? "'" : '', 0];
		if (value.car !== COMMA && value.car !== SPLICE) return ["'", 0];
		const { car: operand } = value.cdr as Cons;
		return ['', Number(value.car === COMMA && operand instanceof Sym && rows.has(operand.name))];
	});
}

export function toFull(plist: string): string {
	return remark(plist, (value) =>
		isVariable(value) ? [',', 0] : ['', Number(value instanceof Cons && value.car === QUOTE)]
	);
}

/** A full spec with the quote or backquote before it, if it has its own. */
export function withQuote(files: ThemeFiles, place: Place): Place {
	const quoted = /['`]/.test(files.get(place.file)!.charAt(place.from - 1));
	return { ...place, from: place.from - Number(quoted) };
}

/** One property list of a full spec, as it is written. */
export interface FullPlist {
	/** In the syntax of a simplified spec. */
	text: string;
	/** The edits that put another in its place. */
	write(text: string): Edit[];
}

/** Undefined if Lisp puts the spec, or this entry of it, together. */
export function fullPlist(
	{ files, theme }: Source,
	face: Face,
	entry: number
): FullPlist | undefined {
	if (!face.span) return undefined;
	const { file, from, to } = face.span;
	const [whole] = readAll(files.get(file)!.slice(0, to), { file, from }).forms;
	const list = whole && itemsIn(whole)[1];
	const entries = list ? itemsIn(list) : [];
	const spliced = (form: Form): boolean =>
		!(form.value instanceof Cons) || [COMMA, SPLICE].includes(form.value.car as Sym);
	if (!entries[entry] || entries.length !== face.specs.length || entries.some(spliced))
		return undefined;

	const [, ...rest] = itemsIn(entries[entry]);
	const flat = rest.length > 1;
	if (rest.length === 0 || !isPlist(flat ? rest : itemsIn(rest[0]))) return undefined;
	const place = { file, from: rest[0].span.from, to: rest.at(-1)!.span.to };
	const quote = { ...withQuote(files, face.span), to: from };
	const mark = textAt(files, quote);
	// A comma under a plain quote belongs to a macro around the spec.
	if (mark === "'" && hasComma(whole.value)) return undefined;

	const old = textAt(files, place);
	return {
		text: toSimplified(flat ? `(${old})` : old, new Set(theme.palette.map(({ name }) => name))),
		write(text) {
			const full = toFull(text);
			const edit = replace(place, flat ? full.slice(1, -1) || 'nil' : full);
			if (mark === '`' || hasComma(whole.value) || !hasComma(readAll(full).forms[0].value))
				return [edit];
			if (mark === "'") return [replace(quote, '`'), edit];
			throw new Error(
				`The spec of ${face.name} is in a quoted list, so it takes no name. Give a colour.`
			);
		}
	};
}
