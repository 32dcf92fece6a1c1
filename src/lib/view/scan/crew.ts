import type { Text } from '../types';
import { LineIndex } from './line-index';
import { Pool } from './pool';
import type { Sizes } from './sizes';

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
