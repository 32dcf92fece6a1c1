// Association lists, property lists, and map.el over those and hash tables.
import { Cons, headOf, nameOf, type Value } from '../../values';
import { asCons, asText, cadr, car, cddr, cdr, isList } from '../checks';
import { eq, equal, equalityOf, type Equality } from '../equality';
import type { Machine } from '../machine';
import type { Library } from '../objects';
import { HashTable, hashTable } from './hash-tables';
import { deleteCells, nconc } from './lists';

export function assoc(m: Machine, key: Value, alist: Value, test = eq, part = car): Cons | null {
	for (; alist !== null; alist = cdr(alist)) {
		const entry = car(alist);
		m.budget.step(1);
		if (entry instanceof Cons && test(part(entry), key, m)) return entry;
	}
	return null;
}

function plistMember(m: Machine, plist: Value, key: Value, test: Equality): Value {
	for (; plist instanceof Cons; plist = plist.cdr instanceof Cons ? plist.cdr.cdr : null) {
		m.budget.step(1);
		if (test(plist.car, key, m)) return plist;
	}
	return null;
}

export function plistPut(
	m: Machine,
	plist: Value,
	key: Value,
	value: Value,
	test: Equality
): Value {
	const found = plistMember(m, plist, key, test);
	if (!found) return nconc(m, [plist, m.list([key, value])]);
	asCons(cdr(found)).car = value;
	return plist;
}

export function isPlist(map: Value): boolean {
	return map instanceof Cons && !(map.car instanceof Cons);
}

function pairsOf(m: Machine, map: Value): Value[][] {
	if (Array.isArray(map)) return map.map((item, i) => (m.budget.step(1), [i, item]));
	if (!isList(map)) return hashTable(m, map).entries(m);
	const items = m.items(map);
	if (!isPlist(map)) return items.map((entry) => [car(entry), cdr(entry)]);
	return items.flatMap((item, i) => (i % 2 ? [] : [[item, items[i + 1] ?? null]]));
}

function lookUp(m: Machine, map: Value, key: Value): Value | undefined {
	if (map instanceof HashTable) return map.get(m, key);
	return pairsOf(m, map).find(([other]) => equal(key, other, m))?.[1];
}

function merge(m: Machine, type: Value, maps: Value[]): Value {
	const table = new HashTable('equal');
	for (const map of maps) for (const [key, value] of pairsOf(m, map)) table.set(m, key, value);
	const name = headOf(type) ?? nameOf(type);
	if (name === 'hash-table') return table;
	const pairs = table.entries(m);
	return m.list(
		name === 'plist' ? pairs.flatMap((pair) => pair) : pairs.map(([k, v]) => m.cons(k, v))
	);
}

function orElse(value: Value | undefined, fallback: Value): Value {
	return value === undefined ? fallback : value;
}

function deleteEntries(m: Machine, key: Value, alist: Value, test: Equality, part = car): Value {
	return deleteCells(m, alist, (entry) => entry instanceof Cons && test(part(entry), key, m));
}

export const tables: Library = {
	assq: (m, key, alist) => assoc(m, key, alist),
	assoc: (m, key, alist, test = null) => assoc(m, key, alist, equalityOf(test, equal)),
	rassq: (m, key, alist) => assoc(m, key, alist, eq, cdr),
	rassoc: (m, key, alist) => assoc(m, key, alist, equal, cdr),
	'assoc-default': (m, key, alist, test = null) =>
		cdr(assoc(m, key, alist, equalityOf(test, equal))),
	'assoc-string'(m, key, list, folds = null) {
		const text = (value: Value): string => (folds ? asText(value).toLowerCase() : asText(value));
		return m.items(list).find((it) => text(it instanceof Cons ? it.car : it) === text(key));
	},
	'alist-get': (m, key, alist, fallback = null, ...[, test]) =>
		orElse(assoc(m, key, alist, equalityOf(test, eq))?.cdr, fallback),
	'assq-delete-all': (m, key, alist) => deleteEntries(m, key, alist, eq),
	'rassq-delete-all': (m, key, alist) => deleteEntries(m, key, alist, eq, cdr),
	'assoc-delete-all': (m, key, alist, test = null) =>
		deleteEntries(m, key, alist, equalityOf(test, equal)),
	'cl-acons': (m, key, value, alist) => m.cons(m.cons(key, value), alist),
	'cl-pairlis'(m, keys, values, alist = null) {
		const rest = m.items(values);
		const names = m.items(keys).slice(0, rest.length);
		return m.list(
			names.map((key, i) => m.cons(key, rest[i])),
			alist
		);
	},
	'plist-get': (m, plist, key, test = null) =>
		cadr(plistMember(m, plist, key, equalityOf(test, eq))),
	'lax-plist-get': (m, plist, key) => cadr(plistMember(m, plist, key, equal)),
	'cl-getf'(m, plist, key, fallback = null) {
		const found = plistMember(m, plist, key, eq);
		return found ? cadr(found) : fallback;
	},
	'plist-member': (m, plist, key, test = null) => plistMember(m, plist, key, equalityOf(test, eq)),
	'plist-put': (m, plist, key, value, test = null) =>
		plistPut(m, plist, key, value, equalityOf(test, eq)),
	'map-elt': (m, map, key, fallback = null) => orElse(lookUp(m, map, key), fallback),
	'map-contains-key': (m, map, key) => lookUp(m, map, key) !== undefined,
	'map-keys hash-table-keys': (m, map) => m.list(pairsOf(m, map).map(([key]) => key)),
	'map-values hash-table-values': (m, map) => m.list(pairsOf(m, map).map(([, value]) => value)),
	'map-pairs': (m, map) => m.list(pairsOf(m, map).map(([key, value]) => m.cons(key, value))),
	'map-length': (m, map) => pairsOf(m, map).length,
	'map-apply': (m, f, map) => m.list(pairsOf(m, map).map((pair) => m.apply(f, pair))),
	'map-do maphash': (m, f, map) => pairsOf(m, map).forEach((pair) => m.apply(f, pair)),
	'map-merge': (m, type, ...maps) => merge(m, type, maps),
	'map-into': (m, map, type) => merge(m, type, [map]),
	'map-delete'(m, map, key) {
		if (!isList(map)) return (hashTable(m, map).delete(m, key), map);
		if (!isPlist(map)) return deleteEntries(m, key, map, equal);
		const found = plistMember(m, map, key, eq);
		const before = m.cells(map).findIndex((cell) => cell === found);
		return found ? m.list(m.items(map).slice(0, before), cddr(found)) : map;
	}
};
