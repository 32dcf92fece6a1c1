import { encode, type Bytes } from '../../../files';
import type { Query } from '../../types';
import type { Chunk } from '../chunks';
import { Line } from './line';
import type { Format } from '../newline';
import { parseTemplate, type Reference } from '../query';
import { sieveFor, type Sieve } from './sieve';

/** What takes the place of a chunk's bytes from its `from` up to `consumed`. */
export interface Rewrite {
	/** Valid until the replacer is used again. */
	bytes: Bytes;
	/** Beyond the chunk's `to` where a match reaches into the next fragment. */
	consumed: number;
	count: number;
	/** How many lines a whole chunk had. */
	lines?: number;
}

/** Replaces every match in a chunk. All other bytes, and those that groups capture, stay exact. */
export class Replacer {
	readonly #sieve: Sieve;
	readonly #regexp: RegExp;
	readonly #replacement: string;
	#template: (Bytes | Reference)[] | undefined;
	#out = new Uint8Array(0);
	#length = 0;
	#count = 0;

	constructor(query: Query, replacement: string, format: Format) {
		this.#sieve = sieveFor(query, format);
		this.#replacement = replacement;
		const { source, flags } = this.#sieve.regexp;
		const fixed = !query.regexp || !replacement.includes('$');
		this.#regexp = new RegExp(source, fixed ? flags : `${flags}d`);
		if (fixed) this.#template = [encode(replacement, format.encoding)];
	}

	rewrite(chunk: Chunk): Rewrite {
		const { bytes, from, to } = chunk;
		this.#length = this.#count = 0;
		let consumed = from;
		let lines: number | undefined;
		if (chunk.whole) {
			const { count, rows, lines: all } = this.#sieve.select(bytes);
			for (let i = 0; i < 3 * count; i += 3) {
				this.#write(bytes.subarray(consumed, rows[i]));
				const line = new Line(bytes.subarray(rows[i], rows[i + 1]), this.#sieve.format);
				consumed = rows[i] + this.#rewriteLine(line, 0, line.bytes.length);
			}
			lines = all;
		} else {
			const line = this.#sieve.suspect(chunk);
			if (line) consumed = this.#rewriteLine(line, from, to);
		}
		if (this.#count > 0) this.#write(bytes.subarray(consumed, to));
		consumed = Math.max(consumed, to);
		return { bytes: this.#out.subarray(0, this.#length), consumed, count: this.#count, lines };
	}

	/** Writes from `from` to the end of the last match, and returns that end. */
	#rewriteLine(line: Line, from: number, to: number): number {
		const copy = (start: number, end: number): void =>
			this.#write(line.bytes.subarray(line.offsetOf(start), line.offsetOf(end)));
		for (const match of line.matches(this.#regexp, from, to)) {
			const end = match.index + match[0].length;
			this.#write(line.bytes.subarray(from, line.offsetOf(match.index)));
			this.#template ??= parseTemplate(this.#replacement, match).map((part) =>
				typeof part === 'string' ? encode(part, line.format.encoding) : part
			);
			for (const part of this.#template) {
				if (part instanceof Uint8Array) this.#write(part);
				else if ('group' in part) copy(...(match.indices![part.group] ?? [0, 0]));
				else if ('name' in part) copy(...(match.indices!.groups![part.name] ?? [0, 0]));
				else if (part.side === 'before') copy(0, match.index);
				else copy(end, line.text.length);
			}
			from = line.offsetOf(end);
			this.#count++;
		}
		return from;
	}

	#write(bytes: Uint8Array): void {
		if (this.#length + bytes.length > this.#out.length) {
			const larger = new Uint8Array(2 * (this.#length + bytes.length));
			larger.set(this.#out.subarray(0, this.#length));
			this.#out = larger;
		}
		this.#out.set(bytes, this.#length);
		this.#length += bytes.length;
	}
}
