/** Where something is written: UTF-16 offsets into the text of `file`, and the first line, from 1. */
export interface Span {
	file: string;
	from: number;
	to: number;
	line: number;
}

/** A symbol other than nil. Those from `intern` compare with `===`. */
export class Sym {
	readonly isKeyword: boolean;
	/** False until an evaluator first binds it lexically, so that most globals need no search. */
	mayBeLexical = false;
	/** The same for local functions. */
	mayBeLocalFunction = false;

	constructor(readonly name: string) {
		this.isKeyword = name.startsWith(':');
	}
}

export class Cons {
	/** Where the list that starts at this cell is written. */
	span: Span | undefined = undefined;

	/** @param carSpan Where the car is written. Copying a list keeps it. */
	constructor(
		public car: Value,
		public cdr: Value,
		public carSpan: Span | undefined = undefined
	) {}
}

/** Boxed, because `1.0` is not `1`. */
export class Float {
	constructor(readonly value: number) {}
}

/** What the reader makes of `#s(…)`, and what `record` makes. The first slot is the type. */
export class LispRecord {
	constructor(readonly slots: Value[]) {}
}

/** A value that only a running program has, such as a function. */
export abstract class Opaque {
	/** What the printer shows: Lisp data, or a label to put in `#<…>`. */
	abstract describe(): Cons | LispRecord | string;
}

/**
 * `null` is nil, a `number` is an integer, a `bigint` is an integer beyond 2^53, and an array is a
 * vector. Strings are immutable and have no text properties.
 */
export type Value =
	null | number | bigint | string | Sym | Cons | Float | Value[] | LispRecord | Opaque;

/** A value and where it is written. */
export interface Form {
	value: Value;
	span: Span;
}

const symbols = new Map<string, Sym>();

/** The one symbol with this name. For a name that may be "nil", use `symbolOf`. */
export function intern(name: string): Sym {
	let symbol = symbols.get(name);
	if (!symbol) symbols.set(name, (symbol = new Sym(name)));
	return symbol;
}

export function symbolOf(name: string): Sym | null {
	return name === 'nil' ? null : intern(name);
}

export const T = intern('t');
export const QUOTE = intern('quote');
export const FUNCTION = intern('function');
export const BACKQUOTE = intern('`');
export const COMMA = intern(',');
export const SPLICE = intern(',@');

/** The name of a symbol, nil included; undefined for any other value. */
export function nameOf(value: Value | undefined): string | undefined {
	return value instanceof Sym ? value.name : value === null ? 'nil' : undefined;
}

/** The name of the symbol that a list starts with. */
export function headOf(value: Value | undefined): string | undefined {
	return value instanceof Cons ? nameOf(value.car) : undefined;
}

export function integerOf(value: bigint): number | bigint {
	const small = Number(value);
	return Number.isSafeInteger(small) ? small : value;
}

export function listFrom(items: readonly Value[], tail: Value = null): Value {
	let result = tail;
	for (let i = items.length - 1; i >= 0; i--) result = new Cons(items[i], result);
	return result;
}

export function list(...items: Value[]): Value {
	return listFrom(items);
}

export function quote(value: Value): Value {
	return list(QUOTE, value);
}

/** `x` for `'x`; any other value as it is. */
export function unquote(value: Value): Value {
	return value instanceof Cons && value.car === QUOTE && value.cdr instanceof Cons
		? value.cdr.car
		: value;
}

/** The cells of a list, without a dotted tail. Any other value has none. */
export function cellsOf(value: Value | undefined): Cons[] {
	const cells: Cons[] = [];
	for (let cell = value; cell instanceof Cons; cell = cell.cdr) cells.push(cell);
	return cells;
}

/** The elements of a list, without a dotted tail. Any other value has none. */
export function itemsOf(value: Value | undefined): Value[] {
	const items: Value[] = [];
	for (let cell = value; cell instanceof Cons; cell = cell.cdr) items.push(cell.car);
	return items;
}

/** The elements of a list with their spans. One that was never written gets the list's. */
export function formsOf({ value, span }: Form): Form[] {
	return cellsOf(value).map((cell) => ({ value: cell.car, span: cell.carSpan ?? span }));
}

/** What follows the last cell: nil for a proper list. */
export function tailOf(value: Value): Value {
	while (value instanceof Cons) value = value.cdr;
	return value;
}
