import { decode, unitSize, type Bytes } from '../../files';
import { bisect } from '../scan/hits';
import { byteOffset, textPosition } from '../scan/positions';
import type { Range } from '../types';
import type { BatchSource } from './batches';
import { LONG_LINE, splitRows, type Format, type Row, type Slice } from './rows';

/** An excerpt has up to this many rows on each side of its middle. */
export const ROWS_AROUND = 250;
/** Bytes to read on each side: first these, and more while the rows are too few. */
const FIRST_REACH = 40_000;
const MAX_REACH = 1_280_000;

/** Shows control characters as their pictures, one for one, so that positions stay the same. */
export function visible(text: string): string {
	return text.replace(/[\0-\x08\x0a-\x1f\x7f]/g, (char) =>
		char === '\x7f' ? '\u2421' : String.fromCharCode(0x2400 + char.charCodeAt(0))
	);
}

const rowAt = (rows: Row[], offset: number): number =>
	Math.max(0, bisect(rows.length, (i) => rows[i].from <= offset) - 1);

/** A few hundred decoded rows of a file, and the mapping between their text and its bytes. */
export class Excerpt {
	/** Each row's text, as decoded. */
	readonly texts: string[];
	/** The rows as shown, joined by `\n`. Positions count in this. */
	readonly shown: string;
	/** Each row's position. */
	readonly starts: number[] = [];
	/** For each row, how many lines start after the first row, up to and including it. */
	readonly lines: number[] = [];

	private constructor(
		readonly rows: Row[],
		readonly slice: Slice,
		readonly format: Format
	) {
		this.texts = rows.map((row) => decode(this.bytesOf(row), format.encoding));
		this.shown = this.texts.map(visible).join('\n');
		rows.forEach(({ continued }, i) => {
			this.starts.push(i && this.starts[i - 1] + this.texts[i - 1].length + 1);
			this.lines.push(i && this.lines[i - 1] + (continued ? 0 : 1));
		});
	}

	/** Reads the rows around an offset, which may lie anywhere, also inside a character. */
	static async around(source: BatchSource, format: Format, offset: number): Promise<Excerpt> {
		for (let reach = FIRST_REACH; ; reach *= 2) {
			const { size } = source;
			const middle = Math.min(offset, size);
			const from = Math.max(0, middle - reach);
			const base = from - (from % unitSize(format.encoding));
			const slice = { bytes: await source.read(base, middle + reach), base, size };
			const rows = splitRows(slice, format);
			const at = rowAt(rows, middle);
			const enoughBefore = base === 0 || at >= ROWS_AROUND;
			const enoughAfter = middle + reach >= size || rows.length - at > ROWS_AROUND;
			if ((enoughBefore && enoughAfter) || reach >= MAX_REACH) {
				const kept = rows.slice(Math.max(0, at - ROWS_AROUND), at + ROWS_AROUND + 1);
				return new Excerpt(kept, slice, format);
			}
		}
	}

	get from(): number {
		return this.rows[0].from;
	}

	get to(): number {
		return this.rows.at(-1)!.to;
	}

	get atStart(): boolean {
		return this.from <= this.format.bom;
	}

	get atEnd(): boolean {
		return this.to >= this.slice.size;
	}

	has(offset: number): boolean {
		return (this.atStart || offset >= this.from) && (this.atEnd || offset <= this.to);
	}

	/** The index of the row that holds an offset, or of the nearest one. */
	rowAt(offset: number): number {
		return rowAt(this.rows, offset);
	}

	rowAtPosition(position: number): number {
		return bisect(this.starts.length, (i) => this.starts[i] <= position) - 1;
	}

	/** An offset outside the excerpt gives the position of its nearer edge. */
	positionOf(offset: number): number {
		const i = this.rowAt(offset);
		const row = this.rows[i];
		return (
			this.starts[i] + textPosition(this.bytesOf(row), this.format.encoding, offset - row.from)
		);
	}

	offsetOf(position: number): number {
		const i = this.rowAtPosition(position);
		const row = this.rows[i];
		return (
			row.from + byteOffset(this.bytesOf(row), this.format.encoding, position - this.starts[i])
		);
	}

	/** As much of the line around an offset as the excerpt holds, without its line end. */
	lineAround(offset: number): Range {
		const line = this.lines[this.rowAt(offset)];
		const [first, last] = [this.lines.indexOf(line), this.lines.lastIndexOf(line)];
		return { from: this.rows[first].from, to: this.rows[last].to };
	}

	bytesOf({ from, to }: Range): Uint8Array {
		const { bytes, base } = this.slice;
		return bytes.subarray(Math.max(0, from - base), Math.max(0, to - base));
	}

	/**
	 * The same stretch of the file after edits inside it, given in order and in the offsets before
	 * them. It reads nothing, so typing never waits. Undefined where the edits are too large.
	 */
	edited(edits: (Range & { insert: Bytes })[]): Excerpt | undefined {
		const { bytes: old, base, size } = this.slice;
		if (edits.some((edit) => Math.max(edit.insert.length, edit.to - edit.from) > LONG_LINE)) return;
		const growth = edits.reduce((sum, { from, to, insert }) => sum + insert.length - to + from, 0);
		const bytes = new Uint8Array(old.length + growth);
		let [read, written] = [0, 0];
		for (const { from, to, insert } of edits) {
			bytes.set(old.subarray(read, from - base), written);
			written += from - base - read;
			bytes.set(insert, written);
			[read, written] = [to - base, written + insert.length];
		}
		bytes.set(old.subarray(read), written);
		const slice = { bytes, base, size: size + growth };
		const rows = splitRows(slice, this.format);
		const kept = rows.slice(rowAt(rows, this.from), rowAt(rows, this.to + growth) + 1);
		return kept.length > 0 ? new Excerpt(kept, slice, this.format) : undefined;
	}
}

/** Where an offset lies after the bytes `from`..`to` have become `size` others. */
export function mapOffset(offset: number, { from, to, size }: Range & { size: number }): number {
	if (offset <= from) return offset;
	if (offset >= to) return offset + size - (to - from);
	return from + Math.min(size, offset - from);
}
