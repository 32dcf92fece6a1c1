// Cuts bytes into the units that are compared and shown: lines, and pieces of very long lines.
import { isDoubleByte, unitSize } from '../../files';
import { isSureBoundary } from '../scan/positions';
import type { Side } from './types';

type Format = Pick<Side, 'encoding' | 'eol'>;

/** A longer line is cut into pieces. */
export const MAX_ROW_BYTES = 2048;

/** The offset after the first line end in `from`..`to`, or -1. `bytes` start at a whole code unit. */
export function nextLine(bytes: Uint8Array, from: number, to: number, format: Format): number {
	const code = format.eol === '\r' ? 13 : 10;
	if (unitSize(format.encoding) === 1) {
		const found = bytes.subarray(from, to).indexOf(code);
		return found < 0 ? -1 : from + found + 1;
	}
	const low = format.encoding === 'utf-16le' ? 0 : 1;
	for (let at = from + (from % 2); at + 2 <= to; at += 2) {
		if (bytes[at + low] === code && bytes[at + 1 - low] === 0) return at + 2;
	}
	return -1;
}

/** The offset after the last line end in `bytes`, or -1. */
export function lastLine(bytes: Uint8Array, format: Format): number {
	let last = -1;
	for (let at = 0; (at = nextLine(bytes, at, bytes.length, format)) >= 0;) last = at;
	return last;
}

/** Cuts where the content says so, so that two long lines fall into step again after a change. */
function cutLongLine(bytes: Uint8Array, from: number, { encoding }: Format): number {
	const end = from + MAX_ROW_BYTES;
	let [hash, sure] = [0, end];
	for (let at = from + 1; at < end; at++) {
		hash = (hash << 4) + bytes[at - 1];
		if (!isSureBoundary(bytes, at, encoding)) continue;
		if (at - from > 8 && Math.imul(hash + 1, 0x9e3779b1) >>> 25 === 0) return at;
		if (at > end - 8 || isDoubleByte(encoding)) sure = at;
	}
	return sure;
}

/** Where each row of `bytes` starts, and then their end. */
export function rowStarts(bytes: Uint8Array, format: Format, most = Infinity): number[] {
	const starts = [0];
	for (let at = 0; at < bytes.length && starts.length <= most; starts.push(at)) {
		const end = Math.min(bytes.length, at + MAX_ROW_BYTES);
		const next = nextLine(bytes, at, end, format);
		at = next >= 0 ? next : end === bytes.length ? end : cutLongLine(bytes, at, format);
	}
	return starts;
}
