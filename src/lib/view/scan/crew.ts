import type { Job } from '../../files';
import type { Range, Text } from '../types';
import { LineIndex } from './line-index';
import { Pool, type Work } from './pool';
import { split, splitBackward, type Sizes } from './sizes';

export interface Scan extends Job {
	direction?: 1 | -1;
	width?: number;
	cautious?: boolean;
}

/** What the jobs of one scanner share: workers, line indexes and the right of way. */
export class Crew extends Pool {
	readonly #urgent = new Set<Promise<unknown>>();
	readonly #indexes = new WeakMap<Text, LineIndex>();

	constructor(readonly sizes: Sizes) {
		super();
	}

	/** Whether someone is waiting for a job. Background work then holds back. */
	get busy(): boolean {
		return this.#urgent.size > 0;
	}

	index(text: Text): LineIndex {
		if (!this.#indexes.has(text)) this.#indexes.set(text, new LineIndex(text, this));
		return this.#indexes.get(text)!;
	}

	/** Like `map`, over the bytes of a range. Progress counts the bytes of all tasks. */
	scan<Part extends { size: number }>(
		range: Range,
		work: Work<Range, Part>,
		{ signal, onprogress, direction = 1, width = this.width, cautious }: Scan
	): AsyncGenerator<[Part, Range]> {
		const total = range.to - range.from;
		let done = 0;
		const onpart = ({ size }: Part): void => onprogress?.(Math.min(total, (done += size)), total);
		const ranges =
			direction > 0 ? split(range, this.sizes, width) : splitBackward(range, this.sizes);
		return this.map(ranges, work, { signal, width, cautious, onpart });
	}

	async foreground<T>(job: Promise<T>): Promise<T> {
		this.#urgent.add(job);
		try {
			return await job;
		} finally {
			this.#urgent.delete(job);
		}
	}

	async idle(): Promise<void> {
		while (this.busy) await Promise.allSettled(this.#urgent);
	}
}
