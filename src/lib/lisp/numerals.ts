import { Float, integerOf } from './values';

const INTEGER = /^[-+]?\d+\.?$/;
const FLOAT = /^[-+]?(?:\d*\.\d+(?:e[-+]?\d+|e\+INF|e\+NaN)?|\d+\.?(?:e[-+]?\d+|e\+INF|e\+NaN))$/i;

/** Digits in one integer; Emacs's `integer-width` allows about this many. */
export const MAX_DIGITS = 20_000;

/** Whether the reader takes this token for a number. */
export function isNumeral(token: string): boolean {
	const first = token.charCodeAt(0);
	return first >= 43 && first <= 57 && (INTEGER.test(token) || FLOAT.test(token));
}

/** The number that a token which `isNumeral` stands for. */
export function parseNumeral(token: string): number | bigint | Float {
	if (INTEGER.test(token)) {
		const small = Number(token);
		return Number.isSafeInteger(small) ? small || 0 : BigInt(token.replace('.', ''));
	}
	if (token.endsWith('INF')) return new Float(token[0] === '-' ? -Infinity : Infinity);
	return new Float(Number(token));
}

/** Undefined unless `token` is an optional sign and digits of that radix. */
export function parseRadix(token: string, radix: number): number | bigint | undefined {
	const digits = token.replace(/^[-+]/, '');
	if (!digits || digits.length > MAX_DIGITS || radix < 2 || radix > 36) return undefined;
	let value = 0n;
	for (const digit of digits) {
		const weight = parseInt(digit, radix);
		if (Number.isNaN(weight)) return undefined;
		value = value * BigInt(radix) + BigInt(weight);
	}
	return integerOf(token[0] === '-' ? -value : value);
}

/** As Emacs prints it: the fewest digits that read back, laid out like C's `%.15g`. */
export function printFloat(value: number): string {
	if (Number.isNaN(value)) return '0.0e+NaN';
	const sign = value < 0 || Object.is(value, -0) ? '-' : '';
	if (!Number.isFinite(value)) return `${sign}1.0e+INF`;
	const [mantissa, power] = Math.abs(value).toExponential().split('e');
	const exponent = Number(power);
	const digits = mantissa.replace('.', '');
	if (exponent < -4 || exponent >= Math.max(15, digits.length))
		return `${sign}${mantissa}e${power[0]}${power.slice(1).padStart(2, '0')}`;
	if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
	const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
	return `${sign}${whole}.${digits.slice(exponent + 1) || '0'}`;
}
