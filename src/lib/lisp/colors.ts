import { COLOR_TABLE } from './color-table';

/** Red, green and blue, each from 0 to 65535. */
export type Rgb = [number, number, number];

function namedColors(): Map<string, string> {
	const colors = new Map<string, string>();
	for (const entry of COLOR_TABLE.trim().split(/\s/)) {
		const [name, ...shades] = entry.split(':');
		shades.forEach((hex, shade) => colors.set(name + (shade || ''), `#${hex}`));
	}
	for (const name of ['gray', 'grey']) {
		for (let percent = 0; percent <= 100; percent++) {
			const level = Math.floor(percent * 2.55 + 0.5).toString(16);
			colors.set(name + percent, `#${level.padStart(2, '0').repeat(3)}`);
		}
	}
	return colors;
}

const NAMED = namedColors();

/** Every name that Emacs knows, in lower case and without spaces. */
export const COLOR_NAMES: readonly string[] = [...NAMED.keys()];

function fromHex(digits: string): number {
	return Math.floor((parseInt(digits, 16) * 65535) / (16 ** digits.length - 1));
}

/** Accepts what Emacs does: a name, 3, 6, 9 or 12 hex digits, `rgb:R/G/B` and `rgbi:R/G/B`. */
export function parseColor(text: string): Rgb | undefined {
	const canonical = text.toLowerCase().replaceAll(' ', '');
	const spec = NAMED.get(canonical) ?? canonical;
	if (/^#(?:[\da-f]{3}){1,4}$/.test(spec)) {
		const width = (spec.length - 1) / 3;
		return [0, 1, 2].map((i) => fromHex(spec.slice(1 + i * width, 1 + (i + 1) * width))) as Rgb;
	}
	const hex = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/.exec(spec);
	if (hex) return hex.slice(1).map(fromHex) as Rgb;
	const shares = /^rgbi:([-+\d.e]+)\/([-+\d.e]+)\/([-+\d.e]+)$/.exec(spec)?.slice(1).map(Number);
	if (!shares?.every((share) => share >= 0 && share <= 1)) return undefined;
	return shares.map((share) => Math.round(share * 65535)) as Rgb;
}

/** The colour as `#rrggbb`, which is safe in CSS and SVG; undefined if Emacs knows no such colour. */
export function colorHex(text: string): string | undefined {
	const bytes = parseColor(text)?.map((value) => Math.round(value / 257).toString(16));
	return bytes && `#${bytes.map((byte) => byte.padStart(2, '0')).join('')}`;
}
