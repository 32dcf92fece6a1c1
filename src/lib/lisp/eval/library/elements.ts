// What lists, vectors and strings have in common.
import { Cons, LispRecord, nameOf, type Value } from '../../values';
import { asCons, asInteger, car, cdr, isList } from '../checks';
import { fail, signal, wrongType } from '../errors';
import type { Machine } from '../machine';

/** A new array. The elements of a string are its code points. */
export function elementsOf(m: Machine, sequence: Value): Value[] {
	if (isList(sequence)) return m.items(sequence);
	if (typeof sequence !== 'string' && !Array.isArray(sequence)) wrongType('sequencep', sequence);
	m.budget.step(sequence.length);
	if (Array.isArray(sequence)) return [...sequence];
	return Array.from(sequence, (char) => char.codePointAt(0)!);
}

/** The elements of several sequences, one after another. */
export function joinElements(m: Machine, sequences: Value[]): Value[] {
	return sequences.flatMap((sequence) => elementsOf(m, sequence));
}

export function characterOf(code: Value): string {
	const isValid = typeof code === 'number' && code >= 0 && code <= 0x10ffff;
	return isValid ? String.fromCodePoint(code) : wrongType('characterp', code);
}

export function vectorOf(m: Machine, items: Value[]): Value[] {
	m.budget.cells(items.length + 1);
	return items;
}

/** A sequence of the type that a symbol such as `vector` names. */
export function sequenceOf(m: Machine, type: Value, items: Value[]): Value {
	if (nameOf(type) === 'string') return items.map(characterOf).join('');
	return nameOf(type) === 'list' ? m.list(items) : vectorOf(m, items);
}

/** A sequence of the same type as `model`. */
export function sequenceLike(m: Machine, model: Value, items: Value[]): Value {
	if (typeof model === 'string') return items.map(characterOf).join('');
	return isList(model) ? m.list(items) : vectorOf(m, items);
}

/** Indexes from the end if they are negative. Nil means the start or the end. */
export function slice<Items extends string | unknown[]>(
	items: Items,
	from: Value,
	to: Value,
	whole: Value
): Items {
	const at = (index: number): number => (index < 0 ? index + items.length : index);
	const [start, end] = [at(asInteger(from ?? 0)), at(asInteger(to ?? items.length))];
	if (start < 0 || start > end || end > items.length)
		signal('args-out-of-range', whole, start < 0 || start > end ? from : to);
	return items.slice(start, end) as Items;
}

export function nthcdr(m: Machine, count: number, list: Value): Value {
	for (; count > 0 && list !== null; count--, m.budget.step(1)) list = cdr(list);
	return list;
}

function slotsOf(sequence: Value): Value[] | undefined {
	return sequence instanceof LispRecord
		? sequence.slots
		: Array.isArray(sequence)
			? sequence
			: undefined;
}

export function element(m: Machine, sequence: Value, index: Value): Value {
	if (isList(sequence)) return car(nthcdr(m, asInteger(index), sequence));
	const item = (slotsOf(sequence) ?? elementsOf(m, sequence))[asInteger(index)];
	return item === undefined ? signal('args-out-of-range', sequence, index) : item;
}

export function setElement(m: Machine, sequence: Value, index: Value, value: Value): Value {
	if (sequence instanceof Cons) return (asCons(nthcdr(m, asInteger(index), sequence)).car = value);
	if (typeof sequence === 'string') fail('Strings cannot be changed in place here.');
	element(m, sequence, index);
	return ((slotsOf(sequence) ?? wrongType('arrayp', sequence))[asInteger(index)] = value);
}
