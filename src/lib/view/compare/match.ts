// Matches the lines of two windows: first those that occur once on each side, as patience diff
// does, and then what lies between those, by Myers's algorithm.
import { diffArrays } from 'diff';
import { decode } from '../../files';
import { rowStarts } from './lines';
import { both, type Both, type Point, type Side } from './types';

/** A stretch without unique lines that needs more line edits than this is one difference. */
const MAX_EDITS = 400;

/** Equal bytes, or equal lines, on both sides. */
export interface Run {
	from: Point;
	length: number;
}

/** The longest selection of points that rises on the right. They must already rise on the left. */
export function risingChain(points: Point[]): Point[] {
	const tops: number[] = [];
	const before = new Int32Array(points.length);
	points.forEach(([, right], i) => {
		let [low, high] = [0, tops.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (points[tops[middle]][1] < right) low = middle + 1;
			else high = middle;
		}
		before[i] = tops[low - 1] ?? -1;
		tops[low] = i;
	});
	const chain: Point[] = [];
	for (let i = tops.at(-1) ?? -1; i >= 0; i = before[i]) chain.push(points[i]);
	return chain.reverse();
}

function uniquePairs(lines: Both<number[]>, kinds: number): Point[] {
	const [ABSENT, MANY] = [-1, -2];
	const places = both((i) => {
		const place = new Int32Array(kinds).fill(ABSENT);
		lines[i].forEach((line, at) => (place[line] = place[line] === ABSENT ? at : MANY));
		return place;
	});
	return lines[0]
		.filter((line) => places[0][line] >= 0 && places[1][line] >= 0)
		.map((line) => [places[0][line], places[1][line]]);
}

function matchLines([a, b]: Both<number[]>, kinds: number): Run[] {
	const runs: Run[] = [];
	const add = (left: number, right: number, length: number): void => {
		const last = runs.at(-1);
		if (last && last.from[0] + last.length === left && last.from[1] + last.length === right) {
			last.length += length;
		} else if (length > 0) runs.push({ from: [left, right], length });
	};
	let [left, right] = [0, 0];
	for (const [endA, endB] of [...risingChain(uniquePairs([a, b], kinds)), [a.length, b.length]]) {
		const most = Math.min(endA - left, endB - right);
		let [head, tail] = [0, 0];
		while (tail < most && a[endA - 1 - tail] === b[endB - 1 - tail]) tail++;
		while (head < most - tail && a[left + head] === b[right + head]) head++;
		add(left, right, head);
		[left, right] = [left + head, right + head];
		if (head + tail < most) {
			const [x, y] = [a.slice(left, endA - tail), b.slice(right, endB - tail)];
			const known = new Set(x);
			const shared = y.some((line) => known.has(line));
			const changes = shared ? diffArrays(x, y, { maxEditLength: MAX_EDITS }) : undefined;
			for (const { added, removed, count } of changes ?? []) {
				if (!added && !removed) add(left, right, count);
				if (!added) left += count;
				if (!removed) right += count;
			}
		}
		add(endA - tail, endB - tail, tail + (endA < a.length ? 1 : 0));
		[left, right] = [endA + 1, endB + 1];
	}
	return runs;
}

/** The runs of equal lines in two windows, in order and in bytes from the windows' starts. */
export function matchWindows(windows: Both<Uint8Array>, sides: Both<Side>): Run[] {
	const ids = new Map<string, number>();
	const starts = both((i) => rowStarts(windows[i], sides[i]));
	const lines = both((i) => {
		// This code page gives each byte a character of its own.
		const text = decode(windows[i], 'windows-1252');
		return starts[i].slice(1).map((end, row) => {
			const line = text.slice(starts[i][row], end);
			return ids.get(line) ?? ids.set(line, ids.size).size - 1;
		});
	});
	return matchLines(lines, ids.size).map(({ from, length }) => ({
		from: both((i) => starts[i][from[i]]),
		length: starts[0][from[0] + length] - starts[0][from[0]]
	}));
}
