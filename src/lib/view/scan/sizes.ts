import type { Range } from '../types';

/** A line of up to this many bytes is matched whole; a longer one in overlapping fragments. */
export const MAX_WHOLE_LINE = 4 * 2 ** 20;
/** In a longer line, a match and what it looks at may reach this many bytes from its start. */
export const MAX_REACH = 64 * 2 ** 10;

/** How work is cut up, in even numbers of bytes. Tests shrink these to meet every edge. */
export interface Sizes {
	/** The most that a worker is given at once, and reads through one stream. */
	task: number;
	/** A task reports, and can be stopped, after this much. */
	part: number;
	/** What is searched in one step, and the distance between the index's checkpoints. */
	chunk: number;
	line: number;
	reach: number;
}

export const SIZES: Sizes = {
	task: 384 * 2 ** 20,
	part: 16 * 2 ** 20,
	chunk: 256 * 2 ** 10,
	line: MAX_WHOLE_LINE,
	reach: MAX_REACH
};

const even = (offset: number): number => 2 * Math.floor(offset / 2);

/**
 * Cuts a range into equal tasks, for `width` workers to finish together. The tasks are few, since
 * opening a stream costs Chromium as much as reading 15 MB.
 */
export function* split({ from, to }: Range, sizes: Sizes, width: number): Generator<Range> {
	const rounds = Math.ceil((to - from) / (width * sizes.task));
	const least = Math.min(sizes.task, sizes.part);
	const length = Math.max(least, (to - from) / (width * rounds) + 2);
	while (from < to) yield { from, to: (from = Math.min(to, even(from + length))) };
}

/** Cuts a range from its end. A stream only runs forward, so a near answer needs a short task. */
export function* splitBackward({ from, to }: Range, sizes: Sizes): Generator<Range> {
	for (let step = sizes.chunk; from < to; step *= 2) {
		const length = Math.min(step, sizes.task, 4 * sizes.part);
		yield { to, from: (to = Math.max(from, even(to - length))) };
	}
}
