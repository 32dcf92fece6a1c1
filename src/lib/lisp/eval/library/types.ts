import { Cons, Float, intern, LispRecord, nameOf, Sym, T, tailOf, type Value } from '../../values';
import { asFloat, asName, car, isInteger, isList, isNumber } from '../checks';
import { eql } from '../equality';
import type { Machine } from '../machine';
import { Builtin, Closure, LAMBDA, Macro, type Library } from '../objects';
import { vectorOf } from './elements';
import { isHashTable } from './hash-tables';

function isArray(value: Value): boolean {
	return typeof value === 'string' || Array.isArray(value);
}

function isFunction(value: Value): boolean {
	if (value instanceof Cons) return value.car === LAMBDA;
	return value instanceof Closure || value instanceof Builtin;
}

function typeOf(value: Value): Value {
	if (value instanceof LispRecord) return value.slots[0] ?? null;
	if (isInteger(value)) return intern('integer');
	if (nameOf(value) !== undefined) return intern('symbol');
	if (isHashTable(value)) return intern('hash-table');
	if (isArray(value)) return intern(typeof value === 'string' ? 'string' : 'vector');
	return intern(value instanceof Float ? 'float' : value instanceof Builtin ? 'subr' : 'cons');
}

/** `cl-typep`. */
export function isOfType(m: Machine, value: Value, type: Value): boolean {
	if (type === T || type === null) return type === T;
	if (!(type instanceof Cons)) {
		const names = ['p', '-p', ''].map((suffix) => intern(asName(type) + suffix));
		return m.call(names.find((name) => m.definition(name)) ?? names[0], value) !== null;
	}
	const parts = m.items(type.cdr);
	switch (nameOf(type.car)) {
		case 'or':
			return parts.some((part) => isOfType(m, value, part));
		case 'and':
			return parts.every((part) => isOfType(m, value, part));
		case 'not':
			return !isOfType(m, value, car(type.cdr));
		case 'member':
			return parts.some((part) => eql(part, value, m));
		case 'satisfies':
			return m.call(car(type.cdr), value) !== null;
	}
	const [low, high] = [0, 1].map((i) => (isNumber(parts[i] ?? null) ? asFloat(parts[i]) : NaN));
	return isOfType(m, value, type.car) && !(asFloat(value) < low || asFloat(value) > high);
}

export const types: Library = {
	'null not': (_, value) => value === null,
	atom: (_, value) => !(value instanceof Cons),
	consp: (_, value) => value instanceof Cons,
	listp: (_, value) => isList(value),
	nlistp: (_, value) => !isList(value),
	'proper-list-p': (m, value) => tailOf(value) === null && m.cells(value).length,
	symbolp: (_, value) => nameOf(value) !== undefined,
	keywordp: (_, value) => value instanceof Sym && value.isKeyword,
	booleanp: (_, value) => value === null || value === T,
	stringp: (_, value) => typeof value === 'string',
	'string-or-null-p': (_, value) => value === null || typeof value === 'string',
	'numberp number-or-marker-p': (_, value) => isNumber(value),
	'integerp fixnump': (_, value) => isInteger(value),
	'natnump wholenump': (_, value) => isInteger(value) && value >= 0,
	characterp: (_, value) => typeof value === 'number' && value >= 0 && value < 1 << 22,
	floatp: (_, value) => value instanceof Float,
	vectorp: (_, value) => Array.isArray(value),
	arrayp: (_, value) => isArray(value),
	'sequencep seqp': (_, value) => isList(value) || isArray(value),
	'hash-table-p': (_, value) => isHashTable(value),
	recordp: (_, value) => value instanceof LispRecord,
	record: (m, ...slots) => new LispRecord(vectorOf(m, slots)),
	functionp: (m, value) => isFunction(m.definition(value)),
	macrop: (m, value) => m.definition(value) instanceof Macro,
	'type-of': (_, value) => typeOf(value),
	'cl-typep': isOfType
};
