// Each of these returns its argument in the wanted type, or signals `wrong-type-argument`.
import { Cons, Float, nameOf, Sym, T, type Value } from '../values';
import { signal, wrongType } from './errors';

export type LispNumber = number | bigint | Float;

export function car(list: Value): Value {
	return list instanceof Cons ? list.car : list === null ? null : wrongType('listp', list);
}

export function cdr(list: Value): Value {
	return list instanceof Cons ? list.cdr : list === null ? null : wrongType('listp', list);
}

export function cadr(list: Value): Value {
	return car(cdr(list));
}

export function cddr(list: Value): Value {
	return cdr(cdr(list));
}

export function asCons(value: Value): Cons {
	return value instanceof Cons ? value : wrongType('consp', value);
}

export function asString(value: Value): string {
	return typeof value === 'string' ? value : wrongType('stringp', value);
}

export function asName(value: Value): string {
	return nameOf(value) ?? wrongType('symbolp', value);
}

/** A string, or the name of a symbol. */
export function asText(value: Value): string {
	return nameOf(value) ?? asString(value);
}

export function asSymbol(value: Value): Sym {
	if (value === null) signal('setting-constant', value);
	return value instanceof Sym ? value : wrongType('symbolp', value);
}

/** A symbol that can be set. */
export function asVariable(value: Value): Sym {
	const symbol = asSymbol(value);
	return symbol === T || symbol.isKeyword ? signal('setting-constant', symbol) : symbol;
}

export function asInteger(value: Value): number {
	return typeof value === 'number' ? value : wrongType('integerp', value);
}

export function asCount(value: Value): number {
	return typeof value === 'number' && value >= 0 ? value : wrongType('wholenump', value);
}

export function isInteger(value: Value): value is number | bigint {
	return typeof value === 'number' || typeof value === 'bigint';
}

export function isNumber(value: Value): value is LispNumber {
	return isInteger(value) || value instanceof Float;
}

export function asNumber(value: Value): LispNumber {
	return isNumber(value) ? value : wrongType('number-or-marker-p', value);
}

export function asFloat(value: Value): number {
	return value instanceof Float ? value.value : Number(asNumber(value));
}

export function isList(value: Value): value is Cons | null {
	return value === null || value instanceof Cons;
}

/** The value of `:name` among keyword arguments. */
export function option(args: Value[], name: string): Value | undefined {
	for (let i = 0; i < args.length; i += 2) if (nameOf(args[i]) === name) return args[i + 1] ?? null;
	return undefined;
}
