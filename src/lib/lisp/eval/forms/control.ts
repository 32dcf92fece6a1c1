import { Cons, intern, itemsOf, nameOf, T, type Value } from '../../values';
import { asFloat, cadr, car, cddr, cdr } from '../checks';
import { eql } from '../equality';
import { fail, Overrun, show, Signal } from '../errors';
import { elementsOf } from '../library/elements';
import { isOfType } from '../library/types';
import type { Machine } from '../machine';
import type { Forms, Scope, Syntax } from '../objects';

export const ERROR_CONDITIONS = intern('error-conditions');
const UNNAMED_BLOCK = intern('--cl-block-nil--');

/** The `catch` tag behind `cl-block` and `cl-return-from`. */
export function blockTag(name: Value): Value {
	return name === null ? UNNAMED_BLOCK : intern(`--cl-block-${nameOf(name)}--`);
}

function inBlock(run: Syntax): Syntax {
	return (m, args, scope, form) => m.catching(blockTag(null), () => run(m, args, scope, form));
}

/** Calls `work` with errors going to `handle`, instead of being reported. */
function handling(m: Machine, work: () => Value, handle: (error: Signal) => Value): Value {
	let caught: Signal;
	m.handlers++;
	try {
		return work();
	} catch (error) {
		if (!(error instanceof Signal)) throw error;
		caught = error;
	} finally {
		m.handlers--;
	}
	m.budget.step(100);
	return handle(caught);
}

function handles(m: Machine, handler: Value, { condition }: Signal): boolean {
	const names = car(handler) instanceof Cons ? m.items(car(handler)) : [car(handler)];
	const parents = itemsOf(m.variables.property(condition, ERROR_CONDITIONS));
	const kinds = [T, intern('error'), condition, ...parents];
	return names.some((name) => kinds.includes(name));
}

const conditionCase: Syntax = (m, args, scope) => {
	const handlers = m.items(cddr(args));
	const run = (handler: Value, value: Value): Value =>
		m.unwinding(() =>
			m.progn(cdr(handler), car(args) === null ? scope : m.bind(car(args), value, scope))
		);
	let failed = false;
	const value = handling(
		m,
		() => m.first(cdr(args), scope),
		(error) => {
			failed = true;
			const handler = handlers.find((handler) => handles(m, handler, error));
			if (!handler) throw error;
			return run(handler, m.cons(error.condition, error.data));
		}
	);
	const success = handlers.find((handler) => nameOf(car(handler)) === ':success');
	return success && !failed ? run(success, value) : value;
};

function iterate(m: Machine, args: Value, scope: Scope, values: Iterable<Value>): void {
	for (const value of values) {
		m.budget.step(1);
		m.strictly(() => m.progn(cdr(args), m.bind(car(car(args)), value, scope)));
	}
}

function* upTo(count: number): Iterable<number> {
	for (let i = 0; i < count; i++) yield i;
}

const dolist: Syntax = (m, args, scope) => {
	iterate(m, args, scope, m.items(m.first(cdr(car(args)), scope)));
	return m.progn(cddr(car(args)), scope);
};

const dotimes: Syntax = (m, args, scope) => {
	const count = m.first(cdr(car(args)), scope);
	iterate(m, args, scope, upTo(asFloat(count)));
	return m.unwinding(() => m.progn(cddr(car(args)), m.bind(car(car(args)), count, scope)));
};

function caseForm(
	matches: (m: Machine, value: Value, key: Value) => boolean,
	isExhaustive = false
): Syntax {
	return (m, args, scope) => {
		const value = m.first(args, scope);
		for (const clause of m.items(cdr(args))) {
			const key = car(clause);
			if (key === T || nameOf(key) === 'otherwise' || matches(m, value, key))
				return m.progn(cdr(clause), scope);
		}
		return isExhaustive ? fail(`No clause matches ${show(value)}.`) : null;
	};
}

function isKey(m: Machine, value: Value, key: Value): boolean {
	const keys = key === null || key instanceof Cons ? m.items(key) : [key];
	return keys.some((one) => eql(one, value, m));
}

function thread(isLast: boolean): Syntax {
	return (m, args, scope) => {
		const insert = (inner: Value, step: Value): Value => {
			const [head, ...rest] = step instanceof Cons ? m.items(step) : [step];
			return m.list(isLast ? [head, ...rest, inner] : [head, inner, ...rest]);
		};
		return m.eval(m.items(cdr(args)).reduce(insert, car(args)), scope);
	};
}

export const control: Forms = {
	quote: (_, args) => car(args),
	[`progn eval-when-compile eval-and-compile with-no-warnings save-excursion save-restriction
	save-current-buffer inline cl-locally cl-load-time-value`]: (m, args, scope) =>
		m.progn(args, scope),
	'with-suppressed-warnings cl-eval-when cl-the': (m, args, scope) => m.progn(cdr(args), scope),
	prog1: (m, args, scope) => m.each(args, scope)[0] ?? null,
	prog2: (m, args, scope) => m.each(args, scope)[1] ?? null,
	'if static-if': (m, args, scope) =>
		m.first(args, scope) !== null ? m.first(cdr(args), scope) : m.progn(cddr(args), scope),
	when: (m, args, scope) => (m.first(args, scope) !== null ? m.progn(cdr(args), scope) : null),
	unless: (m, args, scope) => (m.first(args, scope) === null ? m.progn(cdr(args), scope) : null),
	cond(m, args, scope) {
		for (; args !== null; args = cdr(args), m.budget.step(1)) {
			const clause = car(args);
			const value = m.first(clause, scope);
			if (value !== null) return cdr(clause) === null ? value : m.progn(cdr(clause), scope);
		}
		return null;
	},
	and(m, args, scope) {
		let value: Value = T;
		for (; args !== null && value !== null; args = cdr(args), m.budget.step(1))
			value = m.first(args, scope);
		return value;
	},
	or(m, args, scope) {
		let value: Value = null;
		for (; args !== null && value === null; args = cdr(args), m.budget.step(1))
			value = m.first(args, scope);
		return value;
	},
	while: (m, args, scope) =>
		m.strictly(() => {
			for (; m.first(args, scope) !== null; m.budget.step(1)) m.progn(cdr(args), scope);
			return null;
		}),
	dolist,
	dotimes,
	'--each'(m, args, scope) {
		const spec = m.list([intern('it'), car(args)]);
		return dolist(m, m.cons(spec, cdr(args)), scope, spec as Cons);
	},
	'cl-dolist': inBlock(dolist),
	'cl-dotimes': inBlock(dotimes),
	'seq-doseq'(m, args, scope) {
		iterate(m, args, scope, elementsOf(m, m.first(cdr(car(args)), scope)));
		return null;
	},
	'cl-case': caseForm(isKey),
	'cl-ecase': caseForm(isKey, true),
	'cl-typecase': caseForm(isOfType),
	'cl-etypecase': caseForm(isOfType, true),
	'thread-first ->': thread(false),
	'thread-last ->>': thread(true),
	catch: (m, args, scope) => m.catching(m.first(args, scope), () => m.progn(cdr(args), scope)),
	'cl-block': (m, args, scope) => m.catching(blockTag(car(args)), () => m.progn(cdr(args), scope)),
	'cl-return': (m, args, scope) => m.throw(blockTag(null), m.first(args, scope)),
	'cl-return-from': (m, args, scope) => m.throw(blockTag(car(args)), m.first(cdr(args), scope)),
	'condition-case condition-case-unless-debug': conditionCase,
	'ignore-errors with-demoted-errors': (m, args, scope) =>
		handling(
			m,
			() => m.progn(args, scope),
			() => null
		),
	'unwind-protect'(m, args, scope) {
		let isOverrun = false;
		try {
			return m.first(args, scope);
		} catch (error) {
			isOverrun = error instanceof Overrun;
			throw error;
		} finally {
			if (!isOverrun) m.progn(cdr(args), scope);
		}
	},
	'save-match-data'(m, args, scope) {
		const saved = m.matchData;
		try {
			return m.progn(args, scope);
		} finally {
			m.matchData = saved;
		}
	},
	'cl-assert': (m, args, scope) =>
		m.first(args, scope) === null ? fail(`Assertion failed: ${show(car(args))}`) : null,
	'cl-check-type': (m, args, scope) =>
		isOfType(m, m.first(args, scope), cadr(args))
			? null
			: fail(`${show(car(args))} is not of the type ${show(cadr(args))}.`)
};
