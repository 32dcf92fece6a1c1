// Compares two files from start to end, by turns skipping equal bytes and aligning unequal lines.
import type { Job } from '../../files';
import { openRecipe } from '../recipe';
import type { Text } from '../types';
import { align, type Alignment, type WINDOWS } from './align';
import { equalAfter } from './equal';
import { advance, both, sumOf, type Both, type Point, type Side } from './types';

/** The two kinds of heavy work, so that they can be handed to workers. */
export interface Engine {
	equalAfter(from: Point, length: number): Promise<number>;
	align(mismatch: Point, equal: number, onprogress?: (done: number) => void): Promise<Alignment>;
}

/** How many stretches are compared at once. */
export const LANES = 4;
const STRETCH = { least: 64 * 1024, most: 32 * 2 ** 20 };

export const sidesOf = (texts: Both<Text>): Both<Side> =>
	both((i) => ({ ...texts[i], source: openRecipe(texts[i].recipe) }));

export function engineOf(sides: Both<Side>, windows?: typeof WINDOWS): Engine {
	const sources = both((i) => sides[i].source);
	return {
		equalAfter: (from, length) => equalAfter(sources, from, length),
		align: (mismatch, equal, onprogress) => align(sides, mismatch, equal, onprogress, windows)
	};
}

/** Looks further ahead the longer the files agree, so that little is read in vain. */
async function skipEqual(
	engine: Engine,
	from: Point,
	limit: number,
	onprogress: (equal: number) => void
): Promise<number> {
	const running: { length: number; equal: Promise<number> }[] = [];
	let [asked, equal] = [0, 0];
	while (equal < limit) {
		while (asked < limit && running.length < (equal > 0 ? LANES : 1)) {
			const length = Math.min(
				limit - asked,
				STRETCH.most,
				Math.max(STRETCH.least, Math.ceil(equal / 2))
			);
			running.push({ length, equal: engine.equalAfter(advance(from, asked), length) });
			// Those beyond a mismatch are never awaited.
			running.at(-1)!.equal.catch(() => {});
			asked += length;
		}
		const next = running.shift()!;
		const found = await next.equal;
		onprogress((equal += found));
		if (found < next.length) break;
	}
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
		const equal = await skipEqual(engine, from, limit, (equal) => {
			signal?.throwIfAborted();
			report(sumOf(from) + 2 * equal);
		});
		const next = advance(from, equal);
		const found =
			sumOf(next) < sumOf(ends)
				? await engine.align(next, equal, report)
				: { differences: [], next };
		signal?.throwIfAborted();
		from = found.next;
		yield found;
	}
}
