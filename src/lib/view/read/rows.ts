// Cuts bytes into the rows that the page shows. A row is a line, or a piece of a very long one.
import { unitSize } from '../../files';
import { charStart } from '../scan/positions';
import type { Text } from '../types';

/** A line of more bytes than this is shown in pieces. */
export const LONG_LINE = 10_000;
/** Pieces end at multiples of this offset, so they are the same from wherever a read starts. */
export const PIECE = 128;

export type Format = Omit<Text, 'recipe'>;

/** Bytes that lie at `base` in a file of `size` bytes. In UTF-16, `base` is even. */
export interface Slice {
	bytes: Uint8Array;
	base: number;
	size: number;
}

export interface Row {
	from: number;
	/** Where its text ends, and its line end starts if it has one. */
	to: number;
	/** Where the next row starts. */
	next: number;
	/** It goes on with the line of the row before. */
	continued: boolean;
}

/**
 * The lines of a slice, whole. The first and last are cut where the slice is not at the file's
 * edge. A file that ends in a line end gets an empty last row, where text can be added.
 */
export function splitLines({ bytes, base }: Slice, { encoding, eol, bom }: Format): Row[] {
	const unit = unitSize(encoding);
	const low = encoding === 'utf-16be' ? 1 : 0;
	const isAt = (at: number, code: number): boolean =>
		bytes[at + low] === code && (unit === 1 || (at % 2 === 0 && bytes[at + 1 - low] === 0));
	const code = eol === '\r' ? 13 : 10;
	const lines: Row[] = [];
	let from = Math.min(bytes.length, Math.max(0, bom - base));
	const add = (to: number, next: number): void => {
		lines.push({ from: base + from, to: base + to, next: base + next, continued: false });
		from = next;
	};
	for (let i = bytes.indexOf(code, from); i >= 0; i = bytes.indexOf(code, i + 1)) {
		const at = i - low;
		if (at < from || !isAt(at, code)) continue;
		add(code === 10 && at > from && isAt(at - unit, 13) ? at - unit : at, at + unit);
	}
	add(bytes.length, bytes.length);
	return lines;
}

function splitLong(line: Row, { bytes, base }: Slice, { encoding }: Format): Row[] {
	const pieces: Row[] = [];
	const own = bytes.subarray(0, line.to - base);
	let from = line.from;
	let sure = line.from - base;
	for (let cut = from - (from % PIECE) + PIECE; cut < line.to; cut += PIECE) {
		// Going on from the last boundary keeps this linear where trail bytes look like lead bytes.
		sure += charStart(own.subarray(sure), encoding, cut - base - sure);
		const to = base + sure;
		if (to > from) pieces.push({ from, to, next: to, continued: from > line.from });
		from = to;
	}
	return [...pieces, { ...line, from, continued: from > line.from }];
}

/** The rows that a slice holds for certain. There are none if it is too short to tell. */
export function splitRows(slice: Slice, format: Format): Row[] {
	const lines = splitLines(slice, format);
	const rows = lines.flatMap((line) =>
		line.to - line.from > LONG_LINE ? splitLong(line, slice, format) : line
	);
	const cutBefore = slice.base > format.bom;
	const cutAfter = slice.base + slice.bytes.length < slice.size;
	// At a cut, the outermost row is incomplete, and a piece beside it may end in the wrong place.
	const first = cutBefore ? (rows[1]?.continued ? 2 : 1) : 0;
	const dropped = cutAfter ? (rows.at(-1)!.continued ? 2 : 1) : 0;
	return rows.slice(first, Math.max(first, rows.length - dropped));
}
