import { print } from '../printer';
import { Cons, intern, itemsOf, listFrom, type Span, type Sym, type Value } from '../values';

/** Characters of one value that a message shows. */
const SHOWN = 80;

const WORDING: Record<string, (first: string, second: string) => string> = {
	'void-function': (name) => `The function ${name} is not defined here.`,
	'void-variable': (name) => `The variable ${name} has no value.`,
	'invalid-function': (value) => `${value} is not a function.`,
	'setting-constant': (name) => `${name} is a constant, and cannot be set or bound.`,
	'wrong-type-argument': (test, value) => `Wrong type of argument: ${value} fails ${test}.`,
	'wrong-number-of-arguments': (name, count) => `Wrong number of arguments for ${name}: ${count}.`,
	'args-out-of-range': (value, index) => `${index} is out of range for ${value}.`,
	'arith-error': () => 'Division by zero.',
	'no-catch': (tag) => `Nothing catches the tag ${tag}.`
};

export function show(value: Value): string {
	return print(value, { abbreviate: SHOWN, escapeNewlines: true });
}

function describe(condition: Sym, data: Value): string {
	const first = data instanceof Cons ? data.car : null;
	if (typeof first === 'string' && /^(user-)?error$/.test(condition.name)) return first;
	const [a = '', b = ''] = itemsOf(data).slice(0, 2).map(show);
	const isWorded = Object.hasOwn(WORDING, condition.name);
	return isWorded ? WORDING[condition.name](a, b) : `${condition.name}: ${show(data)}`;
}

/** Why a form did not finish. Not an Error: Lisp can raise millions, and a stack trace is slow. */
export class Failure {
	/** The innermost written form that it passed. */
	span: Span | undefined;

	constructor(readonly message: string) {}
}

/** A Lisp error, which `condition-case` can catch. */
export class Signal extends Failure {
	constructor(
		readonly condition: Sym,
		readonly data: Value
	) {
		super(describe(condition, data));
	}
}

/** A limit was reached. Lisp cannot catch this. */
export class Overrun extends Failure {}

/** A `throw` on its way to its `catch`. */
export class Thrown {
	constructor(
		readonly tag: Value,
		readonly value: Value
	) {}
}

export function signal(condition: string, ...data: Value[]): never {
	throw new Signal(intern(condition), listFrom(data));
}

export function fail(message: string): never {
	signal('error', message);
}

export function wrongType(test: string, value: Value): never {
	signal('wrong-type-argument', intern(test), value);
}
