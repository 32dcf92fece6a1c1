// Specs for the faces that a theme leaves out, in the colours of its palette.
import { printSymbol } from '../lisp';
import type { KnownFace } from './catalogue';
import { hexOf } from './colour/hex';
import { nearestIn, type Metric } from './colour/nearest';
import { colourIn, listItems, symbolName, withColour, type Attributes } from './faces/attributes';
import { Faces } from './faces/resolve';
import { printDatum } from './load/datum';
import type { Datum } from './model';

export interface Template {
	face: string;
	/** The default attributes, with the palette's colours in place of their own. */
	attributes: Attributes;
	/** The property list, as a simplified spec has it. */
	plist: string;
}

/** The faces of the catalogue that the theme does not set, by name. */
export function unthemed(faces: Faces): KnownFace[] {
	return [...faces.catalogue.faces.values()]
		.filter(({ name }) => !faces.settings.has(name))
		.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

/** The text that gives this value in a simplified spec, where every atom is evaluated. */
export function quoted(value: Datum): string {
	const text = printDatum(value);
	const name = symbolName(value);
	const constant = name ? name.startsWith(':') : !/^[('`,]|^#'/.test(text);
	return constant ? text : `'${text}`;
}

function valueText(value: Datum, row: string | undefined): string {
	if (row === undefined) return quoted(value);
	if (!Array.isArray(value)) return printSymbol(row);
	const items = value.map((item, i) =>
		symbolName(value[i - 1]) === ':color' ? printSymbol(row) : quoted(item)
	);
	return `(${items.join(' ')})`;
}

/**
 * A template for each of these faces, which names no `barred` row. A spec serves all columns, so
 * it is made from the defaults for a graphical frame, whatever the screen of `given`.
 */
export function makeTemplates(
	given: Faces,
	names: string[],
	metric: Metric = 'rgb',
	barred: string[] = []
): Template[] {
	const faces = new Faces(given.theme, given.catalogue, { ...given.screen, depth: 'full' });
	const { palette } = faces.theme;
	const column = Math.max(0, faces.column);
	const nearest = nearestIn(
		palette.map(({ name, cells }) =>
			barred.includes(name) ? undefined : hexOf(cells[column].value)
		),
		metric
	);
	return names.map((face) => {
		const attributes = faces.defaults(face);
		// A few defaults have a quote too many, of which Emacs complains at each redisplay.
		const [head, parent] = listItems(attributes.get(':inherit'));
		if (symbolName(head) === 'quote') attributes.set(':inherit', parent ?? null);
		const pairs = [...attributes].map(([name, value]) => {
			const colour = hexOf(colourIn(name, value));
			const row = colour ? palette[nearest(colour)] : undefined;
			if (row) attributes.set(name, withColour(value, row.cells[column].value));
			return `${name} ${valueText(value, row?.name)}`;
		});
		return { face, attributes, plist: `(${pairs.join(' ')})` };
	});
}

export function specText({ face, plist }: Pick<Template, 'face' | 'plist'>): string {
	return `(${printSymbol(face)} ${plist})`;
}

/**
 * A test of face names. The pattern is an Emacs regexp if it has `\(`, `\|` or the like, and else
 * a JavaScript one: no face has such characters in its name. Throws a SyntaxError for a bad one.
 */
export function namePattern(pattern: string): RegExp {
	const anchors: Record<string, string> = { '`': '^', "'": '$', '<': '\\b', '>': '\\b' };
	const classes: Record<string, string> = { digit: '0-9', alpha: 'a-z', alnum: 'a-z0-9' };
	const source = pattern
		.replace(/\\_?([(){}|`'<>])/g, (_, char) => anchors[char] ?? char)
		.replace(/\[:(digit|alpha|alnum):\]/g, (_, name) => classes[name]);
	return new RegExp(source, 'i');
}
