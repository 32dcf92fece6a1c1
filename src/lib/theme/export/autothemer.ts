import { printSymbol } from '../../lisp';
import { printDatum } from '../load/datum';
import type { Datum, Face, Theme } from '../model';
import { quoted, same, settingForms, symbolIn } from './lisp';
import { docstring, themeFile } from './package';
import { Rows } from './rows';

/** Longer names do not widen the column of names. */
const ALIGNED_NAME = 36;

const displaysOf = ({ specs }: Face): Datum[] => specs.map(({ display }) => display);

/** The list of displays that most faces of a plain theme have. */
function commonDisplays(faces: Face[]): Datum[] {
	const counts = new Map<string, number>();
	let [best, most]: [Datum[], number] = [[true], 0];
	for (const displays of faces.map(displaysOf).filter(({ length }) => length > 0)) {
		const key = JSON.stringify(displays);
		const count = (counts.get(key) ?? 0) + 1;
		counts.set(key, count);
		if (count > most) [best, most] = [displays, count];
	}
	return best;
}

/** The simplified spec that gives each column its property list, if there is one. */
function simplify(face: Face, rows: Rows): string | undefined {
	function elements(values: Datum[], written: Datum | undefined): string | undefined {
		const [first] = values;
		if (!Array.isArray(first)) return undefined;
		if (!values.every((it) => Array.isArray(it) && it.length === first.length)) return undefined;
		const parts = first.map((_, i) =>
			expression(
				values.map((list) => (list as Datum[])[i]),
				Array.isArray(written) ? written[i] : undefined,
				symbolIn(first[i - 1]) ?? ''
			)
		);
		return parts.includes(undefined) ? undefined : `(${parts.join(' ')})`;
	}

	function expression(
		values: Datum[],
		written: Datum | undefined,
		key: string
	): string | undefined {
		const named = symbolIn(written);
		const row =
			named && rows.holds(named, values) ? named : rows.forColumns(values, key, face.name);
		if (row !== undefined) return printSymbol(row);
		const [first] = values;
		const isConstant = values.every((value) => same(value, first));
		const isNames = Array.isArray(first) && first.every((it) => /^[^:]/.test(symbolIn(it) ?? ''));
		if (isConstant && (isNames || !Array.isArray(first))) return quoted(first);
		return elements(values, written);
	}

	const plists = face.specs.map(({ plist }) => plist);
	if (plists.every((plist) => plist === null)) return '()';
	const whole = symbolIn(face.written);
	return whole && rows.holds(whole, plists) ? printSymbol(whole) : elements(plists, face.written);
}

/** Lists, one to a line, with their second elements under one another. */
function aligned(entries: string[][]): string[] {
	const widest = entries.reduce((most, [name]) => Math.max(most, name.length), 0);
	const width = Math.min(widest, ALIGNED_NAME);
	return entries.map(([name, ...rest]) => `(${name.padEnd(width)} ${rest.join(' ')})`);
}

/**
 * One file of autothemer source with the same faces and variables. A plain theme gets a palette of
 * the colours that it uses. A face that does not fit the columns is set in the body, unchanged.
 */
export function autothemerSource(theme: Theme): string {
	const displays =
		theme.kind === 'plain' ? commonDisplays(theme.faces) : theme.displays.map(({ value }) => value);
	const rows = new Rows(theme, displays.length);
	const specs: string[][] = [];
	const others: Face[] = [];
	for (const face of theme.faces) {
		const isWanted = theme.kind === 'plain' ? !face.shadowed : face.form === 'simplified';
		const spec = isWanted && same(displaysOf(face), displays) ? simplify(face, rows) : undefined;
		if (spec !== undefined) specs.push([printSymbol(face.name), spec]);
		else if (!face.shadowed) others.push(face);
	}
	const body = settingForms(theme, others, (text, key) => rows.forBody(text, key));
	const palette = [`(${displays.map(printDatum).join('\n    ')})`, ...aligned(rows.written)];
	const parts = [
		`(autothemer-deftheme ${printSymbol(theme.name)}\n  ${docstring(theme)}`,
		`(${palette.join('\n   ')})`,
		`(${aligned(specs).join('\n   ')})`,
		...body.map((form) => form.replaceAll(/\n (?=['`])/g, '\n   '))
	];
	return themeFile(theme, '(emacs "26.1") (autothemer "0.2")', [
		"(require 'autothemer)",
		`${parts.join('\n\n  ')})`
	]);
}
