// color.el, and the colour functions of faces.el, as on a display that shows every colour exactly.
import { COLOR_NAMES, parseColor, type Rgb } from '../../colors';
import { Float, type Value } from '../../values';
import { asCount, asFloat, asInteger, asString } from '../checks';
import { fail, show } from '../errors';
import type { Machine } from '../machine';
import type { Library, Primitive } from '../objects';
import * as spaces from './color-spaces';
import type { Triple } from './color-spaces';
import { format } from './format';

function floats(m: Machine, parts: number[]): Value {
	return m.list(parts.map((part) => new Float(part)));
}

function tripleOf(m: Machine, list: Value): Triple {
	const [a = null, b = null, c = null] = m.items(list);
	return [asFloat(a), asFloat(b), asFloat(c)];
}

function valuesOf(color: Value): Rgb | undefined {
	return typeof color === 'string' ? parseColor(color) : undefined;
}

function known(color: Value): Rgb {
	return valuesOf(color) ?? fail(`${show(color)} is not a colour.`);
}

function sharesOf(color: Value): Triple {
	return known(color).map((part) => part / 65535) as Triple;
}

function toHex(m: Machine, rgb: number[], digits = 4): string {
	const parts = rgb.map((part) => new Float(part * (digits === 2 ? 255 : 65535)));
	return format(m, digits === 2 ? '#%02x%02x%02x' : '#%04x%04x%04x', parts);
}

function conversion(convert: (triple: Triple, white?: Triple) => Triple): Primitive {
	return (m, a, b, c, white = null) => {
		const triple: Triple = [asFloat(a), asFloat(b), asFloat(c)];
		return floats(m, convert(triple, white === null ? undefined : tripleOf(m, white)));
	};
}

/** `color-VERB-hsl` and `color-VERB-name`, which move part `index` of HSL by a percentage. */
function adjusters(verb: string, index: number, sign: number): Library {
	const adjust = (hsl: Triple, percent: Value): Triple =>
		hsl.with(index, spaces.clamp(hsl[index] + (sign * asFloat(percent)) / 100)) as Triple;
	return {
		[`color-${verb}-hsl`]: (m, h, s, l, percent) =>
			floats(m, adjust([asFloat(h), asFloat(s), asFloat(l)], percent)),
		[`color-${verb}-name`]: (m, name, percent) =>
			toHex(m, spaces.hslToRgb(adjust(spaces.rgbToHsl(sharesOf(name)), percent)))
	};
}

function complement(color: Value): number[] {
	return sharesOf(color).map((part) => 1 - part);
}

function isDark([r, g, b]: Triple): boolean {
	return 0.2126 * r ** 2.2 + 0.7152 * g ** 2.2 + 0.0722 * b ** 2.2 < 0.325;
}

const gradient: Primitive = (m, start, stop, count) => {
	const [from, to] = [tripleOf(m, start), tripleOf(m, stop)];
	const steps = from.map((part, i) => (to[i] - part) / (asCount(count) + 1));
	let color: number[] = from;
	m.budget.cells(asCount(count));
	const next = (): Value => floats(m, (color = color.map((part, i) => part + steps[i])));
	return m.list(Array.from({ length: asCount(count) }, next));
};

/** Riemersma's metric, in the integer arithmetic of Emacs. */
const distance: Primitive = (m, first, second) => {
	const [x, y] = [first, second].map((it) =>
		typeof it === 'string' ? known(it) : tripleOf(m, it)
	);
	const [r, g, b] = x.map((part, i) => BigInt(Math.trunc(part - y[i])) ** 2n);
	const mean = BigInt(Math.trunc(x[0] + y[0])) >> 1n;
	return Number(
		((((131072n + mean) * r) >> 16n) + 4n * g + (((196607n - mean) * b) >> 16n)) >> 16n
	);
};

export const color: Library = {
	...adjusters('saturate', 1, 1),
	...adjusters('desaturate', 1, -1),
	...adjusters('lighten', 2, 1),
	...adjusters('darken', 2, -1),
	'color-values x-color-values tty-color-standard-values tty-color-values color-values-from-color-spec':
		(m, name) => m.list(valuesOf(name) ?? []),
	'color-defined-p color-supported-p': (_, name) => valuesOf(name) !== undefined,
	'tty-color-canonicalize': (_, name) => asString(name).toLowerCase().replaceAll(' ', ''),
	'defined-colors': (m) => m.list(COLOR_NAMES),
	'color-name-to-rgb': (m, name) => valuesOf(name) && floats(m, sharesOf(name)),
	'color-rgb-to-hex': (m, r, g, b, digits = null) =>
		toHex(m, [r, g, b].map(asFloat), asInteger(digits ?? 4)),
	'color-complement': (m, name) => floats(m, complement(name)),
	'color-complement-hex': (m, name) => toHex(m, complement(name)),
	'color-gradient': gradient,
	'color-distance': distance,
	'color-clamp': (_, part) => new Float(spaces.clamp(asFloat(part))),
	'color-dark-p': (m, rgb) => isDark(tripleOf(m, rgb)),
	'readable-foreground-color': (_, name) => (isDark(sharesOf(name)) ? '#ffffff' : 'black'),
	'color-blend'(m, first, second, alpha = null) {
		const [share, other] = [alpha === null ? 0.5 : asFloat(alpha), tripleOf(m, second)];
		const mixed = tripleOf(m, first).map((part, i) => part * share + other[i] * (1 - share));
		return floats(m, mixed);
	},
	'color-rgb-to-hsl': conversion(spaces.rgbToHsl),
	'color-hsl-to-rgb': conversion(spaces.hslToRgb),
	'color-rgb-to-hsv': conversion(spaces.rgbToHsv),
	'color-srgb-to-xyz': conversion(spaces.rgbToXyz),
	'color-xyz-to-srgb': conversion(spaces.xyzToRgb),
	'color-xyz-to-lab': conversion(spaces.xyzToLab),
	'color-lab-to-xyz': conversion(spaces.labToXyz),
	'color-srgb-to-lab': conversion((rgb) => spaces.xyzToLab(spaces.rgbToXyz(rgb))),
	'color-lab-to-srgb': conversion((lab) => spaces.xyzToRgb(spaces.labToXyz(lab))),
	'color-lab-to-lch': conversion(([l, a, b]) => [l, Math.sqrt(a * a + b * b), Math.atan2(b, a)]),
	'color-lch-to-lab': conversion(([l, c, h]) => [l, c * Math.cos(h), c * Math.sin(h)])
};
