// Symbols, their values and functions, and calls and exits.
import { Cons, intern, itemsOf, Sym, symbolOf, T, type Value } from '../../values';
import { asName, asString, asSymbol, asText, asVariable, car, cdr } from '../checks';
import { fail, Signal, signal } from '../errors';
import { ERROR_CONDITIONS } from '../forms/control';
import { declare } from '../forms/definitions';
import type { Machine } from '../machine';
import { Builtin, DYNAMIC, LEXICAL, Macro, type Library, type Primitive } from '../objects';
import { formatMessage } from './format';

/** Interned symbols outlive the machine, so a program pays dearly for each. */
const SYMBOL_CELLS = 8;

function isConstant(symbol: Value): boolean {
	return symbol === null || symbol === T || asSymbol(symbol).isKeyword;
}

function paidName(m: Machine, name: Value): string {
	m.budget.cells(SYMBOL_CELLS + asText(name).length);
	return asText(name);
}

function expandOnce(m: Machine, form: Value): Value {
	const definition = form instanceof Cons && m.definition(form.car);
	return definition instanceof Macro ? m.expand(definition, form as Cons) : form;
}

const defalias: Primitive = (m, name, definition) => {
	m.functions.set(asSymbol(name), definition);
	return name;
};

export const symbols: Library = {
	'symbol-name': (_, symbol) => asName(symbol),
	'intern intern-soft': (m, name) => symbolOf(paidName(m, name)),
	'make-symbol': (m, name) => new Sym(paidName(m, name)),
	'gensym cl-gensym': (m, prefix = null) => new Sym(paidName(m, prefix ?? 'g')),
	'symbol-value default-value default-toplevel-value': (m, symbol) =>
		isConstant(symbol) ? symbol : m.variables.get(asSymbol(symbol)),
	'set set-default set-default-toplevel-value customize-set-variable'(m, symbol, value) {
		m.variables.set(asVariable(symbol), value);
		return value;
	},
	'custom-declare-variable': (m, name, form) => declare(m, name, () => m.eval(form, LEXICAL)),
	'boundp default-boundp': (m, symbol) =>
		isConstant(symbol) || m.variables.peek(asSymbol(symbol)) !== undefined,
	makunbound: (m, symbol) => (m.variables.set(asVariable(symbol), undefined), symbol),
	'special-variable-p': (m, symbol) => m.variables.special.has(asSymbol(symbol)),
	'defvaralias define-obsolete-variable-alias': (m, alias, base) =>
		m.variables.alias(asVariable(alias), asVariable(base)),
	'symbol-function': (m, symbol) => symbol && m.functions.get(asSymbol(symbol)),
	'indirect-function': (m, value) => m.definition(value),
	fboundp: (m, symbol) => symbol && Boolean(m.functions.get(asSymbol(symbol))),
	'defalias fset define-obsolete-function-alias': defalias,
	fmakunbound: (m, symbol) => defalias(m, symbol, null),
	'get function-get': (m, symbol, name) => m.variables.property(symbol, name),
	'put function-put'(m, symbol, name, value) {
		m.budget.cells(4);
		return m.variables.setProperty(symbol, name, value);
	},
	'funcall funcall-interactively': (m, f, ...args) => m.apply(f, args),
	apply: (m, f, ...args) =>
		args.length === 0
			? m.apply(car(f), m.items(cdr(f)))
			: m.apply(f, [...args.slice(0, -1), ...m.items(args.at(-1)!)]),
	'apply-partially -partial'(m, f, ...first) {
		m.budget.cells(first.length + 2);
		return new Builtin('apply-partially', (_, ...rest) => m.apply(f, [...first, ...rest]));
	},
	identity: (_, value) => value,
	ignore: () => null,
	always: () => T,
	xor: (_, a, b) => (a === null ? b : b === null && a),
	eval: (m, form, lexical = null) =>
		m.unwinding(() => {
			const pairs = itemsOf(lexical).filter((entry) => entry instanceof Cons);
			const outer = lexical === null ? DYNAMIC : LEXICAL;
			return m.eval(
				form,
				pairs.reduceRight((scope, pair) => m.bind(pair.car, pair.cdr, scope), outer)
			);
		}),
	'macroexpand-1': expandOnce,
	'macroexpand macroexpand-all'(m, form) {
		for (let next; (next = expandOnce(m, form)) !== form; m.budget.step(1)) form = next;
		return form;
	},
	'macroexp-progn': (m, forms) => (cdr(forms) ? m.cons(intern('progn'), forms) : car(forms)),
	'macroexp-quote': (m, value) => m.list([intern('quote'), value]),
	throw: (m, tag, value) => m.throw(tag, value),
	signal(_, condition, data) {
		throw new Signal(asSymbol(condition), data);
	},
	error: (m, template, ...args) => fail(formatMessage(m, asString(template), args)),
	'user-error': (m, template, ...args) =>
		signal('user-error', formatMessage(m, asString(template), args)),
	'define-error'(m, name, _, parent = null) {
		const inherited = m.variables.property(parent, ERROR_CONDITIONS) ?? m.list([parent]);
		m.variables.setProperty(name, ERROR_CONDITIONS, m.cons(name, inherited));
	},
	'error-message-string': (_, error) => new Signal(asSymbol(car(error)), cdr(error)).message
};
