// Compares two files from start to end, by turns skipping equal bytes and aligning unequal lines.
import { CHUNK_SIZE, type Job } from '../../files';
import { BatchReader } from '../read/batches';
import { openRecipe } from '../recipe';
import type { Text } from '../types';
import { align, type Alignment, type WINDOWS } from './align';
import { equalAfter } from './equal';
import { advance, both, sumOf, type Both, type Point, type Side } from './types';

/** The two kinds of heavy work, so that they can be handed to workers. */
export interface Engine {
	/** How many stretches it can compare at once. */
	lanes: number;
	equalAfter(from: Point, length: number, onprogress?: (done: number) => void): Promise<number>;
	/** Fails the calls of `equalAfter` that are under way. */
	abandon(): void;
	align(mismatch: Point, equal: number, onprogress?: (done: number) => void): Promise<Alignment>;
}

/** Long stretches are cheaper, as opening a stream costs as much as reading 15 MB. */
const STRETCH = { least: 64 * 1024, near: 4 * 2 ** 20, most: 2 ** 29 };
/** Where differences lie close together, the many small reads are served from batches. */
const BATCH_SIZE = 2 * 2 ** 20;

export const sidesOf = (texts: Both<Text>): Both<Side> =>
	both((i) => ({ ...texts[i], source: openRecipe(texts[i].recipe) }));

export function engineOf(sides: Both<Side>, windows?: typeof WINDOWS): Engine {
	const sources = both((i) => {
		const reader = new BatchReader(sides[i].source, () => BATCH_SIZE);
		return { ...sides[i].source, read: reader.read.bind(reader) };
	});
	const batched = both((i) => ({ ...sides[i], source: sources[i] }));
	let stretches = new AbortController();
	return {
		lanes: 2,
		equalAfter: (from, length, onprogress) =>
			equalAfter(sources, from, length, { signal: stretches.signal, onprogress }),
		abandon() {
			stretches.abort();
			stretches = new AbortController();
		},
		align: (mismatch, equal, onprogress) => align(batched, mismatch, equal, onprogress, windows)
	};
}

/** Takes short steps while another difference is likely near, and then long ones in all lanes. */
async function skipEqual(
	engine: Engine,
	from: Point,
	limit: number,
	onprogress: (done: number) => void
): Promise<number> {
	let equal = 0;
	while (equal < Math.min(limit, STRETCH.near)) {
		const length = Math.min(limit - equal, CHUNK_SIZE, Math.max(STRETCH.least, equal));
		const found = await engine.equalAfter(advance(from, equal), length);
		equal += found;
		if (found < length) return equal;
	}
	const rounds = Math.ceil((limit - equal) / (engine.lanes * STRETCH.most));
	const share = Math.ceil((limit - equal) / (engine.lanes * rounds));
	const running: { length: number; done: number; equal: Promise<number> }[] = [];
	for (let asked = equal; equal < limit;) {
		while (asked < limit && running.length < engine.lanes) {
			const length = Math.min(limit - asked, Math.max(share, STRETCH.near));
			const report = (done: number): void => {
				stretch.done = done;
				onprogress(running.reduce((sum, each) => sum + each.done, equal));
			};
			const stretch = {
				length,
				done: 0,
				equal: engine.equalAfter(advance(from, asked), length, report)
			};
			// Those beyond a mismatch are never awaited.
			stretch.equal.catch(() => {});
			running.push(stretch);
			asked += length;
		}
		const found = await running[0].equal;
		equal += found;
		if (found < running.shift()!.length) break;
	}
	if (running.splice(0).length > 0) engine.abandon();
	return equal;
}

/** Yields the differences after `from`, a point where the files are in step, as they are found. */
export async function* compare(
	engine: Engine,
	from: Point,
	ends: Point,
	{ signal, onprogress }: Job = {}
): AsyncGenerator<Alignment, void> {
	const report = (done: number): void => onprogress?.(done, sumOf(ends));
	while (sumOf(from) < sumOf(ends)) {
		const limit = Math.min(ends[0] - from[0], ends[1] - from[1]);
		const equal = await skipEqual(engine, from, limit, (done) => report(sumOf(from) + 2 * done));
		const next = advance(from, equal);
		const found =
			sumOf(next) < sumOf(ends)
				? await engine.align(next, equal, report)
				: { differences: [], next };
		signal?.throwIfAborted();
		from = found.next;
		report(sumOf(from));
		yield found;
	}
}
