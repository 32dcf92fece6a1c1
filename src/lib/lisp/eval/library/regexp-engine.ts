// Emacs regexps. The engine's own cannot be stopped once they backtrack; these pay for each step.
import type { Budget } from '../budget';
import { signal } from '../errors';

/** Matches at an offset, then hands the offset after the match to `next`. */
type Node = (at: number, next: (end: number) => boolean) => boolean;
/** The start and end of each group. */
export type Groups = (number | undefined)[];

const WORD = /[\p{L}\p{N}$%]/u;
const SYMBOL = /[\p{L}\p{N}$%_+\-*/&|<>=]/u;
const CLASSES = new Map(
	Object.entries({
		alpha: /\p{L}/u,
		alnum: /[\p{L}\p{N}]/u,
		digit: /\d/,
		xdigit: /[\da-fA-F]/,
		upper: /\p{Lu}/u,
		lower: /\p{Ll}/u,
		space: /\s/,
		blank: /[\t\p{Zs}]/u,
		punct: /[!-/:-@[-`{-~\p{P}]/u,
		word: WORD,
		ascii: /[\0-\x7f]/,
		nonascii: /[^\0-\x7f]/,
		cntrl: /[\0-\x1f]/,
		graph: /[^\s\0-\x1f]/,
		print: /[^\0-\x1f]/
	})
);
const SYNTAXES: Record<string, RegExp> = { '-': /\s/, ' ': /\s/, w: WORD, _: /[_+\-*/&|<>=]/ };

export class Regexp {
	readonly #root: Node;
	#offset = 0;
	#count = 0;
	#text = '';
	#groups: Groups = [];

	constructor(
		readonly source: string,
		readonly foldsCase: boolean,
		readonly budget: Budget
	) {
		budget.step(source.length);
		this.#root = this.#alternatives();
		if (this.#offset < source.length) this.#invalid('Unmatched ) or \\)');
	}

	search(text: string, from: number): Groups | undefined {
		this.#text = text;
		for (let start = from; start <= text.length; start++) {
			const groups: Groups = (this.#groups = [start]);
			this.budget.step(1);
			if (this.#root(start, (end) => ((groups[1] = end), true))) return groups;
		}
		return undefined;
	}

	#invalid(reason: string): never {
		signal('invalid-regexp', reason);
	}

	#take(pattern: RegExp): RegExpExecArray | null {
		pattern.lastIndex = this.#offset;
		const match = pattern.exec(this.source);
		if (match) this.#offset = pattern.lastIndex;
		return match;
	}

	#atBranchEnd(): boolean {
		return /^(\\[|)]|$)/.test(this.source.slice(this.#offset, this.#offset + 2));
	}

	#alternatives(): Node {
		const branches = [this.#branch()];
		while (this.#take(/\\\|/y)) branches.push(this.#branch());
		return (at, next) => branches.some((branch) => (this.budget.step(1), branch(at, next)));
	}

	#branch(): Node {
		const nodes: Node[] = [];
		if (this.#take(/\^/y)) nodes.push(this.#anchor((before = '\n') => before === '\n'));
		while (!this.#atBranchEnd()) nodes.push(this.#repeated(this.#atom()));
		const from = (i: number, at: number, next: (end: number) => boolean): boolean =>
			i === nodes.length ? next(at) : nodes[i](at, (end) => from(i + 1, end, next));
		return (at, next) => from(0, at, next);
	}

	#repeated(node: Node): Node {
		const match = this.#take(/([*+?])(\?)?|\\\{(\d*)(,(\d*))?\\\}/y);
		if (!match) return node;
		const [, mark, lazy, low, comma, high] = match;
		const min = mark ? Number(mark === '+') : Number(low);
		const max = mark ? (mark === '?' ? 1 : Infinity) : comma ? Number(high || Infinity) : min;
		const from = (count: number, at: number, next: (end: number) => boolean): boolean => {
			this.budget.step(1);
			const more = (): boolean =>
				count < max && node(at, (end) => (end > at || count < min) && from(count + 1, end, next));
			return count < min ? more() : lazy ? next(at) || more() : more() || next(at);
		};
		return this.#repeated((at, next) => from(0, at, next));
	}

	#anchor(holds: (before?: string, after?: string) => boolean): Node {
		return (at, next) => holds(this.#text[at - 1], this.#text[at]) && next(at);
	}

	#edge(inside: RegExp, holds: (before: boolean, after: boolean) => boolean): Node {
		return this.#anchor((before = '', after = '') =>
			holds(inside.test(before), inside.test(after))
		);
	}

	#character(accepts: (char: string) => boolean, isNegated = false): Node {
		return (at, next) => {
			const char = this.#text[at];
			this.budget.step(1);
			if (char === undefined) return false;
			const isIn =
				accepts(char) ||
				(this.foldsCase && (accepts(char.toLowerCase()) || accepts(char.toUpperCase())));
			return isIn !== isNegated && next(at + 1);
		};
	}

	#atom(): Node {
		const char = this.source[this.#offset++];
		if (char === '\\') return this.#escape();
		if (char === '[') return this.#set();
		if (char === '.') return this.#character((other) => other !== '\n');
		if (char === '$' && this.#atBranchEnd())
			return this.#anchor((_, after = '\n') => after === '\n');
		return this.#character((other) => other === char);
	}

	#set(): Node {
		const isNegated = Boolean(this.#take(/\^/y));
		const tests: ((char: string) => boolean)[] = [];
		while (tests.length === 0 || !this.#take(/]/y)) {
			const [, name, low, high = low] =
				this.#take(/\[:([a-z]+):]|([^])(?:-([^\]]))?/y) ?? this.#invalid('Unmatched [ or [^');
			const named = name && (CLASSES.get(name) ?? this.#invalid('Invalid character class name'));
			tests.push((char) => (named ? named.test(char) : char >= low && char <= high));
		}
		return this.#character((char) => {
			this.budget.step(tests.length >> 2);
			return tests.some((test) => test(char));
		}, isNegated);
	}

	#group(): Node {
		const label = this.#take(/\?(\d{0,3}):/y);
		const number = label ? Number(label[1]) : this.#count + 1;
		this.#count = Math.max(this.#count, number);
		const body = this.#alternatives();
		if (!this.#take(/\\\)/y)) this.#invalid('Unmatched ( or \\(');
		if (number === 0) return body;
		return (at, next) =>
			body(at, (end) => {
				const groups = this.#groups;
				const old = [groups[2 * number], groups[2 * number + 1]];
				[groups[2 * number], groups[2 * number + 1]] = [at, end];
				return next(end) || (([groups[2 * number], groups[2 * number + 1]] = old), false);
			});
	}

	#reference(number: number): Node {
		return (at, next) => {
			const [from, to] = this.#groups.slice(2 * number);
			const part = this.#text.slice(from, to);
			this.budget.step(part.length);
			return from !== undefined && this.#text.startsWith(part, at) && next(at + part.length);
		};
	}

	#escape(): Node {
		const [char] = this.#take(/_[<>]|[sS][^]|[^]/y) ?? this.#invalid('Trailing backslash');
		if (/^[1-9]/.test(char)) return this.#reference(Number(char));
		if (/^[wWsS]/.test(char)) {
			const syntax = SYNTAXES[char[1] ?? 'w'] ?? CLASSES.get('punct');
			return this.#character((other) => syntax.test(other), /^[WS]/.test(char));
		}
		switch (char) {
			case '(':
				return this.#group();
			case '`':
				return this.#anchor((before) => before === undefined);
			case "'":
				return this.#anchor((_, after) => after === undefined);
			case 'b':
			case 'B':
				return this.#edge(WORD, (before, after) => (before !== after) === (char === 'b'));
			case '<':
			case '_<':
				return this.#edge(char === '<' ? WORD : SYMBOL, (before, after) => !before && after);
			case '>':
			case '_>':
				return this.#edge(char === '>' ? WORD : SYMBOL, (before, after) => before && !after);
		}
		return this.#character((other) => other === char);
	}
}
