import { Cons, intern, itemsOf, Sym, T, type Value } from '../values';
import { asName, car, cdr, option } from './checks';
import { signal } from './errors';
import type { Machine } from './machine';
import type { Scope } from './objects';

const OPTIONAL = intern('&optional');

/** The quick way, for plain and optional names. Undefined, with nothing bound, for anything else. */
export function bindSimply(
	m: Machine,
	parameters: Value,
	args: Value[],
	scope: Scope
): Scope | undefined {
	let count = 0;
	let required = -1;
	let rest = parameters;
	for (; rest instanceof Cons; rest = rest.cdr) {
		if (rest.car === OPTIONAL) required = count;
		else if (rest.car instanceof Sym && rest.car.name[0] !== '&') count++;
		else return undefined;
	}
	if (rest !== null || args.length > count || args.length < (required < 0 ? count : required))
		return undefined;
	for (let i = 0; parameters instanceof Cons; parameters = parameters.cdr)
		if (parameters.car !== OPTIONAL) scope = m.bind(parameters.car, args[i++] ?? null, scope);
	return scope;
}

/**
 * Binds a parameter list to a list of arguments. It takes all that `cl-defmacro` does: nested and
 * dotted lists, defaults, `&key` and `&aux`. `name` is for messages.
 */
export function bindParameters(
	m: Machine,
	parameters: Value,
	args: Value,
	scope: Scope,
	name: Sym
): Scope {
	let rest = args;
	let section = '';
	let takesAll = false;

	const mismatch = (): never => signal('wrong-number-of-arguments', name, itemsOf(args).length);

	function bind(target: Value, value: Value): void {
		scope =
			target instanceof Cons
				? bindParameters(m, target, value, scope, name)
				: m.bind(target, value, scope);
	}

	/** `parameter` is NAME or (NAME DEFAULT GIVEN-P). */
	function bindOptional(parameter: Value, value: Value | undefined): void {
		if (!(parameter instanceof Cons)) return bind(parameter, value ?? null);
		const [target, fallback = null, given] = m.items(parameter);
		const variable = section === '&key' && target instanceof Cons ? car(target.cdr) : target;
		bind(variable, value === undefined ? m.eval(fallback, scope) : value);
		if (given) bind(given, value === undefined ? null : T);
	}

	for (; parameters instanceof Cons; parameters = parameters.cdr) {
		const parameter = parameters.car;
		m.budget.step(1);
		if (parameter instanceof Sym && parameter.name[0] === '&') {
			section = parameter.name;
			takesAll ||= section !== '&optional' && section !== '&aux';
		} else if (section === '&rest' || section === '&body') {
			bind(parameter, rest);
		} else if (section === '&key') {
			bindOptional(parameter, option(m.items(rest), keywordOf(parameter).name));
		} else if (section === '&aux') {
			bindOptional(parameter, undefined);
		} else {
			if (section) bindOptional(parameter, rest === null ? undefined : car(rest));
			else bind(parameter, rest === null ? mismatch() : car(rest));
			rest = cdr(rest);
		}
	}
	if (parameters !== null) bind(parameters, rest);
	else if (rest !== null && !takesAll) mismatch();
	return scope;
}

function keywordOf(parameter: Value): Sym {
	const target = parameter instanceof Cons ? parameter.car : parameter;
	return intern(target instanceof Cons ? asName(target.car) : `:${asName(target)}`);
}
