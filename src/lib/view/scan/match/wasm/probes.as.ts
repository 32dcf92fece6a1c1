// Finds needles: a few of their bytes with SIMD, and the rest only where those fit.
import { coding, next, probed, rows, size } from './chunk.as';
import { DATA, NEEDLES, NIBBLES, UTF_16LE } from './constants.as';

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

function fits(bytes: v128, free: v128, value: v128): v128 {
	return i8x16.eq(v128.or(bytes, free), value);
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
	a = DATA + (a & 255);
	b = DATA + (b & 255);
	c = DATA + (c & 255);
	for (let out = probed, end = a + size + 64; a < end; a += 64, b += 64, c += 64, out += 8) {
		const w = v128.and(fits(v128.load(a), freeA, valueA), fits(v128.load(b), freeB, valueB));
		const x = v128.and(
			fits(v128.load(a, 16), freeA, valueA),
			fits(v128.load(b, 16), freeB, valueB)
		);
		const y = v128.and(
			fits(v128.load(a, 32), freeA, valueA),
			fits(v128.load(b, 32), freeB, valueB)
		);
		const z = v128.and(
			fits(v128.load(a, 48), freeA, valueA),
			fits(v128.load(b, 48), freeB, valueB)
		);
		// Two probes rule out most blocks.
		if (!v128.any_true(v128.or(v128.or(w, x), v128.or(y, z)))) store<u64>(out, 0);
		else {
			store<u16>(out, i8x16.bitmask(v128.and(w, fits(v128.load(c), freeC, valueC))));
			store<u16>(out, i8x16.bitmask(v128.and(x, fits(v128.load(c, 16), freeC, valueC))), 2);
			store<u16>(out, i8x16.bitmask(v128.and(y, fits(v128.load(c, 32), freeC, valueC))), 4);
			store<u16>(out, i8x16.bitmask(v128.and(z, fits(v128.load(c, 48), freeC, valueC))), 6);
		}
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
	const lowA = v128.load(NIBBLES);
	const highA = v128.load(NIBBLES + 16);
	const lowB = v128.load(NIBBLES + 32);
	const highB = v128.load(NIBBLES + 48);
	const lowC = v128.load(NIBBLES + 64);
	const highC = v128.load(NIBBLES + 80);
	for (let at: u32 = 0, out = probed, end = size + 64; at < end; at += 16, out += 2) {
		const x = inline.always(lookUp(v128.load(at + a, DATA), lowA, highA, nibble));
		const y = inline.always(lookUp(v128.load(at + b, DATA), lowB, highB, nibble));
		const z = inline.always(lookUp(v128.load(at + c, DATA), lowC, highC, nibble));
		store<u16>(out, ~i8x16.bitmask(i8x16.eq(v128.and(v128.and(x, y), z), zero)));
	}
}

/** The first probed place from `at` on where a whole needle stands, or `size`. */
export function nextNeedle(at: u32, length: u32): u32 {
	const misaligned: u32 = coding >= UTF_16LE ? 1 : 0;
	for (; at < size && (at = inline.always(next(probed, at))) < size; at++) {
		let fitting: u32 = at & misaligned ? 0 : 255;
		for (let i: u32 = 0; i < length && fitting; i++) {
			fitting &= load<u8>((i << 8) + load<u8>(at + i, DATA), NEEDLES);
		}
		if (fitting) return at;
	}
	return size;
}

/** Lists where a needle stands. Returns how many places there are. */
export function listNeedles(length: u32): u32 {
	let out = rows;
	for (let at = nextNeedle(0, length); at + length <= size; at = nextNeedle(at + 1, length)) {
		store<u32>(out, at);
		out += 4;
	}
	return (out - rows) / 4;
}
