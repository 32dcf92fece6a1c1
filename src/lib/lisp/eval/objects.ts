import { Cons, intern, Opaque, Sym, type Value } from '../values';
import type { Machine } from './machine';

export const LAMBDA = intern('lambda');

/** One lexical binding, and through `parent` all that are in scope. */
export class Scope {
	constructor(
		readonly symbol: Sym | null,
		public value: Value,
		readonly parent: Scope | null,
		/** False in code without `lexical-binding`, where every variable is dynamic. */
		readonly isLexical: boolean
	) {
		if (symbol) symbol.mayBeLexical = true;
	}
}

export const LEXICAL = new Scope(null, null, null, true);
export const DYNAMIC = new Scope(null, null, null, false);

/** True becomes t; false and undefined become nil. */
export type Result = Value | boolean | void;

/** Its `length` says how many arguments are required, so optional ones need a default. */
export type Primitive = (m: Machine, ...args: Value[]) => Result;

/** Gets its arguments unevaluated. Built-in macros are run directly in this way, not expanded. */
export type Syntax = (m: Machine, args: Value, scope: Scope, form: Cons) => Value;

/** By name. A key may hold several names, with spaces between them. */
export type Library = Record<string, Primitive>;
export type Forms = Record<string, Syntax>;

export class Builtin extends Opaque {
	readonly required: number;
	/** Its arguments are independent: one that fails is reported and left out. */
	isForgiving = false;

	constructor(
		readonly name: string,
		readonly run: Primitive
	) {
		super();
		this.required = run.length - 1;
	}

	/** Spreading the arguments is slow. */
	call(m: Machine, args: Value[]): Result {
		if (args.length === 1) return this.run(m, args[0]);
		return args.length === 2 ? this.run(m, args[0], args[1]) : this.run(m, ...args);
	}

	describe(): string {
		return `subr ${this.name}`;
	}
}

export class SpecialForm extends Opaque {
	constructor(
		readonly name: string,
		readonly run: Syntax
	) {
		super();
	}

	describe(): string {
		return `subr ${this.name}`;
	}
}

export class Closure extends Opaque {
	constructor(
		readonly parameters: Value,
		readonly body: Value,
		readonly scope: Scope,
		readonly name: Sym = LAMBDA
	) {
		super();
	}

	describe(): Cons {
		return new Cons(LAMBDA, new Cons(this.parameters, this.body));
	}
}

export class Macro extends Opaque {
	constructor(readonly expander: Closure) {
		super();
	}

	describe(): Cons {
		return new Cons(intern('macro'), this.expander.describe());
	}
}

export type Definitions = ReadonlyMap<Sym, Value>;

export function definitionsOf(libraries: Library[], forms: Forms[]): Definitions {
	const definitions = new Map<Sym, Value>();
	for (const [names, run] of libraries.flatMap((library) => Object.entries(library)))
		for (const name of names.split(/\s+/)) definitions.set(intern(name), new Builtin(name, run));
	for (const [names, run] of forms.flatMap((group) => Object.entries(group)))
		for (const name of names.split(/\s+/))
			definitions.set(intern(name), new SpecialForm(name, run));
	return definitions;
}
