import { Cons, type Value } from '../../values';
import { asCons, asCount, asFloat, asInteger, asVariable, car, cdr, isList } from '../checks';
import { eq, eql, equal, equalityOf, type Equality } from '../equality';
import { fail } from '../errors';
import type { Machine } from '../machine';
import type { Library, Primitive } from '../objects';
import { elementsOf, nthcdr, sequenceLike, vectorOf } from './elements';
import { add, multiply } from './numbers';

/** A copy that still knows where its elements are written. */
export function copyList(
	m: Machine,
	list: Value,
	tail?: Value,
	copy = (item: Value) => item
): Value {
	const start = new Cons(null, null);
	let last = start;
	let rest = list;
	for (; rest instanceof Cons; rest = rest.cdr) {
		last = last.cdr = m.cons(copy(rest.car), null, rest.carSpan);
		last.span = rest.span;
	}
	last.cdr = tail === undefined ? rest : (car(rest) ?? tail);
	return start.cdr;
}

export function append(m: Machine, sequences: Value[]): Value {
	const prepend = (tail: Value, sequence: Value): Value =>
		isList(sequence) ? copyList(m, sequence, tail) : m.list(elementsOf(m, sequence), tail);
	return sequences.slice(0, -1).reduceRight(prepend, sequences.at(-1) ?? null);
}

function copyTree(m: Machine, tree: Value): Value {
	return copyList(m, tree, undefined, (item) => copyTree(m, item));
}

function lastCell(m: Machine, list: Cons): Cons {
	for (; list.cdr instanceof Cons; list = list.cdr) m.budget.step(1);
	return list;
}

export function nconc(m: Machine, lists: Value[]): Value {
	return lists.reduceRight((tail, list) => {
		if (list !== null) m.setCdr(lastCell(m, asCons(list)), tail);
		return list ?? tail;
	}, lists.pop() ?? null);
}

export function member(m: Machine, item: Value, list: Value, test: Equality): Value {
	for (; list !== null && !test(item, car(list), m); list = cdr(list)) m.budget.step(1);
	return list;
}

/** Unlinks the cells, so that others who hold the list see the change. */
export function deleteCells(m: Machine, list: Value, isUnwanted: (item: Value) => boolean): Value {
	const start = new Cons(null, list);
	let last = start;
	for (const cell of m.cells(list)) {
		if (isUnwanted(cell.car)) last.cdr = cell.cdr;
		else last = cell;
	}
	return start.cdr;
}

export function distinct(m: Machine, items: Value[], test: Equality): Value[] {
	const kept: Value[] = [];
	for (const item of items) {
		m.budget.step(kept.length >> 3);
		if (!kept.some((other) => test(other, item, m))) kept.push(item);
	}
	return kept;
}

function without(m: Machine, sequence: Value, item: Value, test: Equality): Value {
	const kept = elementsOf(m, sequence).filter((other) => !test(item, other, m));
	return sequenceLike(m, sequence, kept);
}

function leaves(m: Machine, tree: Value, found: Value[]): Value[] {
	for (; tree instanceof Cons; tree = tree.cdr) leaves(m, tree.car, found);
	m.budget.step(1);
	if (tree !== null) found.push(tree);
	return found;
}

function filled(m: Machine, length: Value, item: Value): Value[] {
	m.budget.cells(asCount(length));
	return new Array<Value>(asCount(length)).fill(item);
}

/** `caar` to `cddddr`, also with `cl-` before them, and `cl-first` to `cl-tenth`. */
function accessors(): Library {
	const library: Library = {};
	for (let bits = 4; bits < 32; bits++) {
		const path = [...bits.toString(2).slice(1)].map((bit) => (bit === '0' ? 'a' : 'd'));
		library[`c${path.join('')}r cl-c${path.join('')}r`] = (_, list) =>
			path.reduceRight((value, part) => (part === 'a' ? car(value) : cdr(value)), list);
	}
	'first second third fourth fifth sixth seventh eighth ninth tenth'
		.split(' ')
		.forEach((name, i) => {
			library[`cl-${name} -${name}-item`] = (m, list) => car(nthcdr(m, i, list));
		});
	return library;
}

const numberSequence: Primitive = (m, from, to = null, step = null) => {
	if (to === null || asFloat(from) === asFloat(to)) return m.list([from]);
	const by = step ?? 1;
	if (asFloat(by) === 0) fail('The increment can not be zero');
	const items: Value[] = [];
	for (let next = from; (asFloat(to) - asFloat(next)) * asFloat(by) >= 0;) {
		m.budget.step(4);
		next = add(from, multiply(items.push(next), by));
	}
	return m.list(items);
};

export const lists: Library = {
	...accessors(),
	car: (_, list) => car(list),
	'cdr cl-rest': (_, list) => cdr(list),
	'car-safe': (_, value) => value instanceof Cons && value.car,
	'cdr-safe': (_, value) => value instanceof Cons && value.cdr,
	cons: (m, first, rest) => m.cons(first, rest),
	'list cl-values': (m, ...items) => m.list(items),
	'cl-list* -cons*': (m, ...items) => m.list(items.slice(0, -1), items.at(-1)),
	'make-list': (m, length, item) => m.list(filled(m, length, item)),
	'make-vector': (m, length, item) => filled(m, length, item),
	vector: (m, ...items) => vectorOf(m, items),
	'ensure-list -list': (m, value) => (isList(value) ? value : m.list([value])),
	'number-sequence': numberSequence,
	setcar: (_, cell, value) => (asCons(cell).car = value),
	setcdr: (m, cell, value) => m.setCdr(asCons(cell), value),
	nth: (m, index, list) => car(nthcdr(m, asInteger(index), list)),
	'nthcdr -drop': (m, index, list) => nthcdr(m, asInteger(index), list),
	'take -take': (m, count, list) => m.list(m.items(list).slice(0, Math.max(0, asInteger(count)))),
	last(m, list, count = null) {
		if (count === null) return list instanceof Cons ? lastCell(m, list) : list;
		return nthcdr(m, m.cells(list).length - asInteger(count), list);
	},
	'butlast nbutlast -butlast': (m, list, count = null) =>
		m.list(m.items(list).slice(0, -Math.max(0, asInteger(count ?? 1)) || undefined)),
	'append -concat': (m, ...sequences) => append(m, sequences),
	nconc: (m, ...lists) => nconc(m, lists),
	'copy-tree': (m, tree) => copyTree(m, tree),
	'cl-copy-list': (m, list) => copyList(m, list),
	'copy-alist': (m, alist) =>
		copyList(m, alist, null, (entry) => {
			if (!(entry instanceof Cons)) return entry;
			return Object.assign(m.cons(entry.car, entry.cdr, entry.carSpan), { span: entry.span });
		}),
	'flatten-tree flatten-list -flatten': (m, tree) => m.list(leaves(m, tree, [])),
	memq: (m, item, list) => member(m, item, list, eq),
	memql: (m, item, list) => member(m, item, list, eql),
	member: (m, item, list) => member(m, item, list, equal),
	delq: (m, item, list) => deleteCells(m, list, (other) => other === item),
	delete: (m, item, sequence) =>
		isList(sequence)
			? deleteCells(m, sequence, (other) => equal(item, other, m))
			: without(m, sequence, item, equal),
	remq: (m, item, list) => without(m, list, item, eq),
	remove: (m, item, sequence) => without(m, sequence, item, equal),
	'delete-dups -uniq -distinct': (m, list) => m.list(distinct(m, m.items(list), equal)),
	'add-to-list'(m, variable, item, atEnd = null, test = null) {
		const symbol = asVariable(variable);
		const old = m.variables.get(symbol);
		if (member(m, item, old, equalityOf(test, equal))) return old;
		m.variables.set(symbol, atEnd ? append(m, [old, m.list([item])]) : m.cons(item, old));
		return m.variables.get(symbol);
	},
	eq: (m, a, b) => eq(a, b, m),
	eql: (m, a, b) => eql(a, b, m),
	'equal equal-including-properties': (m, a, b) => equal(a, b, m)
};
