import { intern, list, type Span, type Sym, type Value } from '../values';
import { fail, Signal } from './errors';

/** The global and dynamic values of symbols, and their property lists. */
export class Variables {
	/** Declared with `defvar`, so bound dynamically everywhere. */
	readonly special = new Set<Sym>();
	readonly #values = new Map<Sym, Value | undefined>();
	readonly #aliases = new Map<Sym, Sym>();
	readonly #shadowed: [Sym, Value | undefined][] = [];
	readonly #properties = new Map<Value, Map<Value, Value>>();

	/** The variable that an alias stands for, or the symbol itself. */
	resolve(symbol: Sym): Sym {
		return (this.#aliases.size > 0 && this.#aliases.get(symbol)) || symbol;
	}

	alias(symbol: Sym, base: Sym): void {
		if (this.resolve(base) === symbol) fail(`The variable ${symbol.name} would be its own alias.`);
		this.#aliases.set(symbol, this.resolve(base));
		this.special.add(symbol).add(base);
	}

	peek(symbol: Sym): Value | undefined {
		return this.#values.get(this.resolve(symbol));
	}

	get(symbol: Sym, span?: Span): Value {
		const value = this.peek(symbol);
		if (value !== undefined) return value;
		throw Object.assign(new Signal(intern('void-variable'), list(symbol)), { span });
	}

	/** Undefined makes it void. */
	set(symbol: Sym, value: Value | undefined): void {
		this.#values.set(this.resolve(symbol), value);
	}

	define(name: string, value: Value): void {
		this.special.add(intern(name));
		this.set(intern(name), value);
	}

	/** For `unwind`. */
	get mark(): number {
		return this.#shadowed.length;
	}

	bind(symbol: Sym, value: Value): void {
		this.#shadowed.push([symbol, this.peek(symbol)]);
		this.set(symbol, value);
	}

	unwind(mark: number): void {
		while (this.#shadowed.length > mark) this.set(...this.#shadowed.pop()!);
	}

	property(symbol: Value, name: Value): Value {
		return this.#properties.get(symbol)?.get(name) ?? null;
	}

	setProperty(symbol: Value, name: Value, value: Value): Value {
		const properties = this.#properties.get(symbol) ?? new Map<Value, Value>();
		this.#properties.set(symbol, properties.set(name, value));
		return value;
	}
}
