import { Cons, headOf, intern, itemsOf, nameOf, Sym, unquote } from '../../../lisp';
import type { Span, Value } from '../../../lisp';
import {
	baseOf,
	Closure,
	Failure,
	Macro,
	show,
	unquoted,
	type Definitions
} from '../../../lisp/eval';
import { BUILT_IN_FEATURES } from '../preloaded';
import type { Session } from '../session';
import * as policy from './policy';
import { lambda, partsOf, symbolsIn, type Parts } from './syntax';

/** What is in scope at a form, and the innermost written form around it. */
interface Context {
	span: Span;
	variables: Sym[];
	functions: Value[];
	outer?: Context;
}

function isBound(
	context: Context | undefined,
	kind: 'variables' | 'functions',
	name: Value
): boolean {
	for (; context; context = context.outer) if (context[kind].includes(name as Sym)) return true;
	return false;
}

/** The symbol in `'name` or `#'name`. */
function quotedName(form: Value | undefined): string | undefined {
	return /^(quote|function)$/.test(headOf(form) ?? '') ? nameOf(itemsOf(form)[1]) : undefined;
}

/** Such a macro only puts its arguments into a template, so it expands alike in every Emacs. */
function isTemplate({ expander: { parameters, body } }: Macro): boolean {
	const forms = itemsOf(body).filter((it) => typeof it !== 'string' && headOf(it) !== 'declare');
	if (forms.length !== 1 || headOf(forms[0]) !== '`') return false;
	const names: Value[] = itemsOf(parameters).filter((it) => it instanceof Sym);
	return unquoted(itemsOf(forms[0])[1]).every((form) => names.includes(form));
}

/** Reads code without running it, so it also sees the branches that another Emacs would take. */
export class Auditor {
	readonly #prefixes: string[];
	/** The definitions that have been read, of each function. One is read once it is named. */
	readonly #unread = new Map<Value, (() => void)[]>();
	readonly #named = new Set<Value>();
	readonly #declared = new Set<Value>();

	/**
	 * @param session One in which the theme has been loaded.
	 * @param known What its machine had before that.
	 */
	constructor(
		readonly session: Session,
		readonly known: Definitions,
		readonly flag: (message: string, span: Span) => void
	) {
		const names = [...session.loaded.keys()].map(baseOf);
		for (const { name } of session.themes.values()) names.push(name);
		this.#prefixes = names.map((name) => /^[^-.]*/.exec(name)![0].toLowerCase()).filter(Boolean);
	}

	topLevel(form: Value, span: Span): void {
		this.#code(form, { span, variables: [], functions: [] });
	}

	/** A theme's variable is set to the value of `expression` when the theme is enabled. */
	setting(name: string, expression: Value, span: Span): void {
		if (!this.#isHarmless(name) || symbolsIn(expression).some((it) => it.name === ':eval'))
			this.flag(`It sets the variable ${name}.`, span);
		this.topLevel(expression, span);
	}

	#isOwn(name: string): boolean {
		return this.#prefixes.some((prefix) => name.toLowerCase().startsWith(prefix));
	}

	#isHarmless(variable: string): boolean {
		if (variable === 'custom-theme-load-path' || variable === 'vc-annotate-color-map') return true;
		if (policy.RISKY_VARIABLE.test(variable)) return false;
		const isOwn = this.#isOwn(variable) || this.#declared.has(intern(variable));
		return isOwn || policy.COSMETIC_VARIABLE.test(variable);
	}

	#code(form: Value, context: Context): void {
		this.session.machine.budget.step(1);
		if (form instanceof Sym && /-(hooks?|functions)$/.test(form.name) && !this.#isOwn(form.name))
			if (!isBound(context, 'variables', form)) this.flag(`It uses ${form.name}.`, context.span);
		if (!(form instanceof Cons)) return;
		if (form.span) context = { span: form.span, variables: [], functions: [], outer: context };
		const [head, ...args] = itemsOf(form);
		if (!(head instanceof Sym)) return this.#parts({ code: [head, ...args] }, context);
		const definition = this.session.machine.definition(head);
		if (definition instanceof Macro) return this.#macroCall(definition, form, context);
		this.#function(head, context);
		if (!this.#definition(head.name, args, context)) this.#call(head.name, args, context);
	}

	#parts({ code, binds = [], sets = [], functions = [] }: Parts, outer: Context): void {
		const context = { span: outer.span, variables: binds.flatMap(symbolsIn), functions, outer };
		for (const place of sets) this.#place(place, context);
		for (const form of code) this.#code(form ?? null, context);
	}

	#place(place: Value, context: Context): void {
		if (/^(symbol-|default-value|get$)/.test(headOf(place) ?? ''))
			this.flag(`It sets ${show(place)}.`, context.span);
		else if (place instanceof Cons)
			this.#place(
				itemsOf(place)[/^(alist-get|nth|gethash)$/.test(headOf(place) ?? '') ? 2 : 1],
				context
			);
		else if (place instanceof Sym && !isBound(context, 'variables', place))
			if (!this.#isHarmless(place.name))
				this.flag(`It sets the variable ${place.name}.`, context.span);
	}

	#function(name: Sym, context: Context): void {
		if (isBound(context, 'functions', name)) return;
		this.#reach(name);
		const isKnown = this.known.has(name)
			? !policy.REACHING.has(name.name)
			: this.#unread.has(name) || this.session.machine.functions.has(name);
		if (!isKnown) this.flag(`It calls ${name.name}.`, context.span);
	}

	#reach(name: Value): void {
		this.#named.add(name);
		for (const read of this.#unread.get(name)?.splice(0) ?? []) read();
	}

	#macroCall(macro: Macro, form: Cons, context: Context): void {
		const { machine } = this.session;
		this.#reach(form.car);
		if (!isTemplate(macro))
			this.flag(`The macro ${show(form.car)} works out the code that it runs.`, context.span);
		let expansion: Value;
		try {
			expansion = machine.expand(macro, form);
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			return this.flag(`What ${show(form.car)} runs here cannot be told.`, context.span);
		}
		this.#code(expansion, context);
	}

	/** False if the form is no definition. */
	#definition(kind: string, [name, ...rest]: Value[], context: Context): boolean {
		const isAlias = policy.ALIASES_FUNCTION.has(kind);
		if (!isAlias && !policy.DEFINES_FUNCTION.has(kind) && !policy.DEFINES_MODE.test(kind))
			return false;
		const symbol = intern((isAlias ? quotedName(name) : nameOf(name)) ?? show(name ?? null));
		const read = (): void =>
			isAlias ? this.#callee(rest[0], context) : this.#parts(lambda(rest), context);
		if (!this.#isOwn(symbol.name) || this.known.has(symbol)) {
			const message = `It defines ${symbol.name}, which is not named after the theme and may replace a function of Emacs.`;
			this.flag(message, context.span);
		}
		this.#unread.set(symbol, [...(this.#unread.get(symbol) ?? []), read]);
		// A macro that is defined twice may have been expanded here with the other definition.
		const other = this.session.machine.definition(symbol);
		const loaded = other instanceof Macro ? other.expander : other;
		if (
			kind.endsWith('macro') &&
			!(
				loaded instanceof Closure &&
				loaded.parameters === rest[0] &&
				itemsOf(loaded.body)[0] === rest[1]
			)
		)
			this.flag(`What the macro ${symbol.name} runs cannot be told.`, context.span);
		if (this.#named.has(symbol) || isAlias) this.#reach(symbol);
		return true;
	}

	/** A form whose value is called. */
	#callee(form: Value | undefined, context: Context): void {
		const name = quotedName(form);
		const target = headOf(form) === 'function' ? itemsOf(form)[1] : unquote(form ?? null);
		if (name !== undefined) {
			if (/^(eval|funcall|apply|set|fset|defalias|put|require|add-to-list)$/.test(name))
				this.flag(`It calls ${name}.`, context.span);
			this.#function(intern(name), context);
		} else if (headOf(target) === 'lambda') this.#code(target, context);
		else if (form) {
			this.flag(`It calls whatever function ${show(form)} is.`, context.span);
			this.#code(form, context);
		}
	}

	#call(name: string, args: Value[], context: Context): void {
		const flag = (message: string): void => this.flag(message, context.span);
		const [first = null, second = null] = args;
		const target = quotedName(first);
		if (name === 'function')
			return this.#callee(new Cons(intern(name), new Cons(first, null)), context);
		if (name === 'eval') {
			if (headOf(first) === 'quote') this.#code(unquote(first), context);
			else flag(`It evaluates ${show(first)}.`);
		} else if (policy.SETS_VARIABLE.has(name)) {
			if (!target || !this.#isHarmless(target))
				flag(`It sets the variable ${target ?? show(first)}.`);
		} else if (policy.DECLARES_VARIABLE.has(name) && args.length > 1) {
			const variable = nameOf(first) ?? '';
			if (name === 'defconst' ? typeof second === 'string' : true) this.#declared.add(first);
			if (!this.#isOwn(variable) && !this.#isHarmless(variable))
				flag(`It sets the variable ${variable}.`);
			return this.#arguments(name, args.slice(1), context);
		} else if (name === 'put' || name === 'function-put') {
			if (!policy.INERT_PROPERTY.test(quotedName(second) ?? ''))
				flag(`It sets the property ${show(second)} of ${show(first)}.`);
		} else if (/^(require|require-theme|load-theme)$/.test(name)) {
			const feature = name === 'load-theme' ? `${target}-theme` : (target ?? '');
			const path = this.session.sources.find(feature, context.span.file) ?? '';
			const hasFile = name === 'require' && second !== null;
			if (hasFile || !(BUILT_IN_FEATURES.has(feature) || this.session.loaded.has(path)))
				flag(
					`It loads ${show(unquote(hasFile ? second : first))}, which is not one of the theme's files.`
				);
		} else if (name === 'custom-theme-set-variables') {
			for (const entry of args.slice(1)) this.#entry(entry, context);
		}
		this.#arguments(name, args, context);
	}

	#arguments(name: string, args: Value[], context: Context): void {
		const called = args.filter((_, i) => policy.callsArgument(name, i, nameOf(args[i - 1])));
		for (const form of called) this.#callee(form, context);
		this.#parts(
			partsOf(
				name,
				args.filter((form) => !form || !called.includes(form))
			),
			context
		);
	}

	/** An argument of `custom-theme-set-variables`, which may be in a branch that did not run here. */
	#entry(form: Value, { span }: Context): void {
		const isWritten = /^(quote|`)$/.test(headOf(form) ?? '');
		const [name, expression = null, , features] = isWritten ? itemsOf(itemsOf(form)[1]) : [];
		const at = (form instanceof Cons && form.span) || span;
		if (!(name instanceof Sym))
			return this.flag(`It sets the variable that ${show(form)} gives.`, at);
		// What a comma gives is in the loaded theme, whose settings are read as well.
		this.setting(name.name, headOf(expression) === ',' ? null : expression, at);
		if (features) this.flag(`It loads ${show(features)}.`, at);
	}
}
