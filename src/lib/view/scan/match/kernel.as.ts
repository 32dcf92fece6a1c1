// The inner loops of a search, in AssemblyScript. Each pass marks bytes of the loaded chunk in a
// bitmap, one bit a byte, so that lines are found and counted with bit operations.

/** Builds the transition of a state for a symbol. */
declare function learn(state: u32, symbol: u32): u32;
/** The class of a character that is not ASCII: its code point, or its code in a legacy encoding. */
declare function classify(code: u32): u32;

// A state is the address of its row of transitions. Odd values end the walk over a line.
export const UNKNOWN: u32 = 1;
export const MATCH: u32 = 3;
export const UNSURE: u32 = 5;
export const DEAD: u32 = 7;
// What `classify` may answer, beside a class.
export const FOREIGN: u32 = 254;
export const LEAD: u32 = 255;
// How bytes make characters.
export const SINGLE_BYTE: u32 = 0;
export const UTF_8: u32 = 1;
export const DOUBLE_BYTE: u32 = 2;
export const UTF_16LE: u32 = 3;
export const UTF_16BE: u32 = 4;

export const MAX_NEEDLE: u32 = 64;
export const MAX_CLASSES: u32 = 128;
export const MAX_STATES: u32 = 2048;
/** 256 bytes, the classes, and a cache line that keeps rows from sharing cache sets. */
export const ROW: u32 = 4 * (256 + MAX_CLASSES) + 64;

/** For each of three probes, 16 masks by low nibble and 16 by high nibble. */
export const NIBBLES: u32 = 1024;
/** For each position and byte, a bit for each needle that allows it. */
export const NEEDLES: u32 = 2048;
const CLASSES: u32 = NEEDLES + 256 * MAX_NEEDLE;
export const START: u32 = CLASSES + 0x10000;
export const DATA: u32 = START + ROW * MAX_STATES;
const PADDING: u32 = 256;

let size: u32 = 0;
let coding: u32 = 0;
// The addresses of the bitmaps, and of the results.
let lineEnds: u32 = 0;
let probed: u32 = 0;
let hits: u32 = 0;
let unsure: u32 = 0;
let rows: u32 = 0;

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
function next(map: u32, at: u32): u32 {
	let word = load<u64>(map + (at >> 6) * 8) >> (<u64>at);
	while (word == 0) {
		at = (at | 63) + 1;
		if (at >= size) return size;
		word = load<u64>(map + (at >> 3));
	}
	return min(size, at + <u32>ctz(word));
}

function lineStart(at: u32): u32 {
	let base = at & ~63;
	let word = load<u64>(lineEnds + (base >> 3)) & (((<u64>1) << (<u64>at)) - 1);
	while (word == 0) {
		if (base == 0) return 0;
		base -= 64;
		word = load<u64>(lineEnds + (base >> 3));
	}
	return base + 64 - <u32>clz(word);
}

function mark(map: u32, at: u32): void {
	store<u8>(map + (at >> 3), load<u8>(map + (at >> 3)) | (<u8>((<u32>1) << (at & 7))));
}

/** Marks the last byte of each line end, and counts them. */
export function markLines(code: u32): u32 {
	let out = lineEnds;
	const end = DATA + size;
	if (coding < UTF_16LE) {
		const byte = i8x16.splat(<i8>code);
		for (let at = DATA; at < end; at += 64, out += 8) {
			store<u16>(out, i8x16.bitmask(i8x16.eq(v128.load(at), byte)));
			store<u16>(out, i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)), 2);
			store<u16>(out, i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)), 4);
			store<u16>(out, i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)), 6);
		}
	} else {
		const unit = i16x8.splat(<i16>(coding == UTF_16LE ? code : code << 8));
		// Half a unit at the end must not join the padding.
		if (size & 1) store<u8>(end, 0xff);
		for (let at = DATA; at < end + 64; at += 16, out += 2) {
			store<u16>(out, i8x16.bitmask(i16x8.eq(v128.load(at), unit)) & 0xaaaa);
		}
	}
	let count: u64 = 0;
	for (let at = lineEnds; at + 8 <= out; at += 8) count += popcnt(load<u64>(at));
	return <u32>count;
}

/** Whether two given bytes stand side by side. */
export function hasPair(first: u32, second: u32): bool {
	const a = i8x16.splat(<i8>first);
	const b = i8x16.splat(<i8>second);
	for (let at = DATA, end = DATA + size; at < end; at += 64) {
		const front = v128.or(i8x16.eq(v128.load(at), a), i8x16.eq(v128.load(at, 16), a));
		const back = v128.or(i8x16.eq(v128.load(at, 32), a), i8x16.eq(v128.load(at, 48), a));
		if (!v128.any_true(v128.or(front, back))) continue;
		for (let i = at; i < at + 64; i += 16) {
			const both = v128.and(i8x16.eq(v128.load(i), a), i8x16.eq(v128.load(i, 1), b));
			if (v128.any_true(both)) return true;
		}
	}
	return false;
}

/**
 * Marks where three probes all fit. A probe's bytes are, from the lowest: its
 * offset in the needle, the bits that do not matter, and the value with those bits set.
 */
export function markByMasks(a: u32, b: u32, c: u32): void {
	const freeA = i8x16.splat(<i8>(a >> 8));
	const freeB = i8x16.splat(<i8>(b >> 8));
	const freeC = i8x16.splat(<i8>(c >> 8));
	const valueA = i8x16.splat(<i8>(a >> 16));
	const valueB = i8x16.splat(<i8>(b >> 16));
	const valueC = i8x16.splat(<i8>(c >> 16));
	a &= 255;
	b &= 255;
	c &= 255;
	for (let at: u32 = 0, out = probed, end = size + 64; at < end; at += 16, out += 2) {
		const x = i8x16.eq(v128.or(v128.load(at + a, DATA), freeA), valueA);
		const y = i8x16.eq(v128.or(v128.load(at + b, DATA), freeB), valueB);
		const z = i8x16.eq(v128.or(v128.load(at + c, DATA), freeC), valueC);
		store<u16>(out, i8x16.bitmask(v128.and(v128.and(x, y), z)));
	}
}

function lookUp(bytes: v128, low: v128, high: v128, nibble: v128): v128 {
	return v128.and(
		i8x16.swizzle(low, v128.and(bytes, nibble)),
		i8x16.swizzle(high, v128.and(i16x8.shr_u(bytes, 4), nibble))
	);
}

/** The same for any sets of bytes and several needles, by the NIBBLES tables at three offsets. */
export function markByNibbles(a: u32, b: u32, c: u32): void {
	const nibble = i8x16.splat(15);
	const zero = i8x16.splat(0);
	for (let at: u32 = 0, out = probed, end = size + 64; at < end; at += 16, out += 2) {
		const x = lookUp(v128.load(at + a, DATA), v128.load(NIBBLES), v128.load(NIBBLES + 16), nibble);
		const y = lookUp(
			v128.load(at + b, DATA),
			v128.load(NIBBLES + 32),
			v128.load(NIBBLES + 48),
			nibble
		);
		const z = lookUp(
			v128.load(at + c, DATA),
			v128.load(NIBBLES + 64),
			v128.load(NIBBLES + 80),
			nibble
		);
		store<u16>(out, ~i8x16.bitmask(i8x16.eq(v128.and(v128.and(x, y), z), zero)));
	}
}

/** The first probed place from `at` on where a whole needle stands, or `size`. */
function nextNeedle(at: u32, length: u32): u32 {
	const misaligned: u32 = coding >= UTF_16LE ? 1 : 0;
	for (; at < size && (at = next(probed, at)) < size; at++) {
		let fitting: u32 = at & misaligned ? 0 : 255;
		for (let i: u32 = 0; i < length && fitting; i++) {
			fitting &= load<u8>((i << 8) + load<u8>(at + i, DATA), NEEDLES);
		}
		if (fitting) return at;
	}
	return size;
}

/** Lists where needles of one length stand, `step` bytes apart at least. Returns how many. */
export function listNeedles(length: u32, step: u32): u32 {
	let out = rows;
	for (let at = nextNeedle(0, length); at + length <= size; at = nextNeedle(at + step, length)) {
		store<u32>(out, at);
		out += 4;
	}
	return (out - rows) / 4;
}

/** Runs the automaton over the rest of a line, marks the line, and returns the next one's start. */
function finishLine(at: u32, state: u32): u32 {
	const last = next(lineEnds, at);
	const firstWide: u32 = coding == SINGLE_BYTE ? 256 : coding >= UTF_16LE ? 0 : 128;
	while (at <= last && !(state & 1)) {
		let symbol: u32 = load<u8>(at++, DATA);
		if (symbol >= firstWide) {
			const second: u32 = load<u8>(at++, DATA);
			let code = coding == UTF_16LE ? (second << 8) | symbol : (symbol << 8) | second;
			if (coding == DOUBLE_BYTE && classOf(symbol) != LEAD) {
				code = symbol;
				at--;
			} else if (coding == UTF_8) {
				const third: u32 = load<u8>(at, DATA);
				code = ((symbol & 31) << 6) | (second & 63);
				if (symbol >> 4 == 14 && third >> 6 == 2 && code >= 32) {
					code = (code << 6) | (third & 63);
					at++;
				} else if (symbol < 0xc2 || symbol >= 0xe0) code = 0xd800;
				if (second >> 6 != 2) code = 0xd800;
			}
			symbol = code < 128 ? code : 256 + classOf(code);
			if (symbol == 256 + FOREIGN) {
				state = UNSURE;
				break;
			}
		}
		const target = load<u32>(state + (symbol << 2));
		state = target == UNKNOWN ? learn(state, symbol) : target;
	}
	if (state == MATCH || state == UNSURE) mark(hits, last);
	if (state == UNSURE) mark(unsure, last);
	return last + 1;
}

function classOf(code: u32): u32 {
	if (load<u8>(code, CLASSES) == 0) store<u8>(code, classify(code), CLASSES);
	return load<u8>(code, CLASSES);
}

/** Marks the lines that hold a needle: at once if that is `exact`, else as the automaton says. */
export function siftByNeedles(length: u32, exact: bool): void {
	for (let at = nextNeedle(0, length); at < size; at = nextNeedle(at, length)) {
		if (exact) {
			at = next(lineEnds, at);
			mark(hits, at++);
		} else at = finishLine(lineStart(at), START);
	}
}

function step(state: u32, at: u32): u32 {
	return load<u32>(state + ((<u32>load<u8>(at, DATA)) << 2));
}

function finishLane(at: u32, end: u32, state: u32): void {
	for (; at < end; state = START) at = finishLine(at, state);
}

/** Runs the automaton over every line. Each step waits for a load, so four quarters go abreast. */
export function siftAll(): void {
	if (coding >= UTF_16LE) return finishLane(0, size, START);
	const endA = lineStart(size / 4);
	const endB = lineStart(size / 2);
	const endC = lineStart((size / 4) * 3);
	let a: u32 = 0;
	let b = endA;
	let c = endB;
	let d = endC;
	let stateA = START;
	let stateB = START;
	let stateC = START;
	let stateD = START;
	for (;;) {
		const stop = a + min(min(endA - a, endB - b), min(endC - c, size - d));
		for (; a < stop; a++, b++, c++, d++) {
			const nextA = step(stateA, a);
			const nextB = step(stateB, b);
			const nextC = step(stateC, c);
			const nextD = step(stateD, d);
			if ((nextA | nextB | nextC | nextD) & 1) break;
			stateA = nextA;
			stateB = nextB;
			stateC = nextC;
			stateD = nextD;
		}
		if (a == stop) break;
		if (step(stateA, a) & 1) {
			a = finishLine(a, stateA);
			stateA = START;
		} else if (step(stateB, b) & 1) {
			b = finishLine(b, stateB);
			stateB = START;
		} else if (step(stateC, c) & 1) {
			c = finishLine(c, stateC);
			stateC = START;
		} else {
			d = finishLine(d, stateD);
			stateD = START;
		}
	}
	finishLane(a, endA, stateA);
	finishLane(b, endB, stateB);
	finishLane(c, endC, stateC);
	finishLane(d, size, stateD);
}

/** Lists each marked line's start, end and number, complemented if unsure. Returns how many. */
export function listLines(): u32 {
	let out = rows;
	let counted: u32 = 0;
	let before: u32 = 0;
	for (let last = next(hits, 0); last < size; last = next(hits, last + 1), out += 12) {
		const word = (last >> 6) * 8;
		for (; counted < word; counted += 8) before += <u32>popcnt(load<u64>(lineEnds + counted));
		const bit = (<u64>1) << (<u64>last);
		const line = before + <u32>popcnt(load<u64>(lineEnds + word) & (bit - 1));
		store<u32>(out, lineStart(last));
		store<u32>(out, last + 1, 4);
		store<u32>(out, load<u64>(unsure + word) & bit ? ~line : line, 8);
	}
	return (out - rows) / 12;
}
