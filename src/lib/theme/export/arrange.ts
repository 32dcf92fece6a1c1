// Autothemer's ways to sort and group the colours of a palette. All go by HSV.
import { convertRgbToHsv, parseHex, type Rgb } from 'culori/fn';
import type { NamedColour } from './palette';

interface Hsv {
	h: number;
	s: number;
	v: number;
}

/** `key` orders colours, or the groups that they fall into, lowest first. */
interface Order {
	title: string;
	key(colour: Hsv): number;
}

export const SORTS = {
	none: { title: 'As in the palette', key: () => 0 },
	darkest: { title: 'Darkest first', key: ({ v }) => v },
	lightest: { title: 'Lightest first', key: ({ v }) => -v },
	hue: { title: 'By hue', key: ({ h }) => -h },
	saturated: { title: 'Most saturated first', key: ({ s }) => -s },
	desaturated: { title: 'Least saturated first', key: ({ s }) => s }
} satisfies Record<string, Order>;

/** `starts` are in degrees. The first group, red, lies below the first and from the last on. */
function hues(title: string, starts: number[]): Order {
	return { title, key: ({ h }) => starts.filter((start) => h >= start).length % starts.length };
}

function bands(title: string, part: 's' | 'v', count: number): Order {
	return { title, key: (colour) => Math.min(count - 1, Math.floor(colour[part] * count + 1e-9)) };
}

export const GROUPS = {
	none: { title: 'No groups', key: () => 0 },
	hue: hues('15 hues', [10, 20, 40, 50, 60, 80, 140, 170, 200, 220, 240, 280, 320, 330, 345]),
	'simple-hue': hues('7 hues', [20, 50, 60, 140, 220, 280, 345]),
	'brightness-3': bands('Dark, mid and light', 'v', 3),
	'brightness-5': bands('Brightness in steps of 20%', 'v', 5),
	'brightness-10': bands('Brightness in steps of 10%', 'v', 10),
	'saturation-3': bands('Low, mid and high saturation', 's', 3),
	'saturation-5': bands('Saturation in steps of 20%', 's', 5),
	'saturation-10': bands('Saturation in steps of 10%', 's', 10)
} satisfies Record<string, Order>;

/** The groups that are not empty, each sorted. Equal colours keep their order. */
export function arrange(
	colours: NamedColour[],
	sort: keyof typeof SORTS,
	group: keyof typeof GROUPS
): NamedColour[][] {
	const keyed = colours.map((colour) => {
		const { h = 0, s, v } = convertRgbToHsv(parseHex(colour.hex) as Rgb);
		return { colour, place: SORTS[sort].key({ h, s, v }), group: GROUPS[group].key({ h, s, v }) };
	});
	const groups: NamedColour[][] = [];
	for (const { colour, group } of keyed.sort((a, b) => a.place - b.place))
		(groups[group] ??= []).push(colour);
	return groups.filter(Boolean);
}
