// The loaded chunk, its bitmaps and its lines.
import { DATA, UTF_16LE } from './constants.as';

const PADDING: u32 = 320;

export let size: u32 = 0;
export let coding: u32 = 0;
// The addresses of the bitmaps, and of the results.
export let lineEnds: u32 = 0;
export let probed: u32 = 0;
export let hits: u32 = 0;
export let unsure: u32 = 0;
export let rows: u32 = 0;

/** Makes room for a chunk at DATA, and returns where results will be. */
export function reserve(length: u32, kind: u32): u32 {
	size = length;
	coding = kind;
	const padded = (length + PADDING) & ~63;
	lineEnds = DATA + padded;
	probed = lineEnds + padded / 8;
	hits = probed + padded / 8;
	unsure = hits + padded / 8;
	rows = unsure + padded / 8;
	const pages = <i32>((rows + 12 * padded) >> 16) + 1;
	if (pages > memory.size()) memory.grow(pages - memory.size());
	memory.fill(DATA + length, 0, padded - length);
	memory.fill(hits, 0, padded / 4);
	return rows;
}

/** The first marked offset from `at` on, or `size`. */
export function next(map: u32, at: u32): u32 {
	let word = load<u64>(map + (at >> 6) * 8) >> (<u64>at);
	while (word == 0) {
		at = (at | 63) + 1;
		if (at >= size) return size;
		word = load<u64>(map + (at >> 3));
	}
	return min(size, at + <u32>ctz(word));
}

export function lineStart(at: u32): u32 {
	let base = at & ~63;
	let word = load<u64>(lineEnds + (base >> 3)) & (((<u64>1) << (<u64>at)) - 1);
	while (word == 0) {
		if (base == 0) return 0;
		base -= 64;
		word = load<u64>(lineEnds + (base >> 3));
	}
	return base + 64 - <u32>clz(word);
}

export function mark(map: u32, at: u32): void {
	store<u8>(map + (at >> 3), load<u8>(map + (at >> 3)) | (<u8>((<u32>1) << (at & 7))));
}

/** Writes the bitmap word for 64 bytes. */
function storeMarks(out: u32, a: v128, b: v128, c: v128, d: v128): void {
	store<u32>(out, i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
	store<u32>(out, i8x16.bitmask(c) | (i8x16.bitmask(d) << 16), 4);
}

/** Marks the last byte of each line end, and counts them. */
export function markLines(code: u32): u32 {
	const map = lineEnds;
	const end = DATA + size;
	let out = map;
	if (coding < UTF_16LE) {
		const byte = i8x16.splat(<i8>code);
		for (let at = DATA; at <= end; at += 64, out += 8) {
			const a = i8x16.eq(v128.load(at), byte);
			const b = i8x16.eq(v128.load(at, 16), byte);
			const c = i8x16.eq(v128.load(at, 32), byte);
			const d = i8x16.eq(v128.load(at, 48), byte);
			inline.always(storeMarks(out, a, b, c, d));
		}
	} else {
		const unit = i16x8.splat(<i16>(coding == UTF_16LE ? code : code << 8));
		// Half a unit at the end must not join the padding.
		if (size & 1) store<u8>(end, 0xff);
		for (let at = DATA; at < end + 64; at += 32, out += 4) {
			const front = i8x16.bitmask(i16x8.eq(v128.load(at), unit));
			const back = i8x16.bitmask(i16x8.eq(v128.load(at, 16), unit));
			store<u32>(out, (front | (back << 16)) & 0xaaaaaaaa);
		}
	}
	let count: u64 = 0;
	for (let at = map; at + 8 <= out; at += 8) count += popcnt(load<u64>(at));
	return <u32>count;
}

/** Lists each marked line's start, end and number, complemented if unsure. Returns how many. */
export function listLines(): u32 {
	let out = rows;
	let before: u32 = 0;
	// The last word that had a line end, and its offset.
	let earlier: u64 = 0;
	let earlierBase: u32 = -64;
	for (let base: u32 = 0, end = size; base < end; base += 64) {
		const ends = load<u64>(lineEnds + (base >> 3));
		for (let marked = load<u64>(hits + (base >> 3)); marked; marked &= marked - 1, out += 12) {
			const bit = marked & -marked;
			const below = ends & (bit - 1);
			const line = before + <u32>popcnt(below);
			const start = select(base - <u32>clz(below), earlierBase - <u32>clz(earlier), below != 0);
			store<u32>(out, select(start + 64, 0, line != 0));
			store<u32>(out, base + <u32>ctz(bit) + 1, 4);
			store<u32>(out, select(~line, line, (load<u64>(unsure + (base >> 3)) & bit) != 0), 8);
		}
		before += <u32>popcnt(ends);
		earlier = select(ends, earlier, ends != 0);
		earlierBase = select(base, earlierBase, ends != 0);
	}
	return (out - rows) / 12;
}
