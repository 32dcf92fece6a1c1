/** How many loads may be under way at once. */
export const CONCURRENCY = 32;
/** How many results may wait for a reader that has paused. */
export const MAX_AHEAD = 256;

export interface Loaded<Item, Value> {
	value: Value;
	children: Item[];
}

interface Task<Item, Value> {
	item: Item;
	result?: Promise<{ value: Value; below: Task<Item, Value>[] }>;
}

/**
 * Loads a forest concurrently and yields its values depth first. Of the nodes known so far, those
 * that come soonest are loaded first. Nothing new is started once the reader has stopped.
 */
export async function* depthFirst<Item, Value>(
	roots: readonly Item[],
	load: (item: Item) => Promise<Loaded<Item, Value>>
): AsyncGenerator<Value, void> {
	const tasksOf = (items: readonly Item[]): Task<Item, Value>[] =>
		items.map((item) => ({ item })).reverse();
	// Both are stacks in walk order: what is yet to be yielded, and what is yet to be loaded.
	const unread = tasksOf(roots);
	const unloaded = [...unread];
	let running = 0;
	let ahead = 0;
	let waiting = false;

	function start(task: Task<Item, Value>): void {
		running++;
		ahead++;
		task.result = load(task.item).then(({ value, children }) => {
			const below = tasksOf(children);
			const at = unloaded.lastIndexOf(task);
			if (at >= 0) {
				const sooner = unloaded.splice(at).slice(1);
				for (const next of below.concat(sooner)) unloaded.push(next);
			}
			running--;
			fill();
			return { value, below };
		});
		// The reader meets a failure when it gets that far.
		task.result.catch(() => {});
	}

	function fill(): void {
		for (let i = unloaded.length - 1; i >= 0 && running < CONCURRENCY; i--) {
			if (!waiting && ahead >= MAX_AHEAD) return;
			if (!unloaded[i].result) start(unloaded[i]);
		}
	}

	try {
		for (let task = unread.pop(); task; task = unread.pop()) {
			waiting = true;
			if (!task.result) start(task);
			fill();
			const { value, below } = await task.result!;
			waiting = false;
			ahead--;
			task.result = undefined;
			for (const next of below) unread.push(next);
			yield value;
		}
	} finally {
		unloaded.length = 0;
	}
}
