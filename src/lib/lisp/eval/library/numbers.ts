import { Float, integerOf, type Value } from '../../values';
import { asFloat, asInteger, asNumber, isInteger, type LispNumber } from '../checks';
import { signal, wrongType } from '../errors';
import type { Library, Primitive } from '../objects';

/** Bits in an integer. Emacs allows more, but no theme comes near. */
export const MAX_INTEGER_BITS = 1024;
const LARGEST = 1n << BigInt(MAX_INTEGER_BITS);

type Operation = (a: Value, b: Value) => LispNumber;

function big(value: Value): bigint {
	return isInteger(value) ? BigInt(value) : wrongType('integer-or-marker-p', value);
}

function bounded(value: bigint): LispNumber {
	return value > LARGEST || value < -LARGEST ? signal('overflow-error') : integerOf(value);
}

function nonzero(value: bigint): bigint {
	return value === 0n ? signal('arith-error') : value;
}

function operation(
	onFloats: (a: number, b: number) => number,
	onIntegers: (a: bigint, b: bigint) => bigint
): Operation {
	return (a, b) => {
		if (!isInteger(a) || !isInteger(b)) return new Float(onFloats(asFloat(a), asFloat(b)));
		const small = typeof a === 'number' && typeof b === 'number' ? onFloats(a, b) : NaN;
		return Number.isSafeInteger(small) ? small + 0 : bounded(onIntegers(big(a), big(b)));
	};
}

export const add = operation(
	(a, b) => a + b,
	(a, b) => a + b
);
export const subtract = operation(
	(a, b) => a - b,
	(a, b) => a - b
);
export const multiply = operation(
	(a, b) => a * b,
	(a, b) => a * b
);
const divide: Operation = (a, b) => {
	if (!isInteger(a) || !isInteger(b)) return new Float(asFloat(a) / asFloat(b));
	if (typeof a === 'number' && typeof b === 'number' && b !== 0) return (a - (a % b)) / b + 0;
	return bounded(big(a) / nonzero(big(b)));
};

/** With the sign of `b`. */
export function floatModulo(a: number, b: number): number {
	const rest = a % b;
	return (b < 0 ? rest > 0 : rest < 0) ? rest + b : rest;
}

const modulo = operation(floatModulo, (a, b) => ((a % nonzero(b)) + b) % b);

function magnitude(value: Value): number | bigint {
	return isInteger(value) ? value : asFloat(value);
}

function comparison(holds: (a: number | bigint, b: number | bigint) => boolean): Primitive {
	return (_, first, ...rest) =>
		rest.every((next, i) => holds(magnitude(i ? rest[i - 1] : first), magnitude(next)));
}

function roundToEven(x: number): number {
	const up = Math.round(x);
	return up - x === 0.5 && up % 2 ? up - 1 : up;
}

export function truncated(x: number): LispNumber {
	if (Math.abs(x) < Number.MAX_SAFE_INTEGER) return Math.trunc(x) + 0;
	return Number.isFinite(x) ? bounded(BigInt(Math.trunc(x))) : signal('overflow-error');
}

function rounding(round: (x: number) => number): Primitive {
	return (_, value, divisor = null) => {
		if (divisor === null) return isInteger(value) ? value : truncated(round(asFloat(value)));
		return truncated(round(asFloat(value) / (asFloat(divisor) || signal('arith-error'))));
	};
}

function onFloat(f: (x: number) => number): Primitive {
	return (_, value) => new Float(f(asFloat(value)));
}

function bitwise(start: bigint, f: (a: bigint, b: bigint) => bigint): Primitive {
	return (_, ...values) => bounded(values.map(big).reduce(f, start));
}

function extreme(isBetter: (a: number | bigint, b: number | bigint) => boolean): Primitive {
	return (_, first, ...rest) =>
		rest.reduce(
			(best, it) => (isBetter(magnitude(it), magnitude(best)) ? it : best),
			asNumber(first)
		);
}

function negate(value: Value): LispNumber {
	return value instanceof Float ? new Float(-value.value) : subtract(0, value);
}

const expt: Primitive = (_, base, power) => {
	if (!isInteger(base) || !isInteger(power) || power < 0)
		return new Float(asFloat(base) ** asFloat(power));
	if (Math.log2(Math.abs(Number(base))) * Number(power) > MAX_INTEGER_BITS)
		signal('overflow-error');
	return bounded(big(base) ** big(power));
};

export const numbers: Library = {
	'+': (_, ...values) => values.reduce(add, 0),
	'*': (_, ...values) => values.reduce(multiply, 1),
	'-': (_, first = 0, ...rest) => (rest.length ? rest.reduce(subtract, first) : negate(first)),
	'/'(_, first, ...rest) {
		const start = rest.some((it) => it instanceof Float) ? new Float(asFloat(first)) : first;
		return rest.length ? rest.reduce(divide, start) : divide(1, first);
	},
	'% cl-rem': (_, a, b) => bounded(big(a) % nonzero(big(b))),
	'mod cl-mod': (_, a, b) => modulo(a, b),
	'1+': (_, value) => add(value, 1),
	'1-': (_, value) => subtract(value, 1),
	'=': comparison((a, b) => a == b),
	'/=': comparison((a, b) => a != b),
	'<': comparison((a, b) => a < b),
	'>': comparison((a, b) => a > b),
	'<=': comparison((a, b) => a <= b),
	'>=': comparison((a, b) => a >= b),
	max: extreme((a, b) => a > b),
	min: extreme((a, b) => a < b),
	abs: (_, value) => (magnitude(value) < 0 ? negate(value) : value),
	zerop: (_, value) => asFloat(value) === 0,
	'cl-plusp': (_, value) => asFloat(value) > 0,
	'cl-minusp': (_, value) => asFloat(value) < 0,
	'cl-evenp': (_, value) => big(value) % 2n === 0n,
	'cl-oddp': (_, value) => big(value) % 2n !== 0n,
	isnan: (_, value) => Number.isNaN(asFloat(value)),
	floor: rounding(Math.floor),
	ceiling: rounding(Math.ceil),
	truncate: rounding(Math.trunc),
	round: rounding(roundToEven),
	float: onFloat((x) => x),
	ffloor: onFloat(Math.floor),
	fceiling: onFloat(Math.ceil),
	ftruncate: onFloat(Math.trunc),
	fround: onFloat(roundToEven),
	sqrt: onFloat(Math.sqrt),
	exp: onFloat(Math.exp),
	sin: onFloat(Math.sin),
	cos: onFloat(Math.cos),
	tan: onFloat(Math.tan),
	asin: onFloat(Math.asin),
	acos: onFloat(Math.acos),
	'degrees-to-radians': onFloat((x) => (Math.PI / 180) * x),
	'radians-to-degrees': onFloat((x) => (180 / Math.PI) * x),
	atan: (_, y, x = null) => new Float(Math.atan2(asFloat(y), asFloat(x ?? 1))),
	log(_, value, base = null) {
		const [x, b] = [asFloat(value), base === null ? Math.E : asFloat(base)];
		return new Float(b === 10 ? Math.log10(x) : b === 2 ? Math.log2(x) : Math.log(x) / Math.log(b));
	},
	expt,
	logand: bitwise(-1n, (a, b) => a & b),
	logior: bitwise(0n, (a, b) => a | b),
	logxor: bitwise(0n, (a, b) => a ^ b),
	lognot: (_, value) => bounded(~big(value)),
	'ash lsh': (_, value, count) =>
		bounded(big(value) << BigInt(Math.min(asInteger(count), MAX_INTEGER_BITS + 1)))
};
