// Runs the automaton that tells whether a line has a match.
import { coding, hits, lineEnds, lineStart, mark, next, size, unsure } from './chunk.as';
import { DATA, MATCH, START, UNKNOWN, UNSURE, UTF_16BE, UTF_16LE } from './constants.as';
import { nextNeedle } from './probes.as';
import { firstWide, NO_SYMBOL, readWide } from './symbols.as';

/** Builds the transition of a state for a symbol. */
declare function learn(state: u32, symbol: u32): u32;

/** Runs the automaton over the rest of a line, marks the line, and returns the next one's start. */
function finishLine(at: u32, state: u32): u32 {
	const last = inline.always(next(lineEnds, at));
	const wide = firstWide();
	while (at <= last && !(state & 1)) {
		let symbol: u32 = load<u8>(at, DATA);
		if (symbol < wide) at++;
		else {
			const read = inline.always(readWide(at));
			at += read >> 16;
			symbol = read & 0xffff;
			if (symbol == NO_SYMBOL) {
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

/** Marks the lines that hold a needle: at once if that is `exact`, else as the automaton says. */
export function siftByNeedles(length: u32, exact: bool): void {
	for (let at = nextNeedle(0, length); at < size; at = inline.always(nextNeedle(at, length))) {
		if (exact) {
			at = inline.always(next(lineEnds, at));
			mark(hits, at++);
		} else at = finishLine(lineStart(at), START);
	}
}

/** The transition for the code unit at `at`. Unless that is a whole character, it is UNKNOWN. */
function step<Unit>(state: u32, at: u32, swap: u32): u32 {
	let code = <u32>load<Unit>(at, DATA);
	if (sizeof<Unit>() == 2) code = min(((code * 0x10001) >> swap) & 0xffff, 128);
	return load<u32>(state + (code << 2));
}

function finishLane(at: u32, end: u32, state: u32): void {
	for (; at < end; state = START) at = finishLine(at, state);
}

/** Runs the automaton over every line. Each step waits for a load, so four quarters go abreast. */
function siftLanes<Unit>(): void {
	const unit = <u32>sizeof<Unit>();
	const swap: u32 = coding == UTF_16BE ? 8 : 0;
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
		for (; a < stop; a += unit, b += unit, c += unit, d += unit) {
			const nextA = inline.always(step<Unit>(stateA, a, swap));
			const nextB = inline.always(step<Unit>(stateB, b, swap));
			const nextC = inline.always(step<Unit>(stateC, c, swap));
			const nextD = inline.always(step<Unit>(stateD, d, swap));
			if ((nextA | nextB | nextC | nextD) & 1) break;
			stateA = nextA;
			stateB = nextB;
			stateC = nextC;
			stateD = nextD;
		}
		if (a == stop) break;
		if (step<Unit>(stateA, a, swap) & 1) {
			a = finishLine(a, stateA);
			stateA = START;
		} else if (step<Unit>(stateB, b, swap) & 1) {
			b = finishLine(b, stateB);
			stateB = START;
		} else if (step<Unit>(stateC, c, swap) & 1) {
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

export function siftAll(): void {
	if (coding >= UTF_16LE) siftLanes<u16>();
	else siftLanes<u8>();
}
