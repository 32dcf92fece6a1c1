// Which parts of a special form are code, without running it.
import { Cons, headOf, itemsOf, nameOf, Sym, T, tailOf } from '../../../lisp';
import type { Value } from '../../../lisp';
import { unquoted, type Closure } from '../../../lisp/eval';

export interface Parts {
	/** What Emacs may evaluate. */
	code: Value[];
	/** What names the variables that the form binds. */
	binds?: Value[];
	/** The places that it sets. */
	sets?: Value[];
	/** The local functions that it defines. */
	functions?: Value[];
}

type Split = (args: Value[]) => Parts;

const first = (list: Value): Value => (list instanceof Cons ? list.car : list);
const rest = (list: Value): Value[] => itemsOf(list).slice(1);
const keywords = (pattern: RegExp) => (value: Value) => pattern.test(nameOf(value) ?? '');

/** The symbols anywhere in a value. */
export function symbolsIn(value: Value): Sym[] {
	if (value instanceof Cons) return [...itemsOf(value), tailOf(value)].flatMap(symbolsIn);
	return Array.isArray(value) ? value.flatMap(symbolsIn) : value instanceof Sym ? [value] : [];
}

/** The symbol in `'name` or `#'name`. */
export function quotedName(form: Value | undefined): string | undefined {
	return /^(quote|function)$/.test(headOf(form) ?? '') ? nameOf(itemsOf(form)[1]) : undefined;
}

/**
 * Whether a macro only puts its arguments and constants into a template. It then expands to the same
 * calls in every Emacs.
 */
export function isTemplate({ parameters, body }: Closure): boolean {
	const forms = itemsOf(body).filter((it) => typeof it !== 'string' && headOf(it) !== 'declare');
	if (forms.length !== 1 || headOf(forms[0]) !== '`') return false;
	const names: Value[] = itemsOf(parameters).filter((it) => it instanceof Sym);
	const isConstant = (form: Value): boolean =>
		headOf(form) === 'if'
			? itemsOf(form).slice(2).every(isConstant)
			: form === T || !(form instanceof Cons || form instanceof Sym);
	return unquoted(rest(forms[0])[0]).every((form) => names.includes(form) || isConstant(form));
}

/** The defaults in a parameter list of `cl-defun`. */
function defaultsIn(parameters: Value): Value[] {
	const items = itemsOf(parameters);
	const start = items.findIndex(keywords(/^&(optional|key|aux)$/));
	return items.flatMap((it, i) => (start >= 0 && i > start ? rest(it) : defaultsIn(it)));
}

/** The code in a `pcase` pattern. A bare function name becomes a call. */
function inPattern(pattern: Value): Value[] {
	const [head, ...args] = itemsOf(pattern);
	const call = (f: Value): Value =>
		headOf(f) === 'not' ? call(rest(f)[0]) : f instanceof Cons ? f : new Cons(f, null);
	switch (nameOf(head)) {
		case undefined:
		case 'quote':
			return [];
		case '`':
			return unquoted(args[0]).flatMap(inPattern);
		case 'pred':
		case 'app':
			return [call(args[0]), ...args.slice(1).flatMap(inPattern)];
		case 'let':
			return [...inPattern(args[0]), ...args.slice(1)];
		case 'and':
		case 'or':
		case 'seq':
			return args.flatMap(inPattern);
		default:
			return args;
	}
}

/** In a simplified face spec, only a list that starts with `quote` is left to be evaluated. */
const autothemer: Split = ([, description, palette, , ...body]) => ({
	code: [description, ...rest(palette).flatMap(rest), ...body],
	binds: rest(palette).map(first)
});

export const lambda: Split = ([parameters, ...body]) => ({
	code: [...defaultsIn(parameters), ...body],
	binds: [parameters]
});

const bindings: Split = ([list, ...body]) => ({
	code: [...itemsOf(list).flatMap((it) => [...inPattern(first(it)), ...rest(it)]), ...body],
	binds: itemsOf(list).map(first)
});

const conditionalBindings: Split = ([list, ...body]) => {
	const all = first(list) instanceof Sym ? [list] : itemsOf(list);
	const tests = all.flatMap((it) => (rest(it).length > 0 ? rest(it) : [first(it)]));
	return { code: [...tests, ...body], binds: all.filter((it) => rest(it).length > 0).map(first) };
};

const localFunctions: Split = ([list, ...body]) => {
	const parts = itemsOf(list).map((it) =>
		rest(it).length > 1 ? lambda(rest(it)) : { code: rest(it) }
	);
	return {
		code: [...parts.flatMap(({ code }) => code), ...body],
		binds: parts.flatMap((part: Parts) => part.binds ?? []),
		functions: itemsOf(list).map(first)
	};
};

const loop: Split = (args) => {
	const isTarget = (i: number): boolean => keywords(/^(for|as|with|into|using)$/)(args[i - 1]);
	return { code: args.filter((_, i) => !isTarget(i)), binds: args.filter((_, i) => isTarget(i)) };
};

const thread: Split = (args) => ({
	code: args.map((it, i) => (i > 0 && it instanceof Sym ? new Cons(it, null) : it))
});

const SPLITS: Record<string, Split> = {
	'quote declare declare-function interactive': () => ({ code: [] }),
	'` backquote': ([template]) => ({ code: unquoted(template) }),
	lambda,
	'autothemer-deftheme': autothemer,
	'let let* letrec dlet pcase-let pcase-let*': bindings,
	'if-let if-let* when-let when-let* and-let*': conditionalBindings,
	'cl-flet cl-flet* cl-labels': localFunctions,
	'named-let': ([name, ...args]) => ({ ...bindings(args), functions: [name] }),
	'dolist dotimes cl-dolist cl-dotimes seq-doseq pcase-dolist': ([spec, ...body]) =>
		bindings([new Cons(spec, null), ...body]),
	'cl-destructuring-bind cl-multiple-value-bind seq-let': lambda,
	'pcase-lambda': ([patterns, ...body]) => ({
		code: [...itemsOf(patterns).flatMap(inPattern), ...body],
		binds: [patterns]
	}),
	'pcase pcase-exhaustive': ([value, ...clauses]) => ({
		code: [value, ...clauses.flatMap((it) => [...inPattern(first(it)), ...rest(it)])],
		binds: clauses.map(first)
	}),
	cond: (clauses) => ({ code: clauses.flatMap((clause) => itemsOf(clause)) }),
	'cl-case cl-ecase cl-typecase cl-etypecase': ([value, ...clauses]) => ({
		code: [value, ...clauses.flatMap(rest)]
	}),
	'condition-case condition-case-unless-debug': ([variable, form, ...handlers]) => ({
		code: [form, ...handlers.flatMap(rest)],
		binds: [variable]
	}),
	'with-suppressed-warnings cl-eval-when cl-the defgroup deftheme': (args) => ({
		code: args.slice(1)
	}),
	'defvar defvar-local defconst defcustom defface': (args) => ({ code: args.slice(1) }),
	'cl-check-type': ([value]) => ({ code: [value] }),
	'cl-defstruct': ([, ...slots]) => ({ code: slots.flatMap(rest) }),
	'cl-loop': loop,
	'thread-first thread-last -> ->>': thread,
	'setq setq-default setq-local setopt setf cl-psetq cl-psetf': (args) => ({
		code: args,
		sets: args.filter((_, i) => i % 2 === 0)
	}),
	'push cl-pushnew': (args) => ({ code: args, sets: args.slice(1, 2) }),
	'pop incf decf cl-incf cl-decf cl-remf map-put map-put!': (args) => ({
		code: args,
		sets: args.slice(0, 1)
	}),
	'cl-rotatef': (args) => ({ code: args, sets: args }),
	'cl-callf': ([f, ...args]) => ({ code: [new Cons(f, null), ...args], sets: args.slice(0, 1) })
};

const BY_NAME = new Map(
	Object.entries(SPLITS).flatMap(([names, split]) => names.split(' ').map((name) => [name, split]))
);

/** Of a function call, or of a form that is not listed, every argument counts as code. */
export function partsOf(name: string, args: Value[]): Parts {
	return BY_NAME.get(name)?.(args) ?? { code: args };
}
