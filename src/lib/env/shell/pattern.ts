// Shell patterns. Quoted characters arrive with a backslash before them.
import { LimitError, MAX_NESTING } from '../limits';
import { bracket } from './regex';

type Token =
	| { type: 'text'; text: string }
	| { type: 'set'; set: RegExp }
	| { type: 'star' }
	| { type: 'group'; operator: string; choices: Token[][] };

export interface PatternOptions {
	extglob?: boolean;
	nocase?: boolean;
}

export const escapePattern = (text: string): string =>
	text.replace(/[\\*?[\]()|!@+^&#%-]/g, '\\$&');
export const unescapePattern = (pattern: string): string => pattern.replace(/\\([^])/g, '$1');

export function hasWildcard(pattern: string, extglob: boolean): boolean {
	const bare = pattern.replace(/\\[^]/g, 'x');
	const opened = bare.indexOf('[');
	const closed = opened >= 0 && bare.includes(']', opened + 1);
	return closed || /[*?]/.test(bare) || (extglob && /[+@!]\(/.test(bare));
}

/**
 * Matches by following the set of positions that each token can reach. That never backtracks,
 * and gives the shortest and the longest match alike, as `${name#…}` and `${name##…}` need.
 */
export class Pattern {
	readonly #tokens: Token[];
	readonly #nocase: boolean;

	constructor(pattern: string, { extglob = false, nocase = false }: PatternOptions = {}) {
		const chars = [...pattern];
		const lastParen = chars.lastIndexOf(')');
		let at = 0;
		const read = (depth: number): Token[] => {
			if (depth > MAX_NESTING)
				throw new LimitError(`A pattern nests more than ${MAX_NESTING} deep`);
			const tokens: Token[] = [];
			while (at < chars.length && !(depth > 0 && '|)'.includes(chars[at]))) {
				const char = chars[at++];
				const set = char === '[' && bracket(chars, at - 1, true);
				if (extglob && chars[at] === '(' && at < lastParen && '?*+@!'.includes(char)) {
					const choices: Token[][] = [];
					while (at < chars.length && chars[at++] !== ')') choices.push(read(depth + 1));
					tokens.push({ type: 'group', operator: char, choices });
				} else if (set) {
					tokens.push({ type: 'set', set: new RegExp(set[0], nocase ? 'yui' : 'yu') });
					at = set[1] + 1;
				} else if (char === '?') tokens.push({ type: 'set', set: /[^]/uy });
				else if (char === '*') tokens.push({ type: 'star' });
				else {
					const text = char === '\\' ? (chars[at++] ?? char) : char;
					const last = tokens.at(-1);
					if (last?.type === 'text') last.text += text;
					else tokens.push({ type: 'text', text });
				}
			}
			return tokens;
		};
		this.#tokens = read(0);
		this.#nocase = nocase;
	}

	test(text: string): boolean {
		return this.ends(text, 0).at(-1) === text.length;
	}

	/** Where the matches that start at `from` end, in rising order. */
	ends(text: string, from: number): number[] {
		return this.#follow(this.#tokens, text, [from]);
	}

	#follow(tokens: Token[], text: string, starts: number[]): number[] {
		for (const token of tokens) {
			if (starts.length === 0) break;
			starts = this.#step(token, text, starts);
		}
		return starts;
	}

	#step(token: Token, text: string, starts: number[]): number[] {
		if (token.type === 'star') return positions(text, starts[0]);
		if (token.type === 'text') {
			const { length } = token.text;
			const fits = (at: number): boolean =>
				this.#nocase
					? text.slice(at, at + length).toLowerCase() === token.text.toLowerCase()
					: text.startsWith(token.text, at);
			return starts.filter(fits).map((at) => at + length);
		}
		if (token.type === 'set') {
			const { set } = token;
			return starts.flatMap((at) => ((set.lastIndex = at), set.test(text) ? set.lastIndex : []));
		}
		const once = (from: number[]): number[] =>
			token.choices.flatMap((choice) => this.#follow(choice, text, from));
		const ends = new Set('?*'.includes(token.operator) ? starts : []);
		if (token.operator === '!') {
			for (const start of starts) {
				const taken = new Set(once([start]));
				for (const end of positions(text, start)) if (!taken.has(end)) ends.add(end);
			}
		} else {
			for (const end of once(starts)) ends.add(end);
			// A set also visits what is added while it is walked.
			if ('*+'.includes(token.operator)) for (const at of ends) once([at]).forEach(ends.add, ends);
		}
		return [...ends].sort((a, b) => a - b);
	}
}

/** Each boundary between characters, from `from` to the end. */
export function positions(text: string, from = 0): number[] {
	const all: number[] = [];
	for (let at = from; at <= text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) all.push(at);
	return all;
}
