import { decode } from '../../../files';
import { Newline, type Format } from '../newline';
import { codingOf, K, Kernel, type Teacher } from './kernel';
import { ANY, buildNfa, closure, type Nfa } from './nfa';
import type { Pattern } from './pattern';

interface State {
	/** The steps under way. A match may also begin at any character. */
	steps: number[];
	before: 'start' | 'word' | 'other';
	/** After a CR: whether the line matches if an LF comes next. */
	endsWell?: boolean;
}

/** All that the pattern can tell about a character. Equal kinds are one object. */
interface Kind {
	/** By the index of the pattern's atoms. */
	matches: boolean[];
	word: boolean;
	/** Its number among the kinds of characters that are not ASCII, from 1. */
	class?: number;
}

const CR = 13;
const BYTES = 256;

/**
 * A DFA for "this line has a match", in the memory of its kernel. States and character classes are
 * made only when the text leads to them. Whatever does not fit gives UNSURE, for RegExp to decide.
 */
export class Automaton implements Teacher {
	readonly kernel: Kernel;
	readonly #pattern: Pattern;
	readonly #format: Format;
	readonly #nfa: Nfa;
	readonly #lineEnd: number;
	/** Whether a match can begin only at the start of a line. */
	readonly #anchored: boolean;
	readonly #seesWords: boolean;
	readonly #states: State[] = [];
	readonly #addresses = new Map<string, number>();
	readonly #kinds = new Map<string, Kind>();
	/** By symbol: the bytes that are characters by themselves, and from 256 the classes. */
	readonly #symbols: Kind[] = [];
	#classes = 0;

	constructor(pattern: Pattern, format: Format) {
		this.#pattern = pattern;
		this.#format = format;
		const nfa = (this.#nfa = buildNfa(pattern));
		this.#lineEnd = new Newline(format).code;
		this.#anchored = closure(nfa, [nfa.start], (kind) => kind !== 'start').length === 0;
		this.#seesWords = nfa.steps.some(({ assertion: a }) => a === 'boundary' || a === 'inside');
		const coding = codingOf(format.encoding);
		this.kernel = new Kernel(this);
		for (let byte = 0; byte < (coding === K.SINGLE_BYTE ? BYTES : 128); byte++) {
			this.#define(byte, this.#kindOf(this.#charOf(byte)));
		}
		this.#address({ steps: [], before: 'start' });
	}

	classify(code: number): number {
		const char = this.#charOf(code);
		if (codingOf(this.#format.encoding) === K.DOUBLE_BYTE && /^\ufffd?$/.test(char)) {
			return code < BYTES ? K.LEAD : K.FOREIGN;
		}
		if (char.length !== 1 || /\p{Surrogate}/u.test(char)) return K.FOREIGN;
		const kind = this.#kindOf(char);
		if (!kind.class && this.#classes + 1 < K.MAX_CLASSES) {
			kind.class = ++this.#classes;
			this.#define(BYTES + kind.class, kind);
		}
		return kind.class ?? K.FOREIGN;
	}

	learn(address: number, symbol: number): number {
		const state = this.#states[(address - K.START) / K.ROW];
		const target = this.#follow(state, symbol);
		const isPlain = (other: number): boolean => other !== this.#lineEnd && other !== CR;
		this.#symbols.forEach((kind, other) => {
			const alike = kind === this.#symbols[symbol] && isPlain(symbol) && isPlain(other);
			if (alike || other === symbol) this.kernel.words[address / 4 + other] = target;
		});
		return target;
	}

	/** The backtracker reads the same symbols, from KINDS. */
	#define(symbol: number, kind: Kind): void {
		this.#symbols[symbol] = kind;
		const set = (bit: number): number =>
			(this.kernel.bytes[K.KINDS + 8 * symbol + (bit >> 3)] |= 1 << (bit & 7));
		kind.matches.forEach((matches, atom) => matches && atom < K.WORD_BIT && set(atom));
		if (kind.word) set(K.WORD_BIT);
	}

	#follow(state: State, symbol: number): number {
		const match = this.#nfa.exact ? K.MATCH : K.UNSURE;
		const endsHere = (): boolean => this.#reach(state).includes(0);
		if (symbol === this.#lineEnd) return (state.endsWell ?? endsHere()) ? match : K.START;
		const kind = this.#symbols[symbol];
		const reached = this.#reach(state, kind);
		if (reached.includes(0)) return match;
		const steps = new Set<number>();
		for (const index of reached) {
			const { atom, next } = this.#nfa.steps[index];
			if (atom === ANY || kind.matches[atom!]) steps.add(next[0]);
		}
		const endsWell = symbol === CR ? endsHere() : undefined;
		if (this.#anchored && steps.size === 0 && !endsWell) return K.DEAD;
		const before = kind.word ? 'word' : 'other';
		return this.#address({ steps: [...steps].sort((a, b) => a - b), before, endsWell });
	}

	/** Where a state leads before a character of this kind, or else at the end of the line. */
	#reach({ steps, before }: State, kind?: Kind): number[] {
		const boundary = (before === 'word') !== (kind?.word ?? false);
		const holding = { start: before === 'start', end: !kind, boundary, inside: !boundary };
		return closure(this.#nfa, [this.#nfa.start, ...steps], (assertion) => holding[assertion]);
	}

	#address(state: State): number {
		const key = `${state.before} ${state.endsWell} ${state.steps}`;
		let address = this.#addresses.get(key);
		if (address) return address;
		if (this.#states.length === K.MAX_STATES) return K.UNSURE;
		address = K.START + K.ROW * (this.#states.push(state) - 1);
		this.#addresses.set(key, address);
		this.kernel.words.fill(K.UNKNOWN, address / 4, (address + K.ROW) / 4);
		return address;
	}

	#charOf(code: number): string {
		const { encoding } = this.#format;
		if (encoding.startsWith('utf')) return String.fromCharCode(code);
		return decode(Uint8Array.from(code < BYTES ? [code] : [code >> 8, code]), encoding);
	}

	#kindOf(char: string): Kind {
		const matches = this.#pattern.atoms.map(({ regexp }) => regexp.test(char));
		const word = this.#seesWords && this.#pattern.word.test(char);
		const key = [word, ...matches].map(Number).join('');
		if (!this.#kinds.has(key)) this.#kinds.set(key, { matches, word });
		return this.#kinds.get(key)!;
	}
}
