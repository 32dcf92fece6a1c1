// Reads words: quotes, and everything that starts with `$` or a backquote.
import { Cursor } from './cursor';
import { unescape } from './escapes';
import type { Node, Parameter, Part, Word } from './syntax';

/** `inner` is the word of a `${name:-word}` that stands between double quotes. */
type Quoting = 'none' | 'double' | 'inner' | 'heredoc';

interface Reading {
	quoting: Quoting;
	/** Characters that end the reading. */
	stops: string;
	/** Brackets inside which nothing stops. */
	pair?: string;
	/** Set for a whole word; gets the offsets of its braces and commas. */
	braces?: number[];
}

/** What a backslash escapes. Without quotes, it escapes everything. */
const ESCAPED = { double: '$`"\\', inner: '$`"\\}', heredoc: '$`\\' };
const WORD_END = ' \t\n;&|()<>';
const PLAIN = /[\w.=-]+/y;
const NAME = /[A-Za-z_]\w*|[\d@*#?$!-]/y;
const BRACED_NAME = /[A-Za-z_]\w*|\d+|[@*#?$!-]/y;
const PREFIX = /#(?=\w+[[}]|[@*#?$!-]\})|!(?=[\w@*#?])/y;
const OPERATOR = /:?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|~~?|@[A-Za-z](?=\})|[@*](?=\})|:(?!\})/y;

export abstract class WordReader extends Cursor {
	/** The shell options that change how text is read. */
	extglob = false;
	utf8 = true;
	/** Where `((` has turned out to be two parentheses; without this, nested retries multiply. */
	readonly #notArithmetic = new Set<number>();

	/** Reads commands and the closing parenthesis. */
	protected abstract substitution(): Node;

	/** Reads a word, which is empty if none starts here. */
	word(stops = WORD_END, pair?: string): Word {
		const from = this.at;
		const braces: number[] = [];
		const parts = this.parts({ quoting: 'none', stops, pair, braces });
		return { raw: this.text.slice(from, this.at), parts, braces: braces.map((at) => at - from) };
	}

	/** Reads on after `[`, up to and including `]`. */
	subscript(): Part[] {
		return this.#closed({ quoting: 'none', stops: ']', pair: '[]' });
	}

	/** Reads `((…))`, or stays put where that is something else. */
	arithmetic(): Part[] | undefined {
		const from = this.at;
		if (this.#notArithmetic.has(from) || !this.take('((')) return undefined;
		const parts = this.#closed({ quoting: 'inner', stops: ')', pair: '()' });
		if (this.take(')')) return parts;
		this.#notArithmetic.add((this.at = from));
	}

	parts(reading: Reading): Part[] {
		return this.nested(() => this.#parts(reading));
	}

	#parts({ quoting, stops, pair = '', braces }: Reading): Part[] {
		const parts: Part[] = [];
		const add = (text: string, quoted = quoting !== 'none'): void => {
			const last = parts.at(-1);
			if (last?.type === 'text' && last.quoted === quoted) last.text += text;
			else parts.push({ type: 'text', text, quoted });
		};
		const line = this.line;
		let depth = 0;
		/** In `"${name:-'}'}"` the single quotes stay, and yet hide the brace. */
		let hidden = false;
		/** Between such single quotes, double quotes vanish and make backslashes vanish too. */
		let doubled = false;
		while (!this.ended) {
			const char = this.text[this.at];
			const next = this.text[this.at + 1];
			if (braces && next === '(' && !pair && (char === '<' || char === '>')) {
				this.at += 2;
				parts.push({ type: 'process', body: this.substitution(), reads: char === '<' });
				continue;
			}
			if (depth === 0 && !hidden && stops.includes(char)) break;
			if (char === "'" && quoting === 'inner' && stops === '}') hidden = !hidden;
			this.at++;
			if (hidden && char === '\\' && (next === "'" || (doubled && !/[$`"\\]/.test(next)))) {
				if (!doubled) add(char);
			} else if (hidden && char === '"') {
				doubled = !doubled;
			} else if (char === '\\' && next !== undefined) {
				this.at++;
				if (next === '\n') continue;
				add(quoting === 'none' || ESCAPED[quoting].includes(next) ? next : char + next, true);
			} else if (char === "'" && quoting === 'none') {
				add((this.take(/[^']*'/y) ?? this.unclosed("'", this.line)).slice(0, -1), true);
			} else if (char === '"' && quoting !== 'heredoc') {
				parts.push({ type: 'double', parts: this.#closed({ quoting: 'double', stops: '"' }) });
			} else if (char === '`') {
				parts.push(this.#backquote(quoting));
			} else if (char === '$') {
				const part = this.#dollar(quoting);
				if (part) parts.push(part);
				else if (next !== '"' || quoting === 'double' || quoting === 'heredoc') add(char);
			} else if (braces && this.extglob && next === '(' && '?*+@!'.includes(char)) {
				this.at++;
				depth++;
				add(char + next);
			} else {
				if (char === pair[0] || (!pair && depth > 0 && char === '(')) depth++;
				else if (depth > 0 && char === (pair[1] ?? ')')) depth--;
				if ('{,}'.includes(char)) braces?.push(this.at - 1);
				add(char + (this.take(PLAIN) ?? ''));
			}
		}
		if (depth > 0) this.unclosed(pair[1] ?? ')', line);
		return parts;
	}

	/** Reads parts and the character that ends them. */
	#closed(reading: Reading): Part[] {
		const line = this.line;
		const parts = this.parts(reading);
		if (!this.take(reading.stops)) this.unclosed(reading.stops, line);
		return parts;
	}

	/** Reads up to a closer that no backslash hides, and past it. */
	#until(closer: string): string {
		const [from, line] = [this.at, this.line];
		while (!this.ended && this.text[this.at] !== closer)
			this.at += this.text[this.at] === '\\' ? 2 : 1;
		if (this.ended) this.unclosed(closer, line);
		return this.text.slice(from, this.at++);
	}

	#backquote(quoting: Quoting): Part {
		const line = this.line;
		const escape = quoting === 'double' ? /\\([$`\\"])/g : /\\([$`\\])/g;
		return { type: 'backquote', text: this.#until('`').replace(escape, '$1'), line };
	}

	#dollar(quoting: Quoting): Part | undefined {
		if ((quoting === 'none' || quoting === 'inner') && this.take("'")) {
			const text = unescape(this.#until("'"), 'ansi', this.utf8).split('\0')[0];
			return { type: 'text', text, quoted: true };
		}
		const parts = this.take('[') ? this.subscript() : this.arithmetic();
		if (parts) return { type: 'arithmetic', parts };
		if (this.take('(')) return { type: 'command', body: this.substitution() };
		if (this.take('{')) return this.#parameter(quoting);
		const name = this.take(NAME);
		return name === undefined ? undefined : { type: 'parameter', name };
	}

	#parameter(quoting: Quoting): Part {
		const [from, line] = [this.at - 2, this.line];
		const prefix = this.take(PREFIX);
		const part: Parameter = { type: 'parameter', prefix, name: this.take(BRACED_NAME) ?? '' };
		if (/^[A-Za-z_]/.test(part.name) && this.take('[')) {
			part.index = (this.take(/[@*]\]/y)?.[0] as '@' | '*' | undefined) ?? this.subscript();
		}
		const operator = (part.operator = this.take(OPERATOR));
		if (operator === ':') {
			part.first = this.parts({ quoting: 'inner', stops: ':}', pair: '()' });
			if (this.take(':')) part.second = this.parts({ quoting: 'inner', stops: '}' });
		} else if (operator?.[0] === '/') {
			const slash = operator === '//' && this.take('/');
			part.first = this.parts({ quoting: 'none', stops: '/}' });
			if (slash) part.first.unshift({ type: 'text', text: '/', quoted: true });
			if (this.take('/')) part.second = this.parts({ quoting: 'none', stops: '}' });
		} else if (operator) {
			const inner = quoting !== 'none' && /[-=?+]/.test(operator);
			part.first = this.parts({ quoting: inner ? 'inner' : 'none', stops: '}' });
		}
		const wrong = /^[@*]$/.test(operator ?? '') ? prefix !== '!' : prefix === '#' && operator;
		if (part.name && !wrong && this.take('}')) return part;
		this.parts({ quoting: 'none', stops: '}' });
		if (!this.take('}')) this.unclosed('}', line);
		return { type: 'bad', raw: this.text.slice(from, this.at) };
	}
}
