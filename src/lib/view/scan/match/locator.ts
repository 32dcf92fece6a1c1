import { K } from './kernel';
import { Line } from './line';
import { buildNfa, type Capture, type Nfa, type Step } from './nfa';
import type { Sieve } from './sieve';

const STEP_WORDS = 4;

interface Program {
	words: number[];
	/** The address of the first step. */
	first: number;
}

/** Lays an automaton out for the kernel's backtracker, if that can run it. */
function assemble({ steps, start, ordered }: Nfa): Program | undefined {
	if (!ordered || steps.length > K.MAX_PROGRAM) return undefined;
	if (steps.some(({ atom }) => atom !== undefined && atom >= K.WORD_BIT)) return undefined;
	const isIdle = ({ atom, assertion, save, next }: Step): boolean =>
		next.length === 1 && (atom ?? assertion ?? save) === undefined;
	const address = (index = 0): number => {
		while (isIdle(steps[index])) index = steps[index].next[0];
		return K.PROGRAM + 4 * STEP_WORDS * index;
	};
	const operation = ({ atom, assertion, save, next }: Step): number[] => {
		if (atom !== undefined) return [K.ATOM, atom];
		if (save !== undefined) return [K.SAVE, save];
		if (assertion === 'start') return [K.AT_START, 0];
		if (assertion === 'end') return [K.AT_END, 0];
		if (assertion) return [K.AT_BOUNDARY, assertion === 'boundary' ? 1 : 0];
		return next.length === 2 ? [K.FORK, address(next[1])] : [K.ACCEPT, 0];
	};
	const words = steps.flatMap((step) => [...operation(step), address(step.next[0]), 0]);
	return { words, first: address(start) };
}

/**
 * Tells where the matches of a line and their groups lie, in bytes. The kernel does that without
 * decoding; RegExp takes the patterns and the lines that it cannot.
 */
export class Locator {
	/** A row for each match of the last `locate`: its start and end, then those of each capture. */
	spans: Int32Array = new Int32Array();
	readonly columns: number;

	readonly #sieve: Sieve;
	readonly #captures: Capture[];
	readonly #regexp: RegExp;
	readonly #program: Program | undefined;
	#bytes: Uint8Array = new Uint8Array();
	#kernelSpans: Int32Array | undefined;
	#ownSpans = new Int32Array();
	#marked = false;

	constructor(sieve: Sieve, captures: Capture[]) {
		this.#sieve = sieve;
		this.#captures = captures;
		this.columns = 2 + 2 * captures.length;
		const { source, flags } = sieve.regexp;
		this.#regexp = new RegExp(source, captures.length > 0 ? `${flags}d` : flags);
		this.#program = assemble(buildNfa(sieve.pattern, captures));
	}

	/** Turns to the chunk that the sieve has just sifted. */
	enter(bytes: Uint8Array): void {
		const { kernel, newline } = this.#sieve;
		this.#bytes = bytes;
		this.#kernelSpans = undefined;
		if (!this.#program || bytes.length % newline.unit !== 0) return;
		kernel.words.set(this.#program.words, K.PROGRAM / 4);
		this.#marked = this.#sieve.markStarts(bytes);
		this.#kernelSpans = kernel.words.subarray(K.SPANS / 4);
	}

	/**
	 * Finds the matches that start between `from` and `to` in the line from `start` to `end`, line
	 * end included. Returns how many there are.
	 */
	locate(start: number, end: number, from: number, to: number): number {
		if (this.#kernelSpans) {
			const { kernel, newline } = this.#sieve;
			const textEnd = Math.max(start, newline.trim(this.#bytes, end));
			const limit = to === end ? textEnd + 1 : Math.min(to, textEnd);
			const { first } = this.#program!;
			this.spans = this.#kernelSpans;
			const count = kernel.run.listMatches(
				first,
				this.columns,
				this.#marked,
				start,
				textEnd,
				from,
				limit
			);
			if (count >= 0) return count;
		}
		return this.#ask(start, end, from, to);
	}

	#ask(start: number, end: number, from: number, to: number): number {
		const line = new Line(this.#bytes.subarray(start, end), this.#sieve.format);
		let length = 0;
		const add = (position: number): void => {
			if (length === this.#ownSpans.length) {
				const larger = new Int32Array(2 * length + this.columns);
				larger.set(this.#ownSpans);
				this.#ownSpans = larger;
			}
			this.#ownSpans[length++] = start + line.offsetOf(position);
		};
		for (const { index, indices, 0: text } of line.matches(
			this.#regexp,
			from - start,
			to - start
		)) {
			add(index);
			add(index + text.length);
			for (const capture of this.#captures) {
				const span = typeof capture === 'number' ? indices![capture] : indices!.groups![capture];
				add(span?.[0] ?? 0);
				add(span?.[1] ?? 0);
			}
		}
		this.spans = this.#ownSpans;
		return length / this.columns;
	}
}
