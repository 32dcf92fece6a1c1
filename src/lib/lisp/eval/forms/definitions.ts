import { Cons, headOf, intern, LispRecord, nameOf, Sym, type Value } from '../../values';
import { asName, asSymbol, asVariable, cadr, car, cddr, cdr, option } from '../checks';
import { wrongType } from '../errors';
import type { Machine } from '../machine';
import { Builtin, Closure, LAMBDA, Macro } from '../objects';
import type { Forms, Primitive, Scope, Syntax } from '../objects';
import { bindParameters } from '../parameters';
import { blockTag } from './control';

/** The property that holds the slot which an accessor of a structure reads. */
export const SLOT_INDEX = new Sym('slot-index');

function closure(m: Machine, rest: Value, scope: Scope, name?: Sym): Closure {
	m.budget.cells(1);
	return new Closure(car(rest), cdr(rest), scope, name);
}

function definer(isMacro: boolean, hasBlock: boolean): Syntax {
	return (m, args, scope) => {
		const name = asSymbol(car(args));
		const block = m.list([intern('catch'), m.list([intern('quote'), blockTag(name)])], cddr(args));
		const rest = hasBlock ? m.list([cadr(args), block]) : cdr(args);
		const definition = closure(m, rest, scope, name);
		m.functions.set(name, isMacro ? new Macro(definition) : definition);
		return name;
	};
}

export function declare(m: Machine, name: Value, initial: () => Value | undefined): Sym {
	const symbol = asVariable(name);
	m.variables.special.add(symbol);
	if (m.variables.peek(symbol) === undefined) m.variables.set(symbol, initial());
	return symbol;
}

const defstruct: Syntax = (m, args, scope) => {
	const [type, ...options] = car(args) instanceof Cons ? m.items(car(args)) : [car(args)];
	const name = asName(type);
	const slots = m.items(cdr(args)).filter((slot) => typeof slot !== 'string');
	const slotNames = slots.map((slot) => (slot instanceof Cons ? slot.car : slot));
	const given = (keyword: string): Value[] => options.filter((it) => headOf(it) === keyword);
	const define = (label: string, run: Primitive): unknown =>
		m.functions.set(intern(label), new Builtin(label, run));
	const isInstance = (value: Value): value is LispRecord =>
		value instanceof LispRecord && value.slots[0] === type;
	const slotsOf = (value: Value): Value[] =>
		isInstance(value) ? value.slots : wrongType(name, value);
	const make = (values: Value[]): Value => (m.budget.cells(values.length), new LispRecord(values));
	const defaultOf = (slot: Value): Value =>
		slot instanceof Cons ? m.first(slot.cdr, scope) : null;

	const byKeyword: Primitive = (_, ...keys) =>
		make([
			type,
			...slots.map((slot, i) => {
				const value = option(keys, `:${asName(slotNames[i])}`);
				return value === undefined ? defaultOf(slot) : value;
			})
		]);
	const byPosition = (parameters: Value, values: Value[]): Value =>
		m.unwinding(() => {
			const inner = bindParameters(m, parameters, m.list(values), scope, asSymbol(type));
			const named = m.items(parameters).map((it) => (it instanceof Cons ? it.car : it));
			const valueOf = (slot: Value, i: number): Value =>
				named.includes(slotNames[i]) ? m.eval(slotNames[i], inner) : defaultOf(slot);
			return make([type, ...slots.map(valueOf)]);
		});

	define(`make-${name}`, byKeyword);
	for (const [, label, parameters] of given(':constructor').map((it) => m.items(it))) {
		if (!label) continue;
		define(
			asName(label),
			parameters ? (_, ...values) => byPosition(parameters, values) : byKeyword
		);
	}
	define(`${name}-p`, (_, value) => isInstance(value));
	define(`copy-${name}`, (_, value) => make([...slotsOf(value)]));
	const [prefix = `${name}-`] = given(':conc-name').map((it) =>
		cadr(it) === null ? '' : (nameOf(cadr(it)) ?? String(cadr(it)))
	);
	slotNames.forEach((slot, i) => {
		define(prefix + asName(slot), (_, value) => slotsOf(value)[i + 1]);
		m.variables.setProperty(intern(prefix + asName(slot)), SLOT_INDEX, i + 1);
	});
	return type;
};

export const definitions: Forms = {
	lambda: (m, args, scope) => closure(m, args, scope),
	'function cl-function'(m, args, scope) {
		const target = car(args);
		if (target instanceof Cons && target.car === LAMBDA) return closure(m, target.cdr, scope);
		const isLocal = target instanceof Sym && m.localNames.has(target);
		return isLocal ? (m.definition(target, scope) ?? target) : target;
	},
	'defun defsubst': definer(false, false),
	'cl-defun cl-defsubst cl-defgeneric': definer(false, true),
	defmacro: definer(true, false),
	'cl-defmacro': definer(true, true),
	'cl-defstruct': defstruct,
	'defvar defvar-local': (m, args, scope) =>
		declare(m, car(args), () => (cdr(args) === null ? undefined : m.first(cdr(args), scope))),
	defcustom: (m, args, scope) => declare(m, car(args), () => m.first(cdr(args), scope)),
	defconst(m, args, scope) {
		m.variables.set(asVariable(car(args)), m.first(cdr(args), scope));
		return declare(m, car(args), () => null);
	},
	'define-minor-mode define-globalized-minor-mode define-derived-mode defvar-keymap'(m, args) {
		const name = declare(m, car(args), () => null);
		m.functions.set(name, intern('ignore'));
		return name;
	},
	'bound-and-true-p': (m, args) => m.variables.peek(asSymbol(car(args))) ?? null,
	[`declare interactive declare-function defgroup cl-declaim cl-declare def-edebug-spec
	define-advice defadvice gv-define-setter gv-define-simple-setter cl-defmethod`]: () => null
};
