// The attributes of a face, and the shapes of their values.
import type { Datum } from '../model';

/** Values by attribute name, with its colon. */
export type Attributes = Map<string, Datum>;

/** Attributes whose value is a colour. */
export const COLOURS = [':foreground', ':background', ':distant-foreground'];
/** Attributes whose value is t, a colour, or a list with a `:color`. */
export const LINES = [':underline', ':overline', ':strike-through', ':box'];
/** All that Emacs takes from a spec. It passes over any other in silence. */
export const ATTRIBUTES = [
	...COLOURS,
	...LINES,
	...[':inherit', ':weight', ':slant', ':height', ':width', ':family', ':foundry', ':font'],
	...[':inverse-video', ':extend', ':stipple', ':bold', ':italic']
];

const LEGACY: Record<string, [name: string, on: string]> = {
	':bold': [':weight', 'bold'],
	':italic': [':slant', 'italic']
};

export function symbolName(value: Datum | undefined): string | undefined {
	return value && typeof value === 'object' && 'symbol' in value ? value.symbol : undefined;
}

export function listItems(value: Datum | undefined): Datum[] {
	return Array.isArray(value) ? value : [];
}

/** The value after a keyword in a property list. */
export function property(plist: Datum | undefined, key: string): Datum | undefined {
	const items = listItems(plist);
	const at = items.findIndex((item, i) => i % 2 === 0 && symbolName(item) === key);
	return at < 0 ? undefined : items[at + 1];
}

/** What a face has once Emacs has set these, in order. `:bold` and `:italic` are translated. */
export function settle(pairs: Iterable<{ name: string; value: Datum }>): Attributes {
	const attributes: Attributes = new Map();
	for (const { name, value } of pairs) {
		if (!ATTRIBUTES.includes(name)) continue;
		const [key, on] = LEGACY[name] ?? [name];
		const unset = symbolName(value) === 'unspecified' || (value === null && COLOURS.includes(name));
		if (unset) attributes.delete(key);
		else attributes.set(key, on ? { symbol: value === null ? 'normal' : on } : value);
	}
	return attributes;
}

/** The faces that an `:inherit` value names, the strongest first. Some have a quote too many. */
export function parentsOf(attributes: Attributes): string[] {
	const inherit = attributes.get(':inherit') ?? null;
	return (Array.isArray(inherit) ? inherit : [inherit])
		.flatMap((item) => symbolName(item) ?? [])
		.filter((name) => name !== 'quote');
}

/** The value that stands where this attribute has its colour, if it has one. */
export function colourIn(name: string, value: Datum): Datum | undefined {
	if (COLOURS.includes(name)) return value;
	if (!LINES.includes(name)) return undefined;
	return typeof value === 'string' ? value : property(value, ':color');
}

/** An attribute's value with another colour in place of the one that `colourIn` finds. */
export function withColour(value: Datum, colour: Datum): Datum {
	if (!Array.isArray(value)) return colour;
	return value.map((item, i) => (symbolName(value[i - 1]) === ':color' ? colour : item));
}
