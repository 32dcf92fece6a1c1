import { Cons, Float, LispRecord, type Value } from '../values';
import type { Machine } from './machine';

export type Equality = (a: Value, b: Value, m: Machine) => boolean;

/** Strings have no identity here, so equal ones are `eq`. */
export const eq: Equality = (a, b) => a === b;

export const eql: Equality = (a, b) =>
	a === b || (a instanceof Float && b instanceof Float && Object.is(a.value, b.value));

export const equal: Equality = (a, b, m) => {
	for (; a !== b && a instanceof Cons && b instanceof Cons; a = a.cdr, b = b.cdr)
		if (!equal(a.car, b.car, m)) return false;
	m.budget.step(typeof a === 'string' ? 1 + (a.length >> 6) : 1);
	if (a instanceof LispRecord && b instanceof LispRecord) return equal(a.slots, b.slots, m);
	if (!Array.isArray(a) || !Array.isArray(b)) return eql(a, b, m);
	const other = b;
	return a.length === b.length && a.every((item, i) => equal(item, other[i], m));
};

/** A Lisp function as an Equality; `fallback` if it is nil. */
export function equalityOf(test: Value | undefined, fallback: Equality): Equality {
	return test ? (a, b, m) => m.call(test, a, b) !== null : fallback;
}
