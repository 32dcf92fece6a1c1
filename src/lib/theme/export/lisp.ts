// Data as Lisp source that evaluates to it.
import { Cons, itemsOf, nameOf, Opaque, print, printSymbol, tailOf, type Value } from '../../lisp';
import { fromDatum } from '../load/datum';
import type { Datum, Face, Theme } from '../model';

/** Gives the variable that holds a string, if any. `key` is the element before it in its list. */
export type Namer = (text: string, key: string) => string | undefined;

const UNNAMED: Namer = () => undefined;

export function same(a: Datum, b: Datum): boolean {
	return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function symbolIn(datum: Datum | undefined): string | undefined {
	return datum && typeof datum === 'object' && 'symbol' in datum ? datum.symbol : undefined;
}

function leavesOf(value: Value): Value[] {
	if (Array.isArray(value)) return value.flatMap(leavesOf);
	return value instanceof Cons ? [...itemsOf(value), tailOf(value)].flatMap(leavesOf) : [value];
}

/** An expression with this value. It is a backquote if `namer` knows any of the strings in it. */
export function quoted(datum: Datum, namer = UNNAMED): string {
	const value = fromDatum(datum);
	const leaves = leavesOf(value);
	if (leaves.some((leaf) => leaf instanceof Opaque))
		throw new Error('The theme holds a value, such as a function, that has no written form.');
	const text = print(value, { escapeNewlines: true });
	if (!(value instanceof Cons)) return /^[^:]/.test(symbolIn(datum) ?? '') ? `'${text}` : text;
	// Inside a backquote these would no longer be data.
	if (namer === UNNAMED || leaves.some((leaf) => /^(`|,@?)$/.test(nameOf(leaf) ?? '')))
		return `'${text}`;

	let isTemplate = false;
	function write(part: Value, before: Value = null): string {
		const all = (items: Value[]): string => items.map((it, i) => write(it, items[i - 1])).join(' ');
		if (Array.isArray(part)) return `[${all(part)}]`;
		if (part instanceof Cons) {
			const [items, tail] = [itemsOf(part), tailOf(part)];
			if (tail !== null) return `(${all(items)} . ${write(tail)})`;
			const isQuote = nameOf(part.car) === 'quote' && items.length === 2;
			return isQuote ? `'${write(items[1])}` : `(${all(items)})`;
		}
		const name = typeof part === 'string' ? namer(part, nameOf(before) ?? '') : undefined;
		if (name === undefined) return print(part, { escapeNewlines: true });
		isTemplate = true;
		return `,${printSymbol(name).replace(/^@/, '\\@')}`;
	}
	const template = write(value);
	return isTemplate ? `\`${template}` : `'${text}`;
}

function call(name: string, theme: Theme, entries: Datum[], namer?: Namer): string[] {
	if (entries.length === 0) return [];
	const args = [`'${printSymbol(theme.name)}`, ...entries.map((entry) => quoted(entry, namer))];
	return [`(${name}\n ${args.join('\n ')})`];
}

/** The calls that set these faces and the theme's variables, one setting to a line. */
export function settingForms(theme: Theme, faces: Face[], namer?: Namer): string[] {
	const faceEntries = faces.map(({ name, specs }): Datum => [
		{ symbol: name },
		specs.length === 0 ? null : specs.map(({ display, plist }) => [display, plist])
	]);
	const variableEntries = theme.variables
		.filter(({ shadowed }) => !shadowed)
		.map(({ name, expression }): Datum => [{ symbol: name }, expression]);
	return [
		...call('custom-theme-set-faces', theme, faceEntries, namer),
		...call('custom-theme-set-variables', theme, variableEntries, namer)
	];
}
