import { encode, isDoubleByte } from '../../../files';
import type { Query } from '../../types';
import type { Chunk } from '../chunks';
import { Newline, type Format } from '../newline';
import { compileQuery } from '../query';
import { Automaton } from './automaton';
import { codingOf, type Kernel } from './kernel';
import { Line } from './line';
import { needlesOf, type Requirements } from './needles';
import { parsePattern, type Pattern } from './pattern';
import { Prefilter, SAMPLE_SIZE } from './prefilter';
import { RowTexts } from './row-texts';

/** The matching lines of a chunk. Valid until the sieve is used again. */
export interface Selection {
	count: number;
	/** Three numbers a line: its start, its end with the line end, and how many lines precede it. */
	rows: Int32Array;
	/** How many lines the chunk has in all. */
	lines: number;
}

/** Cycles per byte of running the automaton over everything. A dearer prefilter is dropped. */
const AUTOMATON_COST = 3;

/**
 * Picks the lines that a query matches, in up to three stages: a SIMD prefilter finds the bytes
 * that a match needs, an automaton judges their lines, and RegExp decides what it could not.
 */
export class Sieve {
	readonly regexp: RegExp;
	readonly pattern: Pattern;
	/** Holds the chunk that was sifted last. */
	readonly kernel: Kernel;
	readonly newline: Newline;
	/** Ends a fragment. With a bare LF, a last CR of its text would pass for part of that. */
	readonly #lineEnd: Uint8Array;
	readonly #needs: Requirements;
	#prefilter: Prefilter | undefined;
	#leading: Prefilter | undefined;
	#sampled = -1;

	constructor(
		query: Query,
		readonly format: Format
	) {
		this.regexp = compileQuery(query);
		this.newline = new Newline(format);
		this.#lineEnd = encode(format.eol === '\r' ? '\r' : '\r\n', format.encoding);
		this.pattern = parsePattern(this.regexp);
		this.kernel = new Automaton(this.pattern, format).kernel;
		this.#needs = needlesOf(this.pattern.root, format);
	}

	/** `bytes` holds whole lines. */
	select(bytes: Uint8Array): Selection {
		const lines = this.#load(bytes);
		const rows = this.#sift();
		return { count: this.#confirm(bytes, rows), rows, lines };
	}

	/** Has the kernel mark where a match may start in `bytes`, which it holds. False if it cannot. */
	markStarts(bytes: Uint8Array): boolean {
		const { leading } = this.#needs;
		// In a double-byte encoding, a marked place may lie inside a character.
		if (!leading || isDoubleByte(this.format.encoding)) return false;
		return (this.#leading ??= new Prefilter(leading, bytes)).mark(this.kernel);
	}

	/** False if a fragment surely holds no match. */
	suspects({ bytes }: Chunk): boolean {
		// Half a UTF-16 unit at the end of a file would put the added line end out of step.
		if (bytes.length % this.newline.unit !== 0) return true;
		this.#load(bytes, this.newline.endsAt(bytes) ? [] : this.#lineEnd);
		return this.#sift().length > 0;
	}

	/** Whether a match starts in a fragment's own part. */
	test(fragment: Chunk): boolean {
		if (!this.suspects(fragment)) return false;
		const { bytes, from, to } = fragment;
		return !new Line(bytes, this.format).matches(this.regexp, from, to).next().done;
	}

	/** Keeps the rows that are sure or that RegExp confirms, and counts them. */
	#confirm(bytes: Uint8Array, rows: Int32Array): number {
		const { regexp } = this;
		const texts = new RowTexts(bytes, rows, this.format);
		let kept = 0;
		for (let i = 0; i < rows.length; i += 3) {
			const number = rows[i + 2];
			if (number < 0) {
				regexp.lastIndex = 0;
				if (!regexp.test(texts.at(i))) continue;
			}
			rows[kept++] = rows[i];
			rows[kept++] = rows[i + 1];
			rows[kept++] = number < 0 ? ~number : number;
		}
		return kept / 3;
	}

	/** Returns how many lines there are. */
	#load(bytes: Uint8Array, suffix?: ArrayLike<number>): number {
		this.#tune(bytes);
		this.kernel.load(bytes, codingOf(this.format.encoding), suffix);
		return this.kernel.run.markLines(this.newline.code);
	}

	/** Chooses a prefilter, and again when a much better sample comes. */
	#tune(bytes: Uint8Array): void {
		if (Math.min(bytes.length, SAMPLE_SIZE) <= 4 * this.#sampled) return;
		this.#sampled = bytes.length;
		const [best] = this.#needs.options
			.map((needles) => new Prefilter(needles, bytes))
			.sort((a, b) => a.cost - b.cost);
		this.#prefilter = best?.exact || best?.cost < AUTOMATON_COST ? best : undefined;
		this.#prefilter?.install(this.kernel);
	}

	/** The rows of the loaded lines that may match, as the kernel lists them. */
	#sift(): Int32Array {
		const [kernel, prefilter] = [this.kernel, this.#prefilter];
		if (prefilter?.mark(kernel)) kernel.run.siftByNeedles(prefilter.length, prefilter.exact);
		else kernel.run.siftAll();
		return kernel.results(3 * kernel.run.listLines());
	}
}

const MAX_KEPT = 6;
const kept = new Map<string, Sieve>();

/** A sieve is costly to build and learns as it goes, so the latest few are kept. */
export function sieveFor(query: Query, { encoding, eol }: Format): Sieve {
	const key = JSON.stringify([
		query.pattern,
		query.regexp,
		query.matchCase,
		encoding,
		eol === '\r'
	]);
	const sieve = kept.get(key) ?? new Sieve(query, { encoding, eol });
	kept.delete(key);
	kept.set(key, sieve);
	if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
	return sieve;
}
