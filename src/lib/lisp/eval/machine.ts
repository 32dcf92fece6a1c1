import { Cons, listFrom, Sym, T, type Span, type Value } from '../values';
import { Budget, MAX_DEPTH } from './budget';
import { asVariable, cadr, cddr, cdr } from './checks';
import { Failure, Overrun, Signal, signal, Thrown, wrongType } from './errors';
import {
	Builtin,
	Closure,
	DYNAMIC,
	LAMBDA,
	Macro,
	Scope,
	SpecialForm,
	type Definitions
} from './objects';
import { bindParameters, bindSimply } from './parameters';
import { Variables } from './variables';

const TOO_DEEP = `Stopped at the limit of ${MAX_DEPTH} nested forms and calls.`;

/** What a machine needs from the program around it. */
export interface Host {
	/** A form failed, and evaluation goes on after it. */
	report(failure: Failure, around: Span | undefined): void;
	/** The last chance to define a function that is about to be called. */
	autoload(name: Sym, span: Span | undefined): void;
}

/** One Lisp world. It reaches nothing but its definitions and its host. */
export class Machine {
	readonly budget = new Budget();
	readonly variables = new Variables();
	readonly functions: Map<Sym, Value>;
	/** For each name that `cl-flet` and the like have bound, its key in a Scope. */
	readonly localNames = new Map<Sym, Sym>();
	/** The tags of the `catch` forms in progress. */
	readonly tags: Value[] = [];
	/** The `condition-case` forms in progress. */
	handlers = 0;
	/** The functions and loops in progress, in which going on after an error would mislead. */
	calls = 0;
	/** The start and end of each group in the last match. */
	matchData: (number | undefined)[] = [];
	/** The innermost written form that called a builtin. */
	span: Span | undefined;
	readonly #expansions = new Map<Cons, [Macro, Value]>();
	#depth = 0;

	constructor(
		definitions: Definitions,
		readonly host: Host
	) {
		this.functions = new Map(definitions);
	}

	/** @param span Where a symbol is written, for the error if it has no value. */
	eval(form: Value, scope: Scope, span?: Span): Value {
		if (typeof form !== 'object' || form === null) return form;
		if (form instanceof Sym) return this.#variable(form, scope, span);
		if (!(form instanceof Cons)) return form;
		const depth = this.#depth;
		try {
			this.#enter();
			return this.#combination(form, scope);
		} catch (error) {
			if (error instanceof Failure) error.span ??= form.span;
			throw error;
		} finally {
			this.#depth = depth;
		}
	}

	/** Evaluates the first element of a list; nil for an empty one. */
	first(forms: Value, scope: Scope): Value {
		if (forms instanceof Cons) return this.eval(forms.car, scope, forms.carSpan);
		return forms === null ? null : wrongType('listp', forms);
	}

	each(forms: Value, scope: Scope): Value[] {
		const count = this.#length(forms);
		const values = new Array<Value>(count);
		for (let i = 0; i < count; i++, forms = cdr(forms)) values[i] = this.first(forms, scope);
		return values;
	}

	progn(forms: Value, scope: Scope): Value {
		let value: Value = null;
		for (; forms instanceof Cons; forms = forms.cdr) value = this.statement(forms, scope);
		return value;
	}

	/** Like `first`, but outside functions and loops a failure is reported and gives nil. */
	statement(forms: Cons, scope: Scope): Value {
		this.budget.step(1);
		if (this.calls > 0) return this.first(forms, scope);
		return this.attempt(forms.carSpan, () => this.first(forms, scope)) ?? null;
	}

	/** Undefined if `work` fails: that is reported, unless Lisp is waiting to handle it. */
	attempt<Outcome>(span: Span | undefined, work: () => Outcome): Outcome | undefined {
		try {
			return work();
		} catch (thrown) {
			const error = asFailure(thrown);
			if (!(error instanceof Failure)) throw error;
			error.span ??= span;
			if (error instanceof Signal && this.handlers > 0) throw error;
			if (error instanceof Overrun && !this.budget.refill()) throw error;
			this.host.report(error, span);
			return undefined;
		}
	}

	/** Binds lexically or dynamically, as the variable and the scope demand. Use it in `unwinding`. */
	bind(variable: Value, value: Value, scope: Scope): Scope {
		const symbol = asVariable(variable);
		this.budget.cells(1);
		if (scope.isLexical && !this.variables.special.has(symbol))
			return new Scope(symbol, value, scope, true);
		this.variables.bind(symbol, value);
		return scope;
	}

	/** Undoes the dynamic bindings that `work` makes. */
	unwinding<Outcome>(work: () => Outcome): Outcome {
		const mark = this.variables.mark;
		try {
			return work();
		} finally {
			this.variables.unwind(mark);
		}
	}

	/** Like `unwinding`, for the body of a function or loop: its first failure ends it. */
	strictly<Outcome>(work: () => Outcome): Outcome {
		const mark = this.variables.mark;
		this.calls++;
		try {
			return work();
		} finally {
			this.calls--;
			this.variables.unwind(mark);
		}
	}

	catching(tag: Value, work: () => Value): Value {
		this.tags.push(tag);
		try {
			return work();
		} catch (error) {
			if (error instanceof Thrown && error.tag === tag) return error.value;
			throw error;
		} finally {
			this.tags.pop();
		}
	}

	throw(tag: Value, value: Value): never {
		if (!this.tags.includes(tag)) signal('no-catch', tag, value);
		throw new Thrown(tag, value);
	}

	assign(variable: Value, value: Value, scope: Scope): Value {
		const symbol = asVariable(variable);
		const binding = this.#find(symbol, scope);
		if (binding) binding.value = value;
		else this.variables.set(symbol, value);
		return value;
	}

	/** What a name stands for in a call, after aliases; nil if nothing. */
	definition(name: Value, scope?: Scope): Value {
		const key =
			scope && name instanceof Sym && name.mayBeLocalFunction && this.localNames.get(name);
		let definition = key ? (this.#find(key, scope)?.value ?? name) : name;
		while (definition instanceof Sym) {
			this.budget.step(1);
			definition = this.functions.get(definition) ?? null;
		}
		return definition;
	}

	call(callee: Value, ...args: Value[]): Value {
		return this.apply(callee, args);
	}

	apply(callee: Value, args: Value[]): Value {
		const depth = this.#depth;
		try {
			this.#enter();
			return this.#invoke(this.definition(callee) ?? signal('void-function', callee), args);
		} finally {
			this.#depth = depth;
		}
	}

	/** Each call is expanded once, as when Emacs loads a file. */
	expand(macro: Macro, form: Cons): Value {
		const known = this.#expansions.get(form);
		if (known?.[0] === macro) return known[1];
		const expansion = this.#run(macro.expander, undefined, form.cdr);
		this.#expansions.set(form, [macro, expansion]);
		return expansion;
	}

	/** The cells of a proper list. */
	cells(list: Value): Cons[] {
		const cells: Cons[] = [];
		for (; list instanceof Cons; list = list.cdr) cells.push(list);
		this.budget.step(cells.length);
		return list === null ? cells : wrongType('listp', list);
	}

	items(list: Value): Value[] {
		const items = new Array<Value>(this.#length(list));
		for (let i = 0; list instanceof Cons; list = list.cdr) items[i++] = list.car;
		return items;
	}

	list(items: readonly Value[], tail: Value = null): Value {
		this.budget.cells(items.length);
		return listFrom(items, tail);
	}

	cons(car: Value, cdr: Value, carSpan?: Span): Cons {
		this.budget.cells(1);
		return new Cons(car, cdr, carSpan);
	}

	/** Refuses to close a ring, so that every walk along a list ends. */
	setCdr(cell: Cons, tail: Value): Value {
		for (let rest = tail; rest instanceof Cons; rest = rest.cdr) {
			this.budget.step(1);
			if (rest === cell) signal('circular-list', cell);
		}
		return (cell.cdr = tail);
	}

	/** For arrays of the right size: one that grows takes room for 17, and most lists are short. */
	#length(list: Value): number {
		let count = 0;
		for (; list instanceof Cons; list = list.cdr) count++;
		this.budget.step(count);
		return list === null ? count : wrongType('listp', list);
	}

	#enter(): void {
		this.budget.step(1);
		if (++this.#depth > MAX_DEPTH) throw new Failure(TOO_DEEP);
	}

	#find(symbol: Sym, scope: Scope): Scope | null {
		if (!symbol.mayBeLexical) return null;
		let binding: Scope | null = scope;
		let distance = 0;
		for (; binding && binding.symbol !== symbol; binding = binding.parent) distance++;
		this.budget.step(distance >> 5);
		return binding;
	}

	#variable(symbol: Sym, scope: Scope, span: Span | undefined): Value {
		if (symbol.isKeyword || symbol === T) return symbol;
		const binding = this.#find(symbol, scope);
		return binding ? binding.value : this.variables.get(symbol, span);
	}

	#combination(form: Cons, scope: Scope): Value {
		const head = form.car;
		let callee = head instanceof Cons ? this.#lambda(head, scope) : this.definition(head, scope);
		if (callee === null && head instanceof Sym) {
			this.host.autoload(head, form.span);
			callee = this.definition(head);
		}
		if (callee instanceof SpecialForm) return callee.run(this, form.cdr, scope, form);
		if (callee instanceof Macro) return this.eval(this.expand(callee, form), scope);
		if (callee === null) signal('void-function', head);
		const args =
			callee instanceof Builtin && callee.isForgiving
				? this.#eachThatWorks(form.cdr, scope)
				: this.each(form.cdr, scope);
		this.span = form.span ?? this.span;
		return this.#invoke(callee, args);
	}

	#eachThatWorks(forms: Value, scope: Scope): Value[] {
		return this.cells(forms)
			.map((cell) => this.attempt(cell.carSpan, () => this.strictly(() => this.first(cell, scope))))
			.filter((value) => value !== undefined);
	}

	#lambda(list: Value, scope: Scope): Closure {
		if (!(list instanceof Cons) || list.car !== LAMBDA) signal('invalid-function', list);
		return new Closure(cadr(list), cddr(list), scope);
	}

	#invoke(callee: Value, args: Value[]): Value {
		if (!(callee instanceof Builtin)) {
			const closure = callee instanceof Closure ? callee : this.#lambda(callee, DYNAMIC);
			return this.#run(closure, args);
		}
		if (args.length < callee.required)
			signal('wrong-number-of-arguments', new Sym(callee.name), args.length);
		for (const arg of args) if (typeof arg === 'string') this.budget.step(arg.length >> 3);
		const result = callee.call(this, args);
		if (typeof result === 'string') this.budget.allocate(2 * result.length);
		return result === true ? T : result === false ? null : (result ?? null);
	}

	/** A macro's arguments come as the list that they are written in, which has their spans. */
	#run({ parameters, body, scope, name }: Closure, args?: Value[], list: Value = null): Value {
		const mark = this.variables.mark;
		this.calls++;
		try {
			const inner =
				(args && bindSimply(this, parameters, args, scope)) ??
				bindParameters(this, parameters, args ? listFrom(args) : list, scope, name);
			return this.progn(body, inner);
		} finally {
			this.calls--;
			this.variables.unwind(mark);
		}
	}
}

/** The engine's own limits, on its stack or the size of a value, count as failures of the form. */
function asFailure(error: unknown): unknown {
	const isLimit = error instanceof RangeError || (error as Error).name === 'InternalError';
	return isLimit ? new Failure('A value or a form is too large or too deeply nested.') : error;
}
