import type { Job } from '$lib/files';
import type { ListedLine } from '../../read/context';
import type { Query } from '../../types';
import type { Change } from '../file';

/** The lines of this many hits stay in memory. */
const HITS_CACHED = 500;

/** A list of matching lines, which holds only their places and reads their text on demand. */
export abstract class Results {
	count = $state(0);
	/** The first hit in view. */
	top = $state(0);
	selected = $state(-1);
	/** The file has changed since, so there may be other hits now. */
	stale = $state(false);
	/** More hits may yet arrive. */
	searching = $state(false);
	/** Offsets to flag on the scroll bar. */
	ticks = $state.raw<number[]>([]);
	/** Rises when lines that were read may have changed. */
	revision = $state(0);
	readonly #cache = new Map<string, ListedLine[]>();

	constructor(
		readonly title: string,
		readonly query?: Query
	) {}

	/** One hit's line, among its context. */
	async linesOf(index: number, context: number): Promise<ListedLine[]> {
		const key = `${this.revision} ${index} ${context}`;
		const lines = this.#cache.get(key) ?? (await this.read(index, context));
		if (this.#cache.size >= HITS_CACHED) this.#cache.clear();
		this.#cache.set(key, lines);
		return lines;
	}

	/** Where a hit's line starts in the file, with a warning if it is no longer what was found. */
	abstract locate(index: number, job: Job): Promise<{ offset: number; warning?: string }>;

	/** All hits as `LINE:TEXT` rows. */
	abstract export(job: Job): Promise<Blob>;

	abstract changed(change: Change): void;

	/** Stops any work in the background. */
	abstract close(): void;

	protected abstract read(index: number, context: number): Promise<ListedLine[]>;
}
