import { Cons, intern, Sym, T, type Value } from '../../values';
import { asSymbol, asVariable, cadr, car, cddr, cdr } from '../checks';
import { fail, show, signal } from '../errors';
import { assoc } from '../library/tables';
import type { Machine } from '../machine';
import { Closure, Macro, Scope, type Forms, type Syntax } from '../objects';
import { bindParameters } from '../parameters';

function variableOf(binding: Value): Value {
	return binding instanceof Cons ? binding.car : binding;
}

function valueOf(m: Machine, binding: Value, scope: Scope): Value {
	if (!(binding instanceof Cons) || binding.cdr === null) return null;
	if (cddr(binding) !== null) fail(`A binding has more than one value: ${show(binding)}`);
	return m.statement(binding.cdr as Cons, scope);
}

/** As `unwinding` does, but without making a closure: `let` is among the commonest forms. */
function letForm(bind: (m: Machine, list: Value, scope: Scope) => Scope): Syntax {
	return (m, args, scope) => {
		const mark = m.variables.mark;
		try {
			return m.progn(cdr(args), bind(m, car(args), scope));
		} finally {
			m.variables.unwind(mark);
		}
	};
}

/** The scope after the bindings of `if-let*`, and the last value: nil if they ended early. */
function bindWhileTrue(m: Machine, bindings: Value, scope: Scope): [Scope, Value] {
	let value: Value = T;
	for (const binding of m.items(bindings)) {
		const isNamed = binding instanceof Cons && binding.cdr !== null;
		if (value !== null) value = m.eval(isNamed ? cadr(binding) : variableOf(binding), scope);
		if (isNamed) scope = m.bind(binding.car, value, scope);
	}
	return [scope, value];
}

function conditionalLet(
	finish: (m: Machine, body: Value, scope: Scope, value: Value) => Value
): Syntax {
	return (m, args, scope, form) =>
		m.unwinding(() => {
			const spec = car(args);
			const isSingle = !(form.car as Sym).name.endsWith('*') && car(spec) instanceof Sym;
			const bindings = isSingle && cddr(spec) === null ? m.list([spec]) : spec;
			return finish(m, cdr(args), ...bindWhileTrue(m, bindings, scope));
		});
}

function bindFunction(m: Machine, name: Value, value: Value, scope: Scope): Scope {
	const symbol = asSymbol(name);
	symbol.mayBeLocalFunction = true;
	if (!m.localNames.has(symbol)) m.localNames.set(symbol, new Sym(symbol.name));
	m.budget.cells(2);
	return new Scope(m.localNames.get(symbol)!, value, scope, scope.isLexical);
}

/** `binding` is (NAME PARAMETERS . BODY) or (NAME EXPRESSION). */
function localFunction(m: Machine, binding: Value, scope: Scope): Value {
	if (cddr(binding) === null) return m.first(cdr(binding), scope);
	return new Closure(cadr(binding), cddr(binding), scope, asSymbol(car(binding)));
}

function localFunctions(
	define: (m: Machine, binding: Value, outer: Scope, inner: Scope) => Value
): Syntax {
	return (m, args, outer) => {
		let scope = outer;
		for (const binding of m.items(car(args)))
			scope = bindFunction(m, car(binding), define(m, binding, outer, scope), scope);
		return m.progn(cdr(args), scope);
	};
}

function dottedNames(m: Machine, form: Value, names = new Set<Sym>()): Set<Sym> {
	m.budget.step(1);
	if (form instanceof Sym && /^\.[^.]/.test(form.name)) names.add(form);
	for (; form instanceof Cons; form = form.cdr) dottedNames(m, form.car, names);
	return names;
}

export const bindings: Forms = {
	setq(m, args, scope) {
		const cells = m.cells(args);
		if (cells.length % 2) signal('wrong-number-of-arguments', intern('setq'), cells.length);
		let value: Value = null;
		for (let i = 0; i < cells.length; i += 2)
			value = m.assign(cells[i].car, m.first(cells[i + 1], scope), scope);
		return value;
	},
	'setq-default setq-local setopt'(m, args, scope) {
		let value: Value = null;
		for (let rest = args; rest !== null; rest = cddr(rest))
			m.variables.set(asVariable(car(rest)), (value = m.first(cdr(rest), scope)));
		return value;
	},
	let: letForm((m, list, outer) => {
		const values = m.items(list).map((binding) => valueOf(m, binding, outer));
		let scope = outer;
		for (let i = 0; i < values.length; i++, list = cdr(list))
			scope = m.bind(variableOf(car(list)), values[i], scope);
		return scope;
	}),
	'let*': letForm((m, list, scope) => {
		for (; list !== null; list = cdr(list))
			scope = m.bind(variableOf(car(list)), valueOf(m, car(list), scope), scope);
		return scope;
	}),
	letrec: (m, args, scope) =>
		m.unwinding(() => {
			const bindings = m.items(car(args));
			for (const binding of bindings) scope = m.bind(variableOf(binding), null, scope);
			for (const binding of bindings)
				m.assign(variableOf(binding), valueOf(m, binding, scope), scope);
			return m.progn(cdr(args), scope);
		}),
	dlet: (m, args, scope) =>
		m.unwinding(() => {
			const bindings = m.items(car(args));
			const values = bindings.map((binding) => valueOf(m, binding, scope));
			bindings.forEach((it, i) => m.variables.bind(asVariable(variableOf(it)), values[i]));
			return m.progn(cdr(args), scope);
		}),
	'cl-progv': (m, args, scope) =>
		m.unwinding(() => {
			const names = m.items(m.first(args, scope));
			const values = m.items(m.first(cdr(args), scope));
			names.forEach((name, i) => m.variables.bind(asVariable(name), values[i] ?? null));
			return m.progn(cddr(args), scope);
		}),
	'if-let if-let*': conditionalLet((m, body, scope, value) =>
		value === null ? m.progn(cdr(body), scope) : m.first(body, scope)
	),
	'when-let when-let*': conditionalLet((m, body, scope, value) =>
		value === null ? null : m.progn(body, scope)
	),
	'and-let*': conditionalLet((m, body, scope, value) =>
		value === null || body === null ? value : m.progn(body, scope)
	),
	'cl-destructuring-bind cl-multiple-value-bind': (m, args, scope, form) =>
		m.unwinding(() => {
			const value = m.first(cdr(args), scope);
			return m.progn(cddr(args), bindParameters(m, car(args), value, scope, form.car as Sym));
		}),
	'let-alist': (m, args, scope) =>
		m.unwinding(() => {
			const alist = m.first(args, scope);
			for (const name of dottedNames(m, cdr(args))) {
				let value = alist;
				for (const key of name.name.slice(1).split('.')) value = cdr(assoc(m, intern(key), value));
				scope = m.bind(name, value, scope);
			}
			return m.progn(cdr(args), scope);
		}),
	'cl-flet': localFunctions((m, binding, outer) => localFunction(m, binding, outer)),
	'cl-flet*': localFunctions((m, binding, _, inner) => localFunction(m, binding, inner)),
	'cl-macrolet': localFunctions(
		(_, binding, outer) => new Macro(new Closure(cadr(binding), cddr(binding), outer))
	),
	'cl-labels'(m, args, scope) {
		const bindings = m.items(car(args));
		const slots = bindings.map((binding) => (scope = bindFunction(m, car(binding), null, scope)));
		slots.forEach((slot, i) => (slot.value = localFunction(m, bindings[i], scope)));
		return m.progn(cdr(args), scope);
	},
	'named-let'(m, args, scope) {
		const bindings = m.items(cadr(args));
		const values = bindings.map((binding) => valueOf(m, binding, scope));
		const slot = bindFunction(m, car(args), null, scope);
		slot.value = new Closure(m.list(bindings.map(variableOf)), cddr(args), slot);
		return m.apply(slot.value, values);
	}
};
