// The conversions behind color.el. A colour that is computed in a theme is cut off, not rounded,
// when it becomes hex digits, so these keep Emacs 28's constants and order of operations.
import { floatModulo } from './numbers';

export type Triple = [number, number, number];

export const D65: Triple = [0.950455, 1, 1.088753];
const EPSILON = 216 / 24389;
const KAPPA = 24389 / 27;

function each(triple: Triple, change: (part: number, i: number) => number): Triple {
	return triple.map(change) as Triple;
}

function transform(matrix: Triple[], [a, b, c]: Triple): Triple {
	return matrix.map((row) => row[0] * a + row[1] * b + row[2] * c) as Triple;
}

export function clamp(part: number): number {
	return Math.min(1, Math.max(0, part));
}

export function rgbToHsl([r, g, b]: Triple): Triple {
	const [max, min] = [Math.max(r, g, b), Math.min(r, g, b)];
	const [range, lightness] = [max - min, (max + min) / 2];
	if (range === 0) return [0, 0, lightness];
	const [red, green, blue] = each([r, g, b], (part) => (max - part) / range);
	const sixths = r === max ? blue - green : g === max ? 2 + red - blue : 4 + green - red;
	const saturation = range / (lightness <= 0.5 ? max + min : 2 - max - min);
	return [floatModulo(sixths / 6, 1), saturation, lightness];
}

export function hslToRgb([hue, s, l]: Triple): Triple {
	if (s === 0) return [l, l, l];
	const high = l <= 0.5 ? l * (1 + s) : l + s - l * s;
	const low = 2 * l - high;
	return each([floatModulo(hue + 1 / 3, 1), hue, floatModulo(hue - 1 / 3, 1)], (h) => {
		if (h < 1 / 6) return low + (high - low) * h * 6;
		return h < 0.5 ? high : h < 2 / 3 ? low + (high - low) * (2 / 3 - h) * 6 : low;
	});
}

/** The hue is in radians. */
export function rgbToHsv([r, g, b]: Triple): Triple {
	const [max, min] = [Math.max(r, g, b), Math.min(r, g, b)];
	if (max - min < 1e-8) return [0, 0, min];
	const [start, lean] =
		r === max ? [g < b ? 360 : 0, g - b] : g === max ? [120, b - r] : [240, r - g];
	return [(2 * Math.PI * (start + 60 * (lean / (max - min)))) / 360, 1 - min / max, max];
}

export function rgbToXyz(rgb: Triple): Triple {
	const linear = each(rgb, (c) => (c <= 0.04045 ? c / 12.95 : ((c + 0.055) / 1.055) ** 2.4));
	const matrix: Triple[] = [
		[0.4124564, 0.3575761, 0.1804375],
		[0.21266729, 0.7151522, 0.072175],
		[0.0193339, 0.119192, 0.9503041]
	];
	return transform(matrix, linear);
}

export function xyzToRgb(xyz: Triple): Triple {
	const matrix: Triple[] = [
		[3.2404542, -1.5371385, -0.4985314],
		[-0.969266, 1.8760108, 0.041556],
		[0.0556434, -0.2040259, 1.0572252]
	];
	return each(transform(matrix, xyz), (c) =>
		c <= 0.0031308 ? 12.92 * c : 1.055 * c ** (1 / 2.4) - 0.055
	);
}

export function xyzToLab(xyz: Triple, white = D65): Triple {
	const [x, y, z] = each(xyz, (part, i) => {
		const share = part / white[i];
		return share > EPSILON ? share ** (1 / 3) : (KAPPA * share + 16) / 116;
	});
	return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

export function labToXyz([l, a, b]: Triple, white = D65): Triple {
	const y = (l + 16) / 116;
	const cube = (f: number): number => (f ** 3 > EPSILON ? f ** 3 : (f * 116 - 16) / KAPPA);
	const shares: Triple = [
		cube(a / 500 + y),
		l > KAPPA * EPSILON ? y ** 3 : l / KAPPA,
		cube(y - b / 200)
	];
	return each(shares, (share, i) => share * white[i]);
}
