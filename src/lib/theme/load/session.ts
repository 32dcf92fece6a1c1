import { Cons, intern, MAX_NESTING, Sym, type Form, type Span, type Value } from '../../lisp';
import { createMachine, DYNAMIC, expandName, fail, LEXICAL, printed } from '../../lisp/eval';
import type { Failure, Host, Machine } from '../../lisp/eval';
import type { Datum, Diagnostic, FaceDefinition, Theme, ThemeFiles } from '../model';
import { toDatum } from './datum';
import { contains, isLexical, MAX_SOURCE, missing, readSource, Sources, startOf } from './sources';

/** Those past this number are only counted. */
export const MAX_DIAGNOSTICS = 200;
const MAX_MESSAGE = 500;
/** About what the forms of a file take, for each of its characters. */
const BYTES_PER_CHARACTER = 16;

/** One run of Lisp over the opened files, and all that it has defined. */
export class Session implements Host {
	readonly machine: Machine = createMachine(this);
	readonly sources: Sources;
	/** The forms of each file that was loaded, in the order of loading. */
	readonly loaded = new Map<string, Form[]>();
	/** The files that Lisp has read as data, with the forms that it took from each. */
	readonly data = new Map<string, Form[]>();
	readonly features = new Set<Value>();
	/** By name, the latest last. */
	readonly themes = new Map<Value, Theme>();
	readonly faceDefinitions = new Map<Value, FaceDefinition>();
	/** The top-level form that is being evaluated. */
	topLevel: Span;
	/** Whether the Lisp has asked what kind of display it is on. */
	askedDisplay = false;
	readonly #diagnostics = new Map<string, Diagnostic>();
	#leftOut = 0;

	constructor(
		files: ThemeFiles,
		readonly path: string,
		readonly isGraphic: boolean
	) {
		this.sources = new Sources(files);
		this.topLevel = startOf(path);
	}

	get diagnostics(): Diagnostic[] {
		const diagnostics = [...this.#diagnostics.values()];
		if (this.#leftOut === 0) return diagnostics;
		const message = `${this.#leftOut.toLocaleString('en')} more problems are not listed.`;
		return [...diagnostics, { severity: 'warning', message, span: startOf(this.path) }];
	}

	note(severity: Diagnostic['severity'], text: string, span = this.topLevel): void {
		const message = text.length > MAX_MESSAGE ? `${text.slice(0, MAX_MESSAGE)}…` : text;
		const key = `${span.from} ${span.file} ${message}`;
		if (this.#diagnostics.has(key)) return;
		if (this.#diagnostics.size === MAX_DIAGNOSTICS) this.#leftOut++;
		else this.#diagnostics.set(key, { severity, message, span });
	}

	/** A failure inside a function is shown where the function was called, and says where it arose. */
	report({ message, span }: Failure, around = this.topLevel): void {
		if (!span || contains(around, span)) this.note('error', message, span ?? around);
		else this.note('error', `${message} (In ${span.file}, line ${span.line}.)`, around);
		this.machine.budget.step(100);
	}

	/** Some variants of a family load only after another one has loaded their common file. */
	autoload({ name }: Sym, span: Span | undefined): void {
		const path = this.sources.findDefinition(name, this.topLevel.file);
		if (path === undefined || this.loaded.has(path)) return;
		const message = `${name} is defined in ${path}, which is not required. Emacs needs that file loaded first.`;
		this.note('warning', message, span);
		this.load(path);
	}

	textOf(path: string): string {
		const text = this.sources.files.get(path) ?? missing(path);
		if (text.length > MAX_SOURCE)
			fail(`${path} is longer than the limit of ${MAX_SOURCE.toLocaleString('en')} characters.`);
		return text;
	}

	load(path: string): void {
		const m = this.machine;
		const text = this.textOf(path);
		m.budget.allocate(text.length * BYTES_PER_CHARACTER);
		const { forms, errors } = readSource(text, path);
		this.loaded.set(path, forms);
		for (const error of errors) this.note('error', error.message, error.span);
		const [outer, scope] = [this.topLevel, isLexical(text) ? LEXICAL : DYNAMIC];
		const mark = m.variables.mark;
		try {
			m.variables.bind(intern('load-file-name'), expandName(path));
			m.variables.bind(intern('load-true-file-name'), expandName(path));
			m.variables.bind(intern('lexical-binding'), scope.isLexical ? intern('t') : null);
			for (const { value, span } of forms)
				m.attempt((this.topLevel = span), () => m.eval(value, scope, span));
		} finally {
			m.variables.unwind(mark);
			this.topLevel = outer;
		}
	}

	/** A lasting copy, which is paid for first. What is endless or too deep to print is refused. */
	datum(value: Value): Datum {
		this.#pay(value, 0);
		return toDatum(value);
	}

	#pay(value: Value, depth: number): void {
		const m = this.machine;
		if (depth > MAX_NESTING) fail('A value is too deeply nested.');
		for (; value instanceof Cons; value = value.cdr) {
			m.budget.cells(2);
			this.#pay(value.car, depth + 1);
		}
		const text = value instanceof Sym ? value.name : value;
		if (typeof text === 'string') m.budget.allocate(4 * text.length);
		else if (typeof text === 'object' && text !== null) printed(m, value);
	}
}
