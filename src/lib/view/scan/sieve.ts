import { decode } from '../../files';
import type { Query } from '../types';
import type { Chunk } from './chunks';
import { Line } from './line';
import { Newline, type Format } from './newline';
import { compileQuery } from './query';

/** The matching lines of a chunk. Valid until the sieve is used again. */
export interface Selection {
	count: number;
	/** Three numbers a line: its start, its end with the line end, and how many lines precede it. */
	rows: Uint32Array;
	/** How many lines the chunk has in all. */
	lines: number;
}

/** Picks the lines that a query matches. */
export class Sieve {
	readonly regexp: RegExp;
	readonly #newline: Newline;

	constructor(
		query: Query,
		readonly format: Format
	) {
		this.regexp = compileQuery(query);
		this.#newline = new Newline(format);
	}

	/** `bytes` holds whole lines. */
	select(bytes: Uint8Array): Selection {
		const rows: number[] = [];
		let lines = 0;
		for (let from = 0, to; (to = this.#newline.next(bytes, from)); from = to, lines++) {
			const line = bytes.subarray(from, this.#newline.trim(bytes, to));
			if (decode(line, this.format.encoding).search(this.regexp) >= 0) rows.push(from, to, lines);
		}
		return { count: rows.length / 3, rows: Uint32Array.from(rows), lines };
	}

	/** A fragment as a line, unless it surely holds no match. */
	suspect({ bytes }: Chunk): Line | undefined {
		return new Line(bytes, this.format);
	}

	/** Whether a match starts in a fragment's own part. */
	test(fragment: Chunk): boolean {
		const matches = this.suspect(fragment)?.matches(this.regexp, fragment.from, fragment.to);
		return matches?.next().done === false;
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
