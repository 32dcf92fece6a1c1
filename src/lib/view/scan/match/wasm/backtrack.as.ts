// Finds where matches and their groups lie, trying the steps of PROGRAM in the order that RegExp
// would. Whatever it cannot read or hold makes it give up on the line.
import { coding, next, probed } from './chunk.as';
import {
	ACCEPT,
	AT_END,
	AT_START,
	ATOM,
	DATA,
	DOUBLE_BYTE,
	FORK,
	KINDS,
	SAVE,
	SINGLE_BYTE,
	SPANS,
	STACK,
	START,
	UTF_16BE,
	UTF_16LE,
	UTF_8,
	WORD_BIT
} from './constants.as';
import { firstWide, NO_SYMBOL, readWide } from './symbols.as';

const FAILED: i32 = -1;
const GAVE_UP: i32 = -2;

/** Like `readWide`, for any character. */
function read(at: u32, wide: u32): u32 {
	const byte: u32 = load<u8>(at, DATA);
	return byte < wide ? (1 << 16) | byte : readWide(at);
}

function has(symbol: u32, bit: u32): u32 {
	return (<u32>(load<u64>(symbol << 3, KINDS) >> (<u64>bit))) & 1;
}

/** The character that ends at `at`, if it is a symbol by itself for certain. */
function symbolBefore(at: u32): u32 {
	const last: u32 = load<u8>(at - 1 + DATA);
	const other: u32 = load<u8>(at - 2 + DATA);
	if (coding == SINGLE_BYTE) return last;
	let code = last;
	if (coding == UTF_16LE) code = (last << 8) | other;
	else if (coding == UTF_16BE) code = (other << 8) | last;
	else if (coding == DOUBLE_BYTE) code |= other & 128;
	return code < 128 ? code : NO_SYMBOL;
}

/** Where the match that starts at `at` ends. Its groups go to `row`, which a failure leaves as it was. */
function attempt(step: u32, at: u32, start: u32, end: u32, row: u32, wide: u32): i32 {
	// An entry is a step and a position to go on from, or an odd address and a value to put back.
	let top = STACK;
	while (true) {
		const operation = load<u32>(step);
		const argument = load<u32>(step, 4);
		step = load<u32>(step, 8);
		if (operation == ATOM) {
			if (at < end) {
				const char = inline.always(read(at, wide));
				if ((char & 0xffff) == NO_SYMBOL) return GAVE_UP;
				at += char >> 16;
				if (inline.always(has(char & 0xffff, argument))) continue;
			}
		} else if (operation == FORK || operation == SAVE) {
			if (top == SPANS) return GAVE_UP;
			const column = row + 4 * argument;
			store<u32>(top, operation == FORK ? argument : column | 1);
			store<u32>(top, operation == FORK ? at : load<u32>(column), 4);
			top += 8;
			if (operation == SAVE) store<u32>(column, at);
			continue;
		} else if (operation == ACCEPT) return at;
		else if (operation == AT_START || operation == AT_END) {
			if (at == (operation == AT_START ? start : end)) continue;
		} else {
			const before = at > start ? symbolBefore(at) : 0;
			const after = at < end ? read(at, wide) & 0xffff : 0;
			if (before == NO_SYMBOL || after == NO_SYMBOL) return GAVE_UP;
			if ((has(before, WORD_BIT) ^ has(after, WORD_BIT)) == argument) continue;
		}
		for (;;) {
			if (top == STACK) return FAILED;
			top -= 8;
			step = load<u32>(top);
			at = load<u32>(top, 4);
			if (!(step & 1)) break;
			store<u32>(step - 1, at);
		}
	}
}

function canStart(at: u32): bool {
	return coding == UTF_8 ? load<u8>(at, DATA) >> 6 != 2 : coding < UTF_16LE || !(at & 1);
}

/**
 * Lists at SPANS the successive matches that start from `at` and before `limit`, in the line whose
 * text is `start` to `end`: `columns` offsets each. With `marked`, a match starts at a probed place.
 * Returns how many there are, or less than 0 on giving up.
 */
export function listMatches(
	first: u32,
	columns: u32,
	marked: bool,
	start: u32,
	end: u32,
	at: u32,
	limit: u32
): i32 {
	const wide = firstWide();
	let count = 0;
	let row = SPANS;
	for (let column: u32 = 2; column < columns; column++) store<u32>(row + 4 * column, 0);
	while (at < limit) {
		if (marked) {
			at = inline.always(next(probed, at));
			if (at >= limit) break;
			if (!canStart(at)) {
				at++;
				continue;
			}
		}
		const to = inline.always(attempt(first, at, start, end, row, wide));
		if (to == GAVE_UP) return to;
		if (to != FAILED) {
			store<u32>(row, at);
			store<u32>(row, to, 4);
			count++;
			row += 4 * columns;
			if (row + 4 * columns > START) return GAVE_UP;
			for (let column: u32 = 2; column < columns; column++) store<u32>(row + 4 * column, 0);
		}
		if (to > <i32>at) at = to;
		else if (at >= end) break;
		else {
			const char = inline.always(read(at, wide));
			if ((char & 0xffff) == NO_SYMBOL) return GAVE_UP;
			at += char >> 16;
		}
	}
	return count;
}
