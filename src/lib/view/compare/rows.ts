// Lays two files out side by side from any point, reading only what is near it.
import { decode, unitSize } from '../../files';
import type { Differences } from './differences';
import { MAX_ROW_BYTES, nextLine, rowStarts } from './lines';
import { both, sumOf, type Both, type Point, type Side } from './types';

export interface Cell {
	/** Without its line end. */
	text: string;
	/** The line end, which is empty where a long line goes on, or the file stops without one. */
	end: string;
}

export interface Row {
	from: Point;
	to: Point;
	/** A side that has no line here has no cell. */
	cells: Both<Cell | undefined>;
	/** The index of the difference that the row is part of. */
	difference?: number;
}

function cellOf(bytes: Uint8Array, { encoding, eol }: Side): Cell {
	const line = decode(bytes, encoding);
	const end = (eol === '\r' ? /\r$/ : /\r?\n$/).exec(line.slice(-2))?.[0] ?? '';
	return { text: line.slice(0, line.length - end.length), end };
}

/** Up to `count` rows from `from` on. What has not been compared yet is laid out as if equal. */
export async function rowsAfter(
	sides: Both<Side>,
	list: Differences,
	from: Point,
	count: number
): Promise<Row[]> {
	const origin = from;
	const windows = await Promise.all(
		both((i) => sides[i].source.read(from[i], from[i] + (count + 1) * MAX_ROW_BYTES))
	);
	const rows: Row[] = [];
	while (rows.length < count) {
		const index = list.indexAt(from);
		const next = list.at(index);
		const inside = next && sumOf(next.from) <= sumOf(from);
		const limit = (inside ? next.to : next?.from) ?? [Infinity, Infinity];
		const lines = both((i) => {
			const [start, end] = [from[i], Math.max(from[i], limit[i])].map((at) => at - origin[i]);
			const rest = windows[i].subarray(start, end);
			return rest.subarray(0, rowStarts(rest, sides[i], 1)[1] ?? 0);
		});
		if (lines.every((line) => line.length === 0)) break;
		const to = both((i) => from[i] + lines[i].length);
		const cells = both((i) => (lines[i].length > 0 ? cellOf(lines[i], sides[i]) : undefined));
		rows.push({ from, to, cells, difference: inside ? index : undefined });
		from = to;
	}
	return rows;
}

/** The starts of the last rows in `floor`..`to`: at least `count` of them, or all. */
async function startsBefore(
	side: Side,
	floor: number,
	to: number,
	count: number
): Promise<number[]> {
	const from = Math.max(floor, to - (count + 2) * MAX_ROW_BYTES);
	const aligned = from === floor ? from : from + (from % unitSize(side.encoding));
	const starts = rowStarts(await side.source.read(aligned, to), side).map((at) => aligned + at);
	return starts.slice(from === floor ? 0 : 1, -1);
}

/** The point `count` rows before `to`, or the start. */
export async function pointBefore(
	sides: Both<Side>,
	list: Differences,
	to: Point,
	count: number
): Promise<Point> {
	while (count > 0 && sumOf(to) > sumOf(list.start)) {
		const index = list.search(({ from }) => sumOf(from) >= sumOf(to));
		const last = list.at(index - 1);
		const floor = last && sumOf(last.to) >= sumOf(to) ? last.from : list.startOfGap(index);
		const point = to;
		const starts = await Promise.all(
			both((i) => startsBefore(sides[i], floor[i], point[i], count))
		);
		const whole = starts.every((rows, i) => (rows[0] ?? point[i]) <= floor[i]);
		const height = Math.max(starts[0].length, starts[1].length);
		if (height === 0) return floor;
		const steps = Math.min(count, height);
		// The sides of a difference are level at its top; in a long one they just move together.
		const level = (i: 0 | 1): boolean => whole || (starts[i][0] ?? point[i]) <= floor[i];
		to = both((i) => starts[i][(level(i) ? height : starts[i].length) - steps] ?? point[i]);
		count -= steps;
	}
	return to;
}

/** A point at the start of a row, at or just after `sum` bytes of both files together. */
export async function pointNear(sides: Both<Side>, list: Differences, sum: number): Promise<Point> {
	const point = list.pointAt(sum);
	const index = list.indexAt(point);
	const next = list.at(index);
	const inside = next && sumOf(next.from) <= sumOf(point);
	const floor = inside ? next.from : list.startOfGap(index);
	const limit = (inside ? next.to : next?.from) ?? both((i) => sides[i].source.size);
	return Promise.all(
		both(async (i) => {
			const at = Math.min(point[i], limit[i]);
			if (at === floor[i]) return at;
			const bytes = await sides[i].source.read(at, Math.min(limit[i], at + 2 * MAX_ROW_BYTES));
			const line = nextLine(bytes, 0, bytes.length, sides[i]);
			return at + (line >= 0 ? line : (rowStarts(bytes, sides[i], 1)[1] ?? 0));
		})
	);
}
