// Colours as `#rrggbb`, and the parts of culori that the studio uses.
import {
	clampChroma,
	formatHex,
	modeHsv,
	modeLab65,
	modeLrgb,
	modeOklch,
	modeRgb,
	parse,
	useMode,
	wcagContrast,
	type Color
} from 'culori/fn';
import { colorHex } from '../../lisp/colors';
import type { Datum } from '../model';

/** `#rrggbb`, in lower case. */
export type Hex = string;

const rgb = useMode(modeRgb);
const lab = useMode(modeLab65);
const oklch = useMode(modeOklch);
const hsv = useMode(modeHsv);
useMode(modeLrgb);

export const toRgb = (colour: Hex): Color => rgb(colour)!;
export const toLab = (colour: Hex): Color => lab(colour)!;

/** The colour that a Lisp value names in Emacs, if any. */
export function hexOf(value: Datum | undefined): Hex | undefined {
	return typeof value === 'string' ? colorHex(value)?.toLowerCase() : undefined;
}

export function bytesOf(colour: Hex): number[] {
	return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

export function fromBytes(bytes: number[]): Hex {
	return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Lightness from 0 to 1, chroma, and hue in degrees. A grey has no hue. */
export function toOklch(colour: Hex): { l: number; c: number; h?: number } {
	return oklch(colour)!;
}

/** A colour that a screen cannot show gives up chroma, and keeps its lightness and hue. */
export function fromOklch(l: number, c: number, h: number): Hex {
	return formatHex(clampChroma({ mode: 'oklch', l, c, h }, 'oklch'));
}

export function toHsv(colour: Hex): { h?: number; s: number; v: number } {
	return hsv(colour)!;
}

export function fromHsv(h: number, s: number, v: number): Hex {
	return formatHex({ mode: 'hsv', h, s, v });
}

/** Reads `oklch(…)` and `rgb(…)`, which people copy from other tools and Emacs does not know. */
export function fromCss(text: string): Hex | undefined {
	const colour = /^(oklch|rgb)\(/i.test(text) ? parse(text.toLowerCase()) : undefined;
	return colour && formatHex(clampChroma(colour, 'oklch'));
}

/** The WCAG 2 ratio, from 1 to 21. */
export function contrast(a: Hex, b: Hex): number {
	return wcagContrast(a, b);
}

/** As `color-dark-p` decides it. */
export function isDark(colour: Hex): boolean {
	const [r, g, b] = bytesOf(colour).map((byte) => (byte / 255) ** 2.2);
	return 0.2126 * r + 0.7152 * g + 0.0722 * b < 0.325;
}

/** Black or white, whichever reads better on a colour. */
export function inkOn(colour: Hex): Hex {
	return contrast(colour, '#000000') >= contrast(colour, '#ffffff') ? '#000000' : '#ffffff';
}
