// Functions on any sequence: Emacs's own, and those of seq.el, cl-lib and dash that take no keywords.
import { Cons, intern, LispRecord, T, type Value } from '../../values';
import { asInteger, asName, isList, option } from '../checks';
import { equal, equalityOf } from '../equality';
import type { Machine } from '../machine';
import type { Forms, Library, Primitive, Syntax } from '../objects';
import { Closure } from '../objects';
import { element, elementsOf, joinElements, sequenceLike, sequenceOf } from './elements';
import { setElement, slice, vectorOf } from './elements';
import { append, copyList, distinct, nconc } from './lists';
import { concat } from './strings';

function mapped(m: Machine, f: Value, sequence: Value): Value[] {
	return elementsOf(m, sequence).map((item) => m.call(f, item));
}

/** The first elements of all the sequences, then the second ones, as far as the shortest goes. */
function zip(m: Machine, sequences: Value[]): Value[][] {
	const columns = sequences.map((sequence) => elementsOf(m, sequence));
	const length = columns.length && Math.min(...columns.map((column) => column.length));
	return Array.from({ length }, (_, i) => columns.map((column) => column[i]));
}

function mappedAll(m: Machine, f: Value, sequences: Value[]): Value[] {
	return zip(m, sequences).map((args) => m.apply(f, args));
}

function holds(m: Machine, predicate: Value): (item: Value) => boolean {
	return (item) => m.call(predicate, item) !== null;
}

/** The elements, and how many of them pass before the first that does not. */
function leading(m: Machine, predicate: Value, sequence: Value): [Value[], number] {
	const items = elementsOf(m, sequence);
	const index = items.findIndex((item) => m.call(predicate, item) === null);
	return [items, index < 0 ? items.length : index];
}

/** Stable, as in Emacs. */
function sorted(m: Machine, sequence: Value, less: Value, key?: Value): Value[] {
	const pairs = elementsOf(m, sequence).map((item) => [item, key ? m.call(key, item) : item]);
	const isLess = (a: Value[], b: Value[]): boolean => m.call(less, a[1], b[1]) !== null;
	return pairs.sort((a, b) => (isLess(a, b) ? -1 : isLess(b, a) ? 1 : 0)).map(([item]) => item);
}

function sortInPlace(m: Machine, sequence: Value, less: Value, key?: Value): Value {
	const items = sorted(m, sequence, less, key);
	if (!isList(sequence)) items.forEach((item, i) => setElement(m, sequence, i, item));
	else m.cells(sequence).forEach((cell, i) => Object.assign(cell, new Cons(items[i], cell.cdr)));
	return sequence;
}

function partition(m: Machine, sequence: Value, size: Value): Value {
	const items = elementsOf(m, sequence);
	const parts: Value[] = [];
	for (let at = 0, step = asInteger(size); step > 0 && at < items.length; at += step)
		parts.push(sequenceLike(m, sequence, items.slice(at, at + step)));
	return m.list(parts);
}

const some: Primitive = (m, predicate, ...sequences) => {
	for (const args of zip(m, sequences)) {
		const value = m.apply(predicate, args);
		if (value !== null) return value;
	}
};

const reduce: Primitive = (m, f, sequence, ...keys) => {
	const [key, initial] = [option(keys, ':key'), option(keys, ':initial-value')];
	const isBackward = Boolean(option(keys, ':from-end'));
	const items = key ? mapped(m, key, sequence) : elementsOf(m, sequence);
	if (isBackward) items.reverse();
	if (initial !== undefined) items.unshift(initial);
	if (items.length === 0) return m.call(f);
	return items.reduce((total, item) => m.apply(f, isBackward ? [item, total] : [total, item]));
};

function lengthOf(m: Machine, sequence: Value): number {
	if (Array.isArray(sequence)) return sequence.length;
	return sequence instanceof LispRecord ? sequence.slots.length : elementsOf(m, sequence).length;
}

export const sequences: Library = {
	'length seq-length safe-length': lengthOf,
	'length=': (m, sequence, length) => lengthOf(m, sequence) === length,
	'length<': (m, sequence, length) => lengthOf(m, sequence) < asInteger(length),
	'length>': (m, sequence, length) => lengthOf(m, sequence) > asInteger(length),
	'seq-empty-p': (m, sequence) => lengthOf(m, sequence) === 0,
	'elt aref seq-elt': element,
	aset: setElement,
	'seq-first': (m, sequence) => element(m, sequence, 0),
	'-last-item': (m, list) => m.items(list).at(-1),
	'seq-rest': (m, sequence) => sequenceLike(m, sequence, elementsOf(m, sequence).slice(1)),
	'copy-sequence seq-copy': (m, sequence) =>
		isList(sequence)
			? copyList(m, sequence, null)
			: sequenceLike(m, sequence, elementsOf(m, sequence)),
	'reverse nreverse seq-reverse': (m, sequence) =>
		sequenceLike(m, sequence, elementsOf(m, sequence).reverse()),
	vconcat: (m, ...parts) => vectorOf(m, joinElements(m, parts)),
	'seq-concatenate cl-concatenate': (m, type, ...parts) =>
		sequenceOf(m, type, joinElements(m, parts)),
	'seq-into cl-coerce': (m, sequence, type) => sequenceOf(m, type, elementsOf(m, sequence)),
	'string-to-list': (m, text) => m.list(elementsOf(m, text)),
	'string-to-vector': (m, text) => vectorOf(m, elementsOf(m, text)),
	'seq-subseq cl-subseq': (m, sequence, from, to = null) =>
		sequenceLike(m, sequence, slice(elementsOf(m, sequence), from, to, sequence)),
	'seq-take': (m, sequence, count) =>
		sequenceLike(m, sequence, elementsOf(m, sequence).slice(0, Math.max(0, asInteger(count)))),
	'seq-drop': (m, sequence, count) =>
		sequenceLike(m, sequence, elementsOf(m, sequence).slice(Math.max(0, asInteger(count)))),
	'seq-take-while -take-while'(m, predicate, sequence) {
		const [items, count] = leading(m, predicate, sequence);
		return sequenceLike(m, sequence, items.slice(0, count));
	},
	'seq-drop-while -drop-while'(m, predicate, sequence) {
		const [items, count] = leading(m, predicate, sequence);
		return sequenceLike(m, sequence, items.slice(count));
	},
	'seq-partition': partition,
	'-partition-all': (m, size, list) => partition(m, list, size),
	'mapcar seq-map -map': (m, f, sequence) => m.list(mapped(m, f, sequence)),
	'cl-mapcar seq-mapn -zip-with': (m, f, ...all) => m.list(mappedAll(m, f, all)),
	'cl-map': (m, type, f, ...all) => sequenceOf(m, type, mappedAll(m, f, all)),
	'mapc seq-do seq-each cl-mapc': (m, f, ...all) => (mappedAll(m, f, all), all[0]),
	'-each': (m, list, f) => void mapped(m, f, list),
	'mapcan cl-mapcan': (m, f, ...all) => nconc(m, mappedAll(m, f, all)),
	'seq-mapcat -mapcat': (m, f, sequence) => append(m, [...mapped(m, f, sequence), null]),
	mapconcat: (m, f, sequence, separator = null) => concat(m, mapped(m, f, sequence), separator),
	'seq-map-indexed': (m, f, sequence) =>
		m.list(elementsOf(m, sequence).map((item, i) => m.call(f, item, i))),
	'-map-indexed': (m, f, list) => m.list(m.items(list).map((item, i) => m.call(f, i, item))),
	'seq-do-indexed': (m, f, sequence) =>
		elementsOf(m, sequence).forEach((item, i) => m.call(f, item, i)),
	'seq-filter -filter': (m, predicate, sequence) =>
		m.list(elementsOf(m, sequence).filter(holds(m, predicate))),
	'seq-remove -remove': (m, predicate, sequence) =>
		m.list(elementsOf(m, sequence).filter((item) => m.call(predicate, item) === null)),
	'seq-keep -keep': (m, f, sequence) => m.list(mapped(m, f, sequence).filter((it) => it !== null)),
	'seq-find -find -first': (m, predicate, sequence, fallback = null) =>
		elementsOf(m, sequence).find(holds(m, predicate)) ?? fallback,
	'seq-count': (m, predicate, sequence) =>
		elementsOf(m, sequence).filter(holds(m, predicate)).length,
	'seq-some cl-some -some': some,
	'cl-notany': (m, predicate, ...all) => (some(m, predicate, ...all) ?? null) === null,
	'seq-every-p cl-every -all? -all-p': (m, predicate, ...all) =>
		zip(m, all).every((args) => m.apply(predicate, args) !== null),
	'seq-reduce': (m, f, sequence, initial) =>
		reduce(m, f, sequence, intern(':initial-value'), initial),
	'-reduce-from': (m, f, initial, list) => reduce(m, f, list, intern(':initial-value'), initial),
	'cl-reduce -reduce': reduce,
	'seq-contains-p -contains? -contains-p': (m, sequence, item, test = null) =>
		elementsOf(m, sequence).some((other) => equalityOf(test, equal)(item, other, m)) && T,
	'seq-position'(m, sequence, item, test = null) {
		const index = elementsOf(m, sequence).findIndex((it) => equalityOf(test, equal)(it, item, m));
		return index >= 0 && index;
	},
	'seq-uniq': (m, sequence, test = null) =>
		m.list(distinct(m, elementsOf(m, sequence), equalityOf(test, equal))),
	'seq-min -min': (m, sequence) => m.apply(intern('min'), elementsOf(m, sequence)),
	'seq-max -max': (m, sequence) => m.apply(intern('max'), elementsOf(m, sequence)),
	'-sum': (m, list) => m.apply(intern('+'), m.items(list)),
	sort: (m, sequence, less) => sortInPlace(m, sequence, less),
	'cl-sort cl-stable-sort': (m, sequence, less, ...keys) =>
		sortInPlace(m, sequence, less, option(keys, ':key')),
	'seq-sort -sort': (m, less, sequence) => sequenceLike(m, sequence, sorted(m, sequence, less)),
	'seq-sort-by': (m, key, less, sequence) =>
		sequenceLike(m, sequence, sorted(m, sequence, less, key))
};

/** `(--map FORM LIST)` is `(-map (lambda (it) FORM) LIST)`. */
const anaphoric =
	(...parameters: string[]): Syntax =>
	(m, args, scope, form) => {
		const [body = null, ...rest] = m.items(args);
		const f = new Closure(m.list(parameters.map(intern)), m.list([body]), scope);
		return m.apply(intern(asName(form.car).slice(1)), [f, ...m.each(m.list(rest), scope)]);
	};

export const anaphora: Forms = {
	'--map --mapcat --filter --remove --keep --find --first --some --all? --any? --reject --count':
		anaphoric('it'),
	'--map-indexed': anaphoric('it-index', 'it'),
	'--reduce --reduce-from': anaphoric('acc', 'it'),
	'--sort --zip-with': anaphoric('it', 'other')
};
