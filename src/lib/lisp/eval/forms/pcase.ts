import { COMMA, Cons, headOf, intern, nameOf, quote, Sym, T, type Value } from '../../values';
import { asName, cadr, car, cddr, cdr } from '../checks';
import { equal } from '../equality';
import { fail, show } from '../errors';
import { elementsOf } from '../library/elements';
import { isOfType } from '../library/types';
import type { Machine } from '../machine';
import { Builtin, LAMBDA, type Forms, type Scope, type Syntax } from '../objects';

/** Matches patterns, and binds their variables in `scope` as it goes. */
class Matcher {
	readonly #bound = new Map<Sym, Value>();

	/** @param isLenient As in `pcase-let`: take the value apart without testing it. */
	constructor(
		readonly m: Machine,
		public scope: Scope,
		readonly isLenient = false
	) {}

	match(pattern: Value, value: Value): boolean {
		const { m } = this;
		m.budget.step(1);
		if (pattern instanceof Sym && !pattern.isKeyword) return this.#variable(pattern, value);
		if (!(pattern instanceof Cons)) return this.#literal(pattern, value);
		const args = pattern.cdr;
		switch (nameOf(pattern.car)) {
			case 'quote':
				return this.#literal(car(args), value);
			case '`':
				return this.#template(car(args), value);
			case 'and':
				return m.items(args).every((part) => this.match(part, value));
			case 'or':
				return m.items(args).some((part) => this.#alternative(part, value));
			case 'pred':
				return this.#call(car(args), value) !== null;
			case 'guard':
				return m.first(args, this.scope) !== null;
			case 'app':
				return this.match(cadr(args), this.#call(car(args), value));
			case 'let':
				return this.match(car(args), m.first(cdr(args), this.scope));
			case 'cl-type':
				return isOfType(m, value, car(args));
			case 'seq':
				return this.sequence(args, value);
			case 'map':
				return m.items(args).every((entry) => this.#entry(entry, value));
		}
		return fail(`The pattern ${show(pattern)} is not known here.`);
	}

	sequence(patterns: Value, value: Value): boolean {
		const items = elementsOf(this.m, value);
		const parts = this.m.items(patterns);
		const rest = parts.findIndex((part) => nameOf(part) === '&rest');
		return parts.every((part, i) => {
			if (rest < 0 || i < rest) return this.match(part, items[i] ?? null);
			return i === rest || this.match(part, this.m.call(intern('seq-drop'), value, rest));
		});
	}

	#literal(literal: Value, value: Value): boolean {
		return this.isLenient || equal(literal, value, this.m);
	}

	#variable(symbol: Sym, value: Value): boolean {
		if (symbol === T || symbol.name === '_') return true;
		if (this.#bound.has(symbol)) return this.#literal(this.#bound.get(symbol)!, value);
		this.#bound.set(symbol, value);
		this.scope = this.m.bind(symbol, value, this.scope);
		return true;
	}

	/** What a failed alternative has bound stays bound, to nil. */
	#alternative(pattern: Value, value: Value): boolean {
		const known = this.#bound.size;
		if (this.match(pattern, value)) return true;
		for (const symbol of [...this.#bound.keys()].slice(known)) {
			this.m.assign(symbol, null, this.scope);
			this.#bound.delete(symbol);
		}
		return false;
	}

	#entry(entry: Value, map: Value): boolean {
		const { m } = this;
		const key = entry instanceof Cons ? m.first(entry, this.scope) : entry;
		const target = entry instanceof Cons ? cadr(entry) : intern(asName(entry).replace(/^:/, ''));
		return this.match(target, m.call(intern('map-elt'), map, key));
	}

	#call(callee: Value, value: Value): Value {
		const { m } = this;
		if (headOf(callee) === 'not') return this.#call(cadr(callee), value) === null ? T : null;
		const isPartial = callee instanceof Cons && callee.car !== LAMBDA;
		return m.eval(m.list([...(isPartial ? m.items(callee) : [callee]), quote(value)]), this.scope);
	}

	#template(template: Value, value: Value): boolean {
		this.m.budget.step(1);
		if (Array.isArray(template)) {
			if (!Array.isArray(value) || !this.#literal(template.length, value.length)) return false;
			return template.every((part, i) => this.#template(part, value[i] ?? null));
		}
		if (!(template instanceof Cons)) return this.#literal(template, value);
		if (template.car === COMMA) return this.match(cadr(template), value);
		if (!(value instanceof Cons) && !this.isLenient) return false;
		return this.#template(template.car, car(value)) && this.#template(template.cdr, cdr(value));
	}
}

function destructure(m: Machine, pattern: Value, value: Value, scope: Scope): Scope {
	const matcher = new Matcher(m, scope, true);
	matcher.match(pattern, value);
	return matcher.scope;
}

function pcase(isExhaustive: boolean): Syntax {
	return (m, args, scope) => {
		const value = m.first(args, scope);
		for (const clause of m.items(cdr(args))) {
			const matcher = new Matcher(m, scope);
			const result = m.unwinding(() =>
				matcher.match(car(clause), value) ? m.progn(cdr(clause), matcher.scope) : undefined
			);
			if (result !== undefined) return result;
		}
		return isExhaustive ? fail(`No clause matches ${show(value)}.`) : null;
	};
}

export const patterns: Forms = {
	pcase: pcase(false),
	'pcase-exhaustive': pcase(true),
	'pcase-let': (m, args, scope) =>
		m.unwinding(() => {
			const bindings = m.items(car(args));
			const values = bindings.map((binding) => m.first(cdr(binding), scope));
			bindings.forEach((binding, i) => (scope = destructure(m, car(binding), values[i], scope)));
			return m.progn(cdr(args), scope);
		}),
	'pcase-let*': (m, args, scope) =>
		m.unwinding(() => {
			for (const binding of m.items(car(args)))
				scope = destructure(m, car(binding), m.first(cdr(binding), scope), scope);
			return m.progn(cdr(args), scope);
		}),
	'pcase-dolist'(m, args, scope) {
		for (const item of m.items(m.first(cdr(car(args)), scope)))
			m.strictly(() => m.progn(cdr(args), destructure(m, car(car(args)), item, scope)));
		return null;
	},
	'pcase-lambda'(m, args, scope) {
		const parameters = m.items(car(args));
		m.budget.cells(parameters.length + 1);
		return new Builtin('pcase-lambda', (_, ...values) =>
			m.strictly(() => {
				const bind = (inner: Scope, pattern: Value, i: number): Scope =>
					destructure(m, pattern, values[i] ?? null, inner);
				return m.progn(cdr(args), parameters.reduce(bind, scope));
			})
		);
	},
	'seq-let': (m, args, scope) =>
		m.unwinding(() => {
			const matcher = new Matcher(m, scope, true);
			matcher.sequence(m.list(elementsOf(m, car(args))), m.first(cdr(args), scope));
			return m.progn(cddr(args), matcher.scope);
		})
};
