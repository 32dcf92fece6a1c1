import { Cons, Float, listFrom, Opaque, print, readAll, Sym, symbolOf, T } from '../../lisp';
import type { Value } from '../../lisp';
import type { Datum } from '../model';

/** The value must be finite and of printable depth. */
export function toDatum(value: Value): Datum {
	if (value === null || typeof value === 'string' || typeof value === 'number') return value;
	if (value instanceof Sym) return value === T || { symbol: value.name };
	if (value instanceof Float) return { float: value.value };
	if (!(value instanceof Cons)) return { printed: print(value, { escapeNewlines: true }) };
	const items: Datum[] = [];
	let rest: Value = value;
	for (; rest instanceof Cons; rest = rest.cdr) items.push(toDatum(rest.car));
	return rest === null ? items : { dotted: items, tail: toDatum(rest) };
}

/** Stands for a value such as a buffer, whose printed form does not read back. */
class Unreadable extends Opaque {
	describe(): string {
		return 'unreadable';
	}
}

export function fromDatum(datum: Datum): Value {
	if (datum === true) return T;
	if (datum === null || typeof datum !== 'object') return datum;
	if (Array.isArray(datum)) return listFrom(datum.map(fromDatum));
	if ('symbol' in datum) return symbolOf(datum.symbol);
	if ('float' in datum) return new Float(datum.float);
	if ('dotted' in datum) return listFrom(datum.dotted.map(fromDatum), fromDatum(datum.tail));
	return readAll(datum.printed).forms[0]?.value ?? new Unreadable();
}

/** On one line, as `prin1` prints it. */
export function printDatum(datum: Datum): string {
	return print(fromDatum(datum), { escapeNewlines: true });
}
