// The functions of cl-lib that take :test, :key and the like.
import { Cons, intern, type Value } from '../../values';
import { asInteger, car, cdr, option } from '../checks';
import { eql, equalityOf } from '../equality';
import type { Machine } from '../machine';
import type { Library, Primitive } from '../objects';
import { elementsOf, sequenceLike } from './elements';
import { distinct } from './lists';

type Test = (item: Value) => boolean;
type Search = (m: Machine, test: Test, sequence: Value, keys: Value[]) => Value;

function keyOf(m: Machine, keys: Value[]): (item: Value) => Value {
	const key = option(keys, ':key');
	return (item) => (key ? m.call(key, item) : item);
}

/** Whether an element matches `wanted` by the :test, :test-not and :key among `keys`. */
function matcher(m: Machine, wanted: Value, keys: Value[]): Test {
	const not = option(keys, ':test-not');
	const same = equalityOf(not || option(keys, ':test'), eql);
	const key = keyOf(m, keys);
	return (item) => same(wanted, key(item), m) !== Boolean(not);
}

/** The elements, and the indexes that match within :start, :end and :count, in the order of search. */
function matches(...[m, test, sequence, keys]: Parameters<Search>): [Value[], number[]] {
	const items = elementsOf(m, sequence);
	const bound = (name: string, fallback: number): number =>
		asInteger(option(keys, name) ?? fallback);
	const indexes = [...items.keys()].slice(bound(':start', 0), bound(':end', items.length));
	if (option(keys, ':from-end')) indexes.reverse();
	return [items, indexes.filter((i) => test(items[i])).slice(0, bound(':count', items.length))];
}

const remove: Search = (m, test, sequence, keys) => {
	const [items, indexes] = matches(m, test, sequence, keys);
	const unwanted = new Set(indexes);
	return sequenceLike(
		m,
		sequence,
		items.filter((_, i) => !unwanted.has(i))
	);
};

function entry(part: (pair: Value) => Value): Search {
	return (m, test, alist) =>
		m.items(alist).find((pair) => pair instanceof Cons && test(part(pair))) ?? null;
}

const SEARCHES: Record<string, Search> = {
	remove,
	delete: remove,
	find(...args) {
		const [items, [first]] = matches(...args);
		return items[first] ?? null;
	},
	position: (...args) => matches(...args)[1][0] ?? null,
	count: (...args) => matches(...args)[1].length,
	member: (m, test, list) => m.cells(list).find((cell) => test(cell.car)) ?? null,
	assoc: entry(car),
	rassoc: entry(cdr)
};

/** Each search by item, by predicate and by negated predicate. */
function variants(): Library {
	const library: Library = {};
	for (const [name, search] of Object.entries(SEARCHES)) {
		const byPredicate =
			(wanted: boolean): Primitive =>
			(m, predicate, sequence, ...keys) => {
				const key = keyOf(m, keys);
				const test: Test = (item) => (m.call(predicate, key(item)) !== null) === wanted;
				return search(m, test, sequence, keys);
			};
		library[`cl-${name}`] = (m, item, sequence, ...keys) =>
			search(m, matcher(m, item, keys), sequence, keys);
		library[`cl-${name}-if`] = byPredicate(true);
		library[`cl-${name}-if-not`] = byPredicate(false);
	}
	return library;
}

function isIn(m: Machine, item: Value, sequence: Value, keys: Value[]): boolean {
	return elementsOf(m, sequence).some(matcher(m, keyOf(m, keys)(item), keys));
}

export function adjoin(m: Machine, item: Value, list: Value, keys: Value[]): Value {
	return isIn(m, item, list, keys) ? list : m.cons(item, list);
}

/** The elements of `a` that are in `b`, or those that are not. */
function select(m: Machine, a: Value, b: Value, keys: Value[], isInside: boolean): Value[] {
	return elementsOf(m, a).filter((item) => isIn(m, item, b, keys) === isInside);
}

function testKeys(test: Value): Value[] {
	return [intern(':test'), test ?? intern('equal')];
}

export const searches: Library = {
	...variants(),
	'cl-adjoin': (m, item, list, ...keys) => adjoin(m, item, list, keys),
	'cl-set-difference': (m, a, b, ...keys) => m.list(select(m, a, b, keys, false)),
	'seq-difference -difference': (m, a, b, test = null) =>
		m.list(select(m, a, b, testKeys(test), false)),
	'seq-intersection -intersection': (m, a, b, test = null) =>
		m.list(select(m, a, b, testKeys(test), true)),
	'cl-intersection'(m, a, b, ...keys) {
		const [long, short] = m.cells(a).length >= m.cells(b).length ? [a, b] : [b, a];
		return m.list(select(m, short, long, keys, true).reverse());
	},
	'cl-union'(m, a, b, ...keys) {
		const [long, short] = m.cells(a).length >= m.cells(b).length ? [a, b] : [b, a];
		return m.items(short).reduce((list, item) => adjoin(m, item, list, keys), long);
	},
	'cl-subsetp': (m, a, b, ...keys) => select(m, a, b, keys, false).length === 0,
	'cl-remove-duplicates cl-delete-duplicates'(m, sequence, ...keys) {
		const items = elementsOf(m, sequence);
		const key = keyOf(m, keys);
		const same = (a: Value, b: Value): boolean => matcher(m, key(a), keys)(b);
		if (option(keys, ':from-end')) return sequenceLike(m, sequence, distinct(m, items, same));
		return sequenceLike(m, sequence, distinct(m, items.reverse(), same).reverse());
	},
	'cl-substitute'(m, replacement, old, sequence, ...keys) {
		const [items, indexes] = matches(m, matcher(m, old, keys), sequence, keys);
		for (const index of indexes) items[index] = replacement;
		return sequenceLike(m, sequence, items);
	}
};
