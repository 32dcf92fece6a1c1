import type { Range } from '../types';

/** A line of up to this many bytes is matched whole; a longer one in overlapping fragments. */
export const MAX_WHOLE_LINE = 4 * 2 ** 20;
/** In a longer line, a match and what it looks at may reach this many bytes from its start. */
export const MAX_REACH = 64 * 2 ** 10;

/** How work is cut up, in even numbers of bytes. Tests shrink these to meet every edge. */
export interface Sizes {
	/** The most that a worker is given at once. */
	task: number;
	/** What is searched in one step, and the distance between the index's checkpoints. */
	chunk: number;
	line: number;
	reach: number;
}

export const SIZES: Sizes = {
	task: 32 * 2 ** 20,
	chunk: 256 * 2 ** 10,
	line: MAX_WHOLE_LINE,
	reach: MAX_REACH
};

/**
 * Cuts a range into tasks, from its start or from its end. The first are small, so that a near
 * answer comes at once; so are the last, so that the workers finish together.
 */
export function* split({ from, to }: Range, sizes: Sizes, direction: 1 | -1 = 1): Generator<Range> {
	for (let step = sizes.chunk; from < to; step *= 2) {
		const fair = Math.max(8 * sizes.chunk, (to - from) / 6);
		const length = Math.min(step, fair, sizes.task);
		const even = (offset: number): number => 2 * Math.floor(offset / 2);
		if (direction === 1) yield { from, to: (from = Math.min(to, even(from + length))) };
		else yield { to, from: (to = Math.max(from, even(to - length))) };
	}
}
