import { decode, encode } from '../../../files';
import type { Query } from '../../types';
import type { Chunk } from '../chunks';
import { Newline, type Format } from '../newline';
import { compileQuery } from '../query';
import { Automaton } from './automaton';
import { codingOf, type Kernel } from './kernel';
import { Line } from './line';
import { needlesOf, type Needles } from './needles';
import { parsePattern } from './pattern';
import { Prefilter, SAMPLE_SIZE } from './prefilter';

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
	readonly #newline: Newline;
	/** Ends a fragment. With a bare LF, a last CR of its text would pass for part of that. */
	readonly #lineEnd: Uint8Array;
	readonly #kernel: Kernel;
	readonly #options: Needles[];
	#prefilter: Prefilter | undefined;
	#sampled = -1;

	constructor(
		query: Query,
		readonly format: Format
	) {
		this.regexp = compileQuery(query);
		this.#newline = new Newline(format);
		this.#lineEnd = encode(format.eol === '\r' ? '\r' : '\r\n', format.encoding);
		const pattern = parsePattern(this.regexp);
		this.#kernel = new Automaton(pattern, format).kernel;
		this.#options = needlesOf(pattern.root, format);
	}

	/** `bytes` holds whole lines. */
	select(bytes: Uint8Array): Selection {
		const lines = this.#load(bytes);
		const rows = this.#sift();
		let kept = 0;
		for (let i = 0; i < rows.length; i += 3) {
			const number = rows[i + 2];
			if (number < 0) {
				const line = bytes.subarray(rows[i], this.#newline.trim(bytes, rows[i + 1]));
				if (decode(line, this.format.encoding).search(this.regexp) < 0) continue;
			}
			rows[kept++] = rows[i];
			rows[kept++] = rows[i + 1];
			rows[kept++] = number < 0 ? ~number : number;
		}
		return { count: kept / 3, rows, lines };
	}

	/**
	 * Where the successive matches in whole lines start, if the prefilter alone can tell. They are
	 * then all of one length.
	 */
	locate(bytes: Uint8Array): { starts: Int32Array; length: number; lines: number } | undefined {
		this.#tune(bytes);
		if (!this.#prefilter?.fixed) return undefined;
		const lines = this.#load(bytes);
		if (!this.#prefilter.mark(this.#kernel)) return undefined;
		const { length } = this.#prefilter;
		const starts = this.#kernel.results(this.#kernel.run.listNeedles(length, length));
		return { starts, length, lines };
	}

	/** A fragment as a line, unless it surely holds no match. */
	suspect({ bytes }: Chunk): Line | undefined {
		// Half a UTF-16 unit at the end of a file would put the added line end out of step.
		if (bytes.length % this.#newline.unit === 0) {
			const ended = this.#newline.endsAt(bytes);
			this.#load(bytes, ended ? [] : this.#lineEnd);
			if (this.#sift().length === 0) return undefined;
		}
		return new Line(bytes, this.format);
	}

	/** Whether a match starts in a fragment's own part. */
	test(fragment: Chunk): boolean {
		const matches = this.suspect(fragment)?.matches(this.regexp, fragment.from, fragment.to);
		return matches?.next().done === false;
	}

	/** Returns how many lines there are. */
	#load(bytes: Uint8Array, suffix?: ArrayLike<number>): number {
		this.#tune(bytes);
		this.#kernel.load(bytes, codingOf(this.format.encoding), suffix);
		return this.#kernel.run.markLines(this.#newline.code);
	}

	/** Chooses a prefilter, and again when a much better sample comes. */
	#tune(bytes: Uint8Array): void {
		if (Math.min(bytes.length, SAMPLE_SIZE) <= 4 * this.#sampled) return;
		this.#sampled = bytes.length;
		const [best] = this.#options
			.map((needles) => new Prefilter(needles, bytes))
			.sort((a, b) => a.cost - b.cost);
		this.#prefilter = best?.exact || best?.cost < AUTOMATON_COST ? best : undefined;
		this.#prefilter?.install(this.#kernel);
	}

	/** The rows of the loaded lines that may match, as the kernel lists them. */
	#sift(): Int32Array {
		const [kernel, prefilter] = [this.#kernel, this.#prefilter];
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
