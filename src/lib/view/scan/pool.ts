import type { Remote } from 'comlink';
import { untilAborted } from '../../files';
import { WorkerClient } from '../../files/worker';
import type { Tasks } from './tasks';

export type Work<T> = (tasks: Remote<Tasks>) => Promise<T>;

/** Reading gains from more streams than there are cores; each worker costs memory. */
const MIN_WORKERS = 4;
const MAX_WORKERS = 8;
/** How long an abandoned task may go on before its worker is ended. Most finish sooner. */
const GRACE_MS = 300;

type Slot = Pick<WorkerClient<Tasks>, 'warm' | 'call'>;

/** Stands in for a worker where there are none, as in Node. */
const THIS_THREAD: Slot = {
	warm() {},
	call: async (work) => work((await import('./tasks')).tasks as unknown as Remote<Tasks>)
};

function newSlot(): Slot {
	if (typeof Worker === 'undefined') return THIS_THREAD;
	return new WorkerClient<Tasks>(
		() => new Worker(new URL('./scan.worker.ts', import.meta.url), { type: 'module' })
	);
}

/** Workers that take one task each at a time, so that ending one harms no other job. */
export class Pool {
	readonly #slots: Slot[];
	readonly #free: Slot[];
	readonly #waiting: ((slot: Slot) => void)[] = [];

	constructor() {
		const cores = globalThis.navigator?.hardwareConcurrency ?? 0;
		const length = Math.min(MAX_WORKERS, Math.max(MIN_WORKERS, cores));
		this.#slots = Array.from({ length }, newSlot);
		this.#free = [...this.#slots];
	}

	warm(): void {
		for (const slot of this.#slots) slot.warm();
	}

	run<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
		return untilAborted(this.#run(work, signal), signal);
	}

	/**
	 * Runs a task for each item, several at once, and yields the results in order. Items are taken
	 * only a little ahead; leaving the loop abandons the tasks that are under way.
	 */
	async *map<Item, T>(
		items: Iterable<Item> | AsyncIterable<Item>,
		work: (tasks: Remote<Tasks>, item: Item) => Promise<T>,
		signal?: AbortSignal
	): AsyncGenerator<[T, Item]> {
		const queue: { item: Item; result: Promise<T>; stop: AbortController; settled: boolean }[] = [];
		const take = async (): Promise<[T, Item]> => {
			const value = await untilAborted(queue[0].result, signal);
			return [value, queue.shift()!.item];
		};
		try {
			// The first task runs alone and often has the answer; then more and more run together.
			let ahead = 1;
			for await (const item of items) {
				signal?.throwIfAborted();
				const stop = new AbortController();
				const result = this.#run((tasks) => work(tasks, item), stop.signal);
				const entry = { item, result, stop, settled: false };
				const settle = (): boolean => (entry.settled = true);
				result.then(settle, settle);
				queue.push(entry);
				while (queue.length >= ahead || queue[0]?.settled) {
					yield await take();
					ahead = Math.min(2 * ahead + 2, 2 * this.#slots.length);
				}
			}
			while (queue.length > 0) yield await take();
			signal?.throwIfAborted();
		} finally {
			for (const { stop } of queue) stop.abort();
		}
	}

	async #run<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
		const slot = this.#free.pop() ?? (await new Promise<Slot>((use) => this.#waiting.push(use)));
		const overdue = new AbortController();
		let timer: ReturnType<typeof setTimeout> | undefined;
		const abandon = (): void => void (timer = setTimeout(() => overdue.abort(), GRACE_MS));
		signal?.addEventListener('abort', abandon);
		try {
			signal?.throwIfAborted();
			return await slot.call(work, overdue.signal);
		} finally {
			signal?.removeEventListener('abort', abandon);
			clearTimeout(timer);
			const next = this.#waiting.shift();
			if (next) next(slot);
			else this.#free.push(slot);
		}
	}
}
