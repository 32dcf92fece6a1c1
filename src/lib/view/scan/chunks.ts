// Cuts a text into chunks that can be searched apart: runs of whole lines, and fragments of a line.
import type { Bytes, ByteSource } from '../../files';
import { openRecipe } from '../recipe';
import type { Range, Text } from '../types';
import { Newline } from './newline';
import { charStart, isSureBoundary } from './positions';
import { SIZES, type Sizes } from './sizes';
import { Tape } from './tape';

/** How far back a double-byte encoding is searched for a byte that tells where characters start. */
export const MAX_RESYNC = 4 * 2 ** 20;
const FIRST_PROBE = 4096;
const PROBE_GROWTH = 16;
const MAX_CHAR = 4;

export interface Chunk {
	/** Valid until the next chunk is asked for. */
	bytes: Bytes;
	/** Where `bytes` starts in the text. */
	offset: number;
	/**
	 * Whether these are whole lines, each with its line end. If not, they belong to one line that
	 * is too long or has no line end.
	 */
	whole: boolean;
	/** The chunk's own part of `bytes`. What lies around it is context from the same line. */
	from: number;
	to: number;
}

export class TextReader {
	readonly source: ByteSource;
	readonly newline: Newline;

	constructor(
		readonly text: Text,
		readonly sizes: Sizes = SIZES
	) {
		this.source = openRecipe(text.recipe);
		this.newline = new Newline(text);
	}

	/** The start of the character that holds the byte at `offset`. */
	async charBoundary(offset: number): Promise<number> {
		const { bom, encoding } = this.text;
		if (offset >= this.source.size) return this.source.size;
		if (offset <= bom) return bom;
		for (let span = 64; ; span *= PROBE_GROWTH) {
			const from = Math.max(bom, 2 * Math.floor((offset - span) / 2));
			const bytes = await this.source.read(from, offset + MAX_CHAR);
			let sure = offset - from;
			while (sure >= MAX_CHAR && !isSureBoundary(bytes, sure, encoding)) sure--;
			if (sure >= MAX_CHAR || from === bom || span >= MAX_RESYNC) {
				return from + charStart(bytes, encoding, offset - from);
			}
		}
	}

	/** The offset just past the line that holds `offset`, or `limit` bytes on if that is nearer. */
	async lineEnd(offset: number, limit = Infinity): Promise<number> {
		offset -= offset % this.newline.unit;
		const end = Math.min(this.source.size, offset + limit);
		for (let span = FIRST_PROBE; offset < end; span = Math.min(span * PROBE_GROWTH, 2 ** 22)) {
			const found = this.newline.next(await this.source.read(offset, Math.min(end, offset + span)));
			if (found) return offset + found;
			offset += span;
		}
		return end;
	}

	/**
	 * The chunks of a range, whose ends are first moved back to the start of their line or, deep in
	 * a long line, of their character. So adjacent ranges share no byte and miss none.
	 */
	async *chunks(range: Range): AsyncGenerator<Chunk> {
		const { chunk, reach } = this.sizes;
		const [start, end] = await Promise.all([this.#cut(range.from), this.#cut(range.to)]);
		let at = start.offset;
		let context = start.inside ? await this.charBoundary(at - reach) : at;
		if (at >= end.offset) return;
		const tape = new Tape(this.source, context, end.offset + (end.inside ? reach : 0));
		try {
			while (at < end.offset) {
				const next =
					(context === at && (await this.#lines(tape, at, end.offset))) ||
					this.#fragment(await tape.view(context, at + chunk + reach), context, at, end.offset);
				const { bytes, offset, to } = next;
				at = context = offset + to;
				if (to < bytes.length) {
					context = offset + charStart(bytes, this.text.encoding, Math.max(0, to - reach));
				}
				yield next;
			}
		} finally {
			tape.close();
		}
	}

	async #cut(offset: number): Promise<{ offset: number; inside: boolean }> {
		const { newline, source, sizes, text } = this;
		if (offset >= source.size) return { offset: source.size, inside: false };
		offset -= offset % newline.unit;
		if (offset <= text.bom) return { offset: text.bom, inside: false };
		for (let span = FIRST_PROBE; ; span *= PROBE_GROWTH) {
			const from = Math.max(text.bom, offset - Math.min(span, sizes.line));
			const bytes = await source.read(from, offset + newline.unit);
			const found = newline.last(bytes.subarray(0, offset - from));
			if (found || from === text.bom) return { offset: from + found, inside: false };
			if (span < sizes.line) continue;
			if (newline.splits(bytes, offset - from)) offset -= newline.unit;
			return { offset: await this.charBoundary(offset), inside: true };
		}
	}

	/** The lines that start at `offset`, unless the first is too long or is cut by `end`. */
	async #lines(tape: Tape, offset: number, end: number): Promise<Chunk | undefined> {
		const { chunk, line } = this.sizes;
		let bytes = await tape.view(offset, Math.min(end, offset + chunk));
		let to = this.newline.last(bytes);
		while (!to && bytes.length < Math.min(line, end - offset)) {
			const seen = bytes.length;
			bytes = await tape.view(offset, Math.min(end, offset + 2 * seen, offset + line));
			to = this.newline.next(bytes, seen);
		}
		if (to) return { bytes: bytes.subarray(0, to), offset, whole: true, from: 0, to };
		if (offset + bytes.length < this.source.size) return undefined;
		return { bytes, offset, whole: false, from: 0, to: bytes.length };
	}

	#fragment(bytes: Bytes, offset: number, at: number, end: number): Chunk {
		const from = at - offset;
		const lineEnd = this.newline.next(bytes, from);
		if (lineEnd) bytes = bytes.subarray(0, lineEnd);
		let to = Math.min(bytes.length, end - offset);
		const endsLine = to === lineEnd || offset + to === this.source.size;
		if (!endsLine && to > from + this.sizes.chunk) {
			to = charStart(bytes, this.text.encoding, from + this.sizes.chunk);
		}
		return { bytes, offset, whole: false, from, to };
	}
}

/** The start of the character that holds the byte at `offset`: where a jump may start to decode. */
export function charBoundary(text: Text, offset: number): Promise<number> {
	return new TextReader(text).charBoundary(offset);
}
