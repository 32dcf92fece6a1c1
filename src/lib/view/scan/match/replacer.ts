import { encode, type Bytes } from '../../../files';
import type { Query } from '../../types';
import type { Chunk } from '../chunks';
import type { Format } from '../newline';
import { parseTemplate } from '../query';
import { Locator } from './locator';
import type { Capture } from './nfa';
import { sieveFor, type Sieve } from './sieve';

/** What replacing does to a chunk's bytes from its `from` up to `consumed`. */
export interface Effect {
	matches: number;
	/** Beyond the chunk's `to` where a match reaches into the next fragment. */
	consumed: number;
	/** How many bytes take their place, if there are matches. */
	size: number;
	/** How many lines a whole chunk had. */
	lines?: number;
}

/** A piece of a replacement: fixed bytes, a column of the match's spans, or a side of the match. */
type Piece = Bytes | number | 'before' | 'after';

/** Up to this many bytes are copied faster one by one than through a view. */
const SHORT_COPY = 24;

/** Replaces every match in a chunk. All other bytes, and those that groups capture, stay exact. */
export class Replacer {
	readonly #sieve: Sieve;
	readonly #locator: Locator;
	readonly #pieces: Piece[];
	/** Absent while only measuring. */
	#out: Bytes | undefined;
	#buffer = new Uint8Array();
	#size = 0;
	#matches = 0;

	constructor(query: Query, replacement: string, format: Format) {
		this.#sieve = sieveFor(query, format);
		const { source, flags } = this.#sieve.regexp;
		const groups = new RegExp(`|${source}`, flags).exec('')!;
		const captures: Capture[] = [];
		this.#pieces = (query.regexp ? parseTemplate(replacement, groups) : [replacement]).map(
			(part) => {
				if (typeof part === 'string') return encode(part, format.encoding);
				if ('side' in part) return part.side;
				const capture = 'name' in part ? part.name : part.group;
				return capture === 0 ? 0 : 2 * captures.push(capture);
			}
		);
		this.#locator = new Locator(this.#sieve, captures);
	}

	measure(chunk: Chunk): Effect {
		this.#out = undefined;
		return this.#replace(chunk);
	}

	/** The bytes that `measure` counted, valid until the next call. Undefined if it was not `size`. */
	rewrite(chunk: Chunk, size: number): Bytes | undefined {
		if (this.#buffer.length < size) this.#buffer = new Uint8Array(Math.ceil(1.25 * size));
		this.#out = this.#buffer.subarray(0, size);
		return this.#replace(chunk).size === size ? this.#out : undefined;
	}

	#replace(chunk: Chunk): Effect {
		const { bytes, from, to } = chunk;
		this.#size = this.#matches = 0;
		let consumed = from;
		let lines: number | undefined;
		if (chunk.whole) {
			const { count, rows, lines: all } = this.#sieve.select(bytes);
			if (count > 0) this.#locator.enter(bytes);
			for (let i = 0; i < 3 * count; i += 3) {
				const found = this.#locator.locate(rows[i], rows[i + 1], rows[i], rows[i + 1]);
				consumed = this.#replaceLine(bytes, rows[i], rows[i + 1], consumed, found);
			}
			lines = all;
		} else if (this.#sieve.suspects(chunk)) {
			this.#locator.enter(bytes);
			const found = this.#locator.locate(0, bytes.length, from, to);
			consumed = this.#replaceLine(bytes, 0, bytes.length, consumed, found);
		}
		if (consumed < to) this.#write(bytes, consumed, to);
		return { matches: this.#matches, consumed: Math.max(consumed, to), size: this.#size, lines };
	}

	/** Writes from `consumed` to the end of the last of the matches just located, and returns that. */
	#replaceLine(bytes: Bytes, start: number, end: number, consumed: number, count: number): number {
		const { spans, columns } = this.#locator;
		for (let row = 0; row < count * columns; row += columns) {
			this.#write(bytes, consumed, spans[row]);
			consumed = spans[row + 1];
			for (const piece of this.#pieces) {
				if (typeof piece === 'object') this.#write(piece, 0, piece.length);
				else if (typeof piece === 'number')
					this.#write(bytes, spans[row + piece], spans[row + piece + 1]);
				else if (piece === 'before') this.#write(bytes, start, spans[row]);
				else this.#write(bytes, consumed, Math.max(consumed, this.#sieve.newline.trim(bytes, end)));
			}
		}
		this.#matches += count;
		return consumed;
	}

	#write(bytes: Bytes, from: number, to: number): void {
		const out = this.#out;
		const at = this.#size - from;
		this.#size += to - from;
		if (!out || this.#size > out.length) return;
		if (to - from > SHORT_COPY) out.set(bytes.subarray(from, to), at + from);
		else for (let i = from; i < to; i++) out[at + i] = bytes[i];
	}
}
