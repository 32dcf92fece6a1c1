import { COMMA, Cons, FUNCTION, headOf, intern, itemsOf, nameOf, SPLICE, Sym } from '../../../lisp';
import { Opaque, unquote, type Span, type Value } from '../../../lisp';
import { Failure, Macro, show, type Definitions } from '../../../lisp/eval';
import type { Session } from '../session';
import { effectOf } from './effects';
import { Names } from './names';
import * as policy from './policy';
import { isTemplate, lambda, partsOf, quotedName, symbolsIn, type Parts } from './syntax';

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

/** Reads code without running it, so it also sees the branches that another Emacs would take. */
export class Auditor {
	readonly #names: Names;
	/** The definitions of each function that are not read yet. That waits until code names it. */
	readonly #unread = new Map<Value, (() => void)[]>();
	readonly #named = new Set<Value>();

	/**
	 * @param session One in which the theme has been loaded.
	 * @param known What its machine had before that.
	 */
	constructor(
		readonly session: Session,
		readonly known: Definitions,
		readonly flag: (message: string, span: Span) => void
	) {
		this.#names = new Names(session);
	}

	topLevel(form: Value, span: Span): void {
		this.#code(form, { span, variables: [], functions: [] });
	}

	/** A theme's variable is set to the value of `expression` when the theme is enabled. */
	setting(name: string, expression: Value, span: Span): void {
		if (!this.#names.isHarmless(name) || symbolsIn(expression).some((it) => it.name === ':eval'))
			this.flag(`It sets the variable ${name}.`, span);
		this.topLevel(expression, span);
	}

	#code(form: Value, context: Context): void {
		this.session.machine.budget.step(1);
		if (
			form instanceof Sym &&
			/-(hooks?|functions)$/.test(form.name) &&
			!this.#names.isOwn(form.name)
		)
			if (!isBound(context, 'variables', form)) this.flag(`It uses ${form.name}.`, context.span);
		if (!(form instanceof Cons)) return;
		if (form.span) context = { span: form.span, variables: [], functions: [], outer: context };
		const [head, ...args] = itemsOf(form);
		if (!(head instanceof Sym)) return this.#parts({ code: [head, ...args] }, context);
		const definition = this.session.machine.definition(head);
		if (definition instanceof Macro) return this.#macroCall(definition, form, context);
		// A comma is met only in a variable's setting, which is also read as it was loaded.
		if (head === COMMA || head === SPLICE) return;
		if (head === FUNCTION) return this.#callee(form, context);
		this.#function(head, context);
		if (!this.#definition(head.name, args, context)) this.#call(head.name, args, context);
	}

	#parts({ code, binds = [], sets = [], functions = [] }: Parts, outer: Context): void {
		const context = { span: outer.span, variables: binds.flatMap(symbolsIn), functions, outer };
		for (const place of sets) this.#place(place, context);
		for (const form of code) this.#code(form ?? null, context);
	}

	#place(place: Value, context: Context): void {
		const accessor = headOf(place) ?? '';
		if (/^(symbol-|default-value|get$)/.test(accessor))
			this.flag(`It sets ${show(place)}.`, context.span);
		else if (place instanceof Cons) {
			const container = /^(alist-get|nth|gethash)$/.test(accessor) ? 2 : 1;
			this.#place(itemsOf(place)[container], context);
		} else if (place instanceof Sym && !isBound(context, 'variables', place))
			if (!this.#names.isHarmless(place.name))
				this.flag(`It sets the variable ${place.name}.`, context.span);
	}

	#function(name: Sym, context: Context): void {
		if (isBound(context, 'functions', name)) return;
		this.#reach(name);
		const isKnown = this.known.has(name)
			? !policy.REACHING.has(name.name)
			: this.#unread.has(name) || this.session.machine.functions.get(name) instanceof Opaque;
		if (!isKnown) this.flag(`It calls ${name.name}.`, context.span);
	}

	#reach(name: Value): void {
		this.#named.add(name);
		for (const read of this.#unread.get(name)?.splice(0) ?? []) read();
	}

	#macroCall(macro: Macro, form: Cons, context: Context): void {
		const { machine } = this.session;
		this.#reach(form.car);
		if (!isTemplate(macro.expander))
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
		if (!this.#names.isOwn(symbol.name) || this.known.has(symbol)) {
			const message = `It defines ${symbol.name}, which is not named after the theme and may replace a function of Emacs.`;
			this.flag(message, context.span);
		}
		this.#unread.set(symbol, [...(this.#unread.get(symbol) ?? []), read]);
		// Calls are expanded with the definition that was loaded here, and this may be another.
		const loaded = this.session.machine.definition(symbol);
		const isLoaded = loaded instanceof Macro && itemsOf(loaded.expander.body)[0] === rest[1];
		if (kind === 'defmacro' ? !isLoaded : kind === 'cl-defmacro')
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
		const { span } = context;
		const effect = effectOf(this.session, this.#names, span.file, name, args);
		if (effect) this.flag(effect, span);
		if (name === 'eval' && headOf(args[0]) === 'quote') this.#code(unquote(args[0]), context);
		else if (name === 'eval') this.flag(`It evaluates ${show(args[0] ?? null)}.`, span);
		else if (name === 'custom-theme-set-variables')
			for (const entry of args.slice(1)) this.#entry(entry, context);
		const called = new Set(
			args.filter((_, i) => policy.callsArgument(name, i, nameOf(args[i - 1])))
		);
		for (const form of called) this.#callee(form, context);
		const others = args.map((form) => (called.has(form) ? null : form));
		this.#parts(partsOf(name, others), context);
	}

	/** An argument of `custom-theme-set-variables`, which may be in a branch that did not run here. */
	#entry(form: Value, { span }: Context): void {
		const isWritten = /^(quote|`)$/.test(headOf(form) ?? '');
		const [name, expression = null, , features] = isWritten ? itemsOf(itemsOf(form)[1]) : [];
		const at = (form instanceof Cons && form.span) || span;
		if (!(name instanceof Sym))
			return this.flag(`It sets the variable that ${show(form)} gives.`, at);
		this.setting(name.name, expression, at);
		if (features) this.flag(`It loads ${show(features)}.`, at);
	}
}
