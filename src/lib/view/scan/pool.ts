import type { Remote } from 'comlink';
import { untilAborted } from '../../files';
import { WorkerClient } from '../../files/worker';
import type { Tasks } from './tasks';

/** Starts a task for an item. The task then gives its result part by part. */
export type Work<Item, Part> = (tasks: Tasks, item: Item) => Promise<AsyncIterator<Part, void>>;

interface MapOptions<Part> {
	signal?: AbortSignal;
	/** How many tasks may run at once. */
	width?: number;
	/** The first part may well be all that is needed, so other tasks wait for it. */
	cautious?: boolean;
	/** Sees each part as soon as it is made, out of order. */
	onpart?: (part: Part) => void;
}

/** Reading gains from more streams than there are cores; each worker costs memory. */
const MIN_WIDTH = 4;
const MAX_WIDTH = 8;
/** Workers that start only for a job that comes while another runs. */
const SPARE_WORKERS = 2;
/** How long an abandoned task may go on before its worker is ended. Most stop sooner. */
const GRACE_MS = 500;

type Slot = Pick<WorkerClient<Tasks>, 'call'>;

/** Stands in for a worker where there are none, as in Node. */
const THIS_THREAD: Slot = {
	call: async (work) => work((await import('./tasks')).tasks as unknown as Remote<Tasks>)
};

function newSlot(): Slot {
	if (typeof Worker === 'undefined') return THIS_THREAD;
	return new WorkerClient<Tasks>(
		() => new Worker(new URL('./scan.worker.ts', import.meta.url), { type: 'module' })
	);
}

/** Takes a task's parts. The next is always on order, so the worker never waits for this thread. */
async function drain<Part>(
	parts: AsyncIterator<Part, void>,
	take: (part: Part) => void,
	signal: AbortSignal
): Promise<void> {
	for (let next = parts.next(); !signal.aborted;) {
		const after = parts.next();
		after.catch(() => {});
		const result = await next;
		if (result.done) return;
		take(result.value);
		next = after;
	}
	await parts.return?.();
}

/** Workers that take one task each at a time, so that ending one harms no other job. */
export class Pool {
	/** How many workers a job uses. */
	readonly width: number;
	/** The next to be used is the first. */
	readonly #free: Slot[];
	readonly #waiting: ((slot: Slot) => void)[] = [];
	#warmed = false;

	constructor() {
		const cores = globalThis.navigator?.hardwareConcurrency ?? 0;
		this.width = Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, cores));
		this.#free = Array.from({ length: this.width + SPARE_WORKERS }, newSlot);
	}

	warm(): void {
		if (this.#warmed) return;
		this.#warmed = true;
		for (const slot of this.#free.slice(0, -SPARE_WORKERS)) {
			// The first job meets the same failure, and reports it.
			slot.call((tasks) => tasks.rehearse()).catch(() => {});
		}
	}

	/**
	 * Runs a task for each item, several at once, and yields their parts in order. Items are taken
	 * only a little ahead; leaving the loop abandons the tasks that are under way.
	 */
	async *map<Item, Part>(
		items: Iterable<Item> | AsyncIterable<Item>,
		work: Work<Item, Part>,
		{ signal, width = this.width, cautious, onpart }: MapOptions<Part> = {}
	): AsyncGenerator<[Part, Item]> {
		const source = (async function* () {
			yield* items;
		})();
		const queue: { parts: [Part, Item][]; ended?: boolean; failure?: { error: unknown } }[] = [];
		const stop = new AbortController();
		let running = 0;
		let limit = cautious ? 1 : width;
		let exhausted = false;
		let wake = (): void => {};

		const start = async (): Promise<void> => {
			const task: (typeof queue)[number] = { parts: [] };
			queue.push(task);
			running++;
			try {
				const next = await source.next();
				if (next.done) return void (exhausted = true);
				const take = (part: Part): void => {
					if (stop.signal.aborted) return;
					task.parts.push([part, next.value]);
					onpart?.(part);
					wake();
				};
				await this.#run(
					async (tasks) => drain(await work(tasks, next.value), take, stop.signal),
					stop.signal
				);
			} catch (error) {
				task.failure = { error };
			} finally {
				task.ended = true;
				running--;
				wake();
			}
		};

		try {
			for (;;) {
				signal?.throwIfAborted();
				while (!exhausted && running < limit && queue.length < 2 * limit) void start();
				const [first] = queue;
				if (!first) return;
				if (first.parts.length > 0) {
					yield first.parts.shift()!;
					limit = width;
				} else if (first.failure) throw first.failure.error;
				else if (first.ended) queue.shift();
				else await untilAborted(new Promise<void>((resolve) => (wake = resolve)), signal);
			}
		} finally {
			stop.abort();
			source.return().catch(() => {});
		}
	}

	async #run(work: (tasks: Tasks) => Promise<void>, signal: AbortSignal): Promise<void> {
		const slot = this.#free.shift() ?? (await new Promise<Slot>((use) => this.#waiting.push(use)));
		const overdue = new AbortController();
		let timer: ReturnType<typeof setTimeout> | undefined;
		const abandon = (): void => void (timer = setTimeout(() => overdue.abort(), GRACE_MS));
		signal.addEventListener('abort', abandon);
		try {
			signal.throwIfAborted();
			// Tasks and their iterators are asynchronous throughout, so a proxy has the same type.
			await slot.call((tasks) => work(tasks as unknown as Tasks), overdue.signal);
		} finally {
			signal.removeEventListener('abort', abandon);
			clearTimeout(timer);
			const next = this.#waiting.shift();
			if (next) next(slot);
			else this.#free.unshift(slot);
		}
	}
}
