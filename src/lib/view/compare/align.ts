// Works out the differences that begin at a mismatch, until the files are in step again.
import { unitSize } from '../../files';
import { equalBefore } from './equal';
import { findFooting } from './footing';
import { lastLine, MAX_ROW_BYTES, nextLine } from './lines';
import { matchWindows, type Run } from './match';
import { advance, both, sumOf, type Both, type Difference, type Point, type Side } from './types';

export interface Alignment {
	differences: Difference[];
	/** Where to go on. All that lies before it is accounted for. */
	next: Point;
}

/** The smallest and the largest stretch of each file whose lines are matched at once. */
export const WINDOWS = { least: 32 * 1024, most: 2 * 2 ** 20 };
/** A shorter run of equal lines near a window's end may be a coincidence. */
const SOLID_BYTES = 256;

const read = (sides: Both<Side>, from: Point, to: Point): Promise<Both<Uint8Array>> =>
	Promise.all(both((i) => sides[i].source.read(from[i], to[i])));

/** The gaps in `from`..`to` around runs whose offsets count from `origin`. */
function gaps(runs: Run[], origin: Point, from: Point, to: Point): Alignment {
	const differences: Difference[] = [];
	for (const run of runs) {
		const start = both((i) => origin[i] + run.from[i]);
		differences.push({ from, to: start });
		from = advance(start, run.length);
	}
	differences.push({ from, to });
	return { differences: differences.filter((gap) => sumOf(gap.to) > sumOf(gap.from)), next: to };
}

/** Goes back from a mismatch, which follows `equal` equal bytes, to the start of its line. */
async function lineStart([side]: Both<Side>, at: Point, equal: number): Promise<Point> {
	const odd = Math.min(equal, at[0] % unitSize(side.encoding));
	const back = Math.min(equal - odd, MAX_ROW_BYTES);
	const bytes = await side.source.read(at[0] - odd - back, at[0] - odd);
	return advance(at, Math.max(0, lastLine(bytes, side)) - odd - back);
}

/** Matches windows of `size` bytes; undefined if they have too little in common to be trusted. */
async function alignNear(sides: Both<Side>, from: Point, size: number): Promise<Alignment | void> {
	const left = both((i) => sides[i].source.size - from[i]);
	// If this is the last difference, windows that end equally far from the ends also end alike.
	const extra = both((i) => (Math.abs(left[0] - left[1]) < size ? left[i] - Math.min(...left) : 0));
	const to = both((i) => from[i] + Math.min(left[i], size + extra[i]));
	const windows = await read(sides, from, to);
	const runs = matchWindows(windows, sides);
	if (sides.every(({ source }, i) => to[i] === source.size)) return gaps(runs, from, from, to);
	if (runs.reduce((sum, run) => sum + run.length, 0) < size / 4) return;
	const solid = runs.findLastIndex((run) => run.length >= SOLID_BYTES);
	const trusted = solid < 0 ? runs : runs.slice(0, solid + 1);
	const last = trusted.at(-1)!;
	// The window's end may have cut the last line short.
	const lines = lastLine(windows[0].subarray(last.from[0], last.from[0] + last.length), sides[0]);
	if (lines > 0) last.length = lines;
	return gaps(
		trusted,
		from,
		from,
		both((i) => from[i] + last.from[i] + last.length)
	);
}

/** Where the equal end of both files begins, at a line start if there is one near. */
async function commonEnd(sides: Both<Side>, from: Point): Promise<Point> {
	const sources = both((i) => sides[i].source);
	const ends = both((i) => sources[i].size);
	const equal = await equalBefore(sources, ends, Math.min(...both((i) => ends[i] - from[i])));
	const start = advance(ends, ((ends[0] - equal) % unitSize(sides[0].encoding)) - equal);
	if (equal === 0) return ends;
	if (start.some((at, i) => at === from[i])) return start;
	const bytes = await sources[0].read(start[0], start[0] + MAX_ROW_BYTES);
	return advance(start, Math.max(0, nextLine(bytes, 0, bytes.length, sides[0])));
}

/**
 * `mismatch` is the first unequal byte, or the end of a file, after `equal` equal ones.
 * `onprogress` gets the sum of both offsets during a long search.
 */
export async function align(
	sides: Both<Side>,
	mismatch: Point,
	equal: number,
	onprogress?: (done: number) => void,
	windows = WINDOWS
): Promise<Alignment> {
	const from = await lineStart(sides, mismatch, equal);
	const ends = both((i) => sides[i].source.size);
	if (from.some((at, i) => at === ends[i])) return gaps([], from, from, ends);
	for (let size = windows.least; size <= windows.most; size *= 4) {
		const near = await alignNear(sides, from, size);
		if (near) return near;
	}
	const footing = await findFooting(sides, from, windows.most / 4, onprogress);
	const to = footing ?? (await commonEnd(sides, from));
	// The files agree just before `to`; the window that ends there shows since when.
	const origin = both((i) => Math.max(from[i], to[i] - windows.most));
	const runs = matchWindows(await read(sides, origin, to), sides);
	const cut = origin.some((at, i) => at > from[i] && runs[0]?.from[i] === 0);
	// The end of a line that the window cut in two matches easily, and means nothing.
	if (cut && runs.length > 1 && runs[0].length < SOLID_BYTES) runs.shift();
	return gaps(runs, origin, from, to);
}
