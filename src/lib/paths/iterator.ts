import { entryAt } from '../files/names';
import type { Entry, Folder } from '../files/types';
import { CONCURRENCY } from './ahead';
import type { Listing, PathOptions, Place, Visit } from './types';
import { locate, walk } from './walk';

export interface Match extends Place {
	readonly entry: Entry;
}

/** One walk, and all that it has given so far. */
class Cache {
	readonly listings: Listing[] = [];
	complete = false;
	readonly #visits: AsyncGenerator<Visit, void>;
	#pulling: Promise<void> | undefined;

	constructor(options: PathOptions) {
		this.#visits = walk(options);
	}

	async at(index: number): Promise<Listing | undefined> {
		while (index >= this.listings.length && !this.complete) await (this.#pulling ??= this.#pull());
		return this.listings[index];
	}

	close(): void {
		void this.#visits.return();
	}

	// A failure stays in #pulling, so that a broken walk never passes for a complete one.
	async #pull(): Promise<void> {
		const { done, value } = await this.#visits.next();
		if (done) this.complete = true;
		else this.listings.push({ ...value.directory, files: value.files.map(({ name }) => name) });
		this.#pulling = undefined;
	}
}

/** The directories of a search path, each once. The first pass fills a cache for later ones. */
export class PathIterator implements AsyncIterable<Listing> {
	readonly #options: PathOptions;
	#cache: Cache;
	#position = 0;

	constructor(options: PathOptions) {
		this.#options = options;
		this.#cache = new Cache(options);
	}

	/** What the cache holds, in path order. It grows in place until `complete`. */
	get cached(): readonly Listing[] {
		return this.#cache.listings;
	}

	get complete(): boolean {
		return this.#cache.complete;
	}

	/** How many directories this pass has given. */
	get position(): number {
		return Math.min(this.#position, this.cached.length);
	}

	/** The next directory, or undefined at the end. Calls that overlap get successive ones. */
	next(): Promise<Listing | undefined> {
		return this.#cache.at(this.#position++);
	}

	/** Goes back to the first directory. The cache stays, and an unfinished walk goes on after it. */
	restart(): void {
		this.#position = 0;
	}

	/** Goes back to the first directory and forgets the cache. */
	reset(): void {
		this.#cache.close();
		this.#cache = new Cache(this.#options);
		this.restart();
	}

	/** Calls `next` to the end of the pass. */
	async *[Symbol.asyncIterator](): AsyncGenerator<Listing, void> {
		for (let found = await this.next(); found; found = await this.next()) yield found;
	}

	/** Whether a folder is a member of one of the two lists, rather than nested in one. */
	async containsRoot(folder: Folder): Promise<boolean> {
		const { nonRecursive = [], recursive = [] } = this.#options;
		for (const location of [...nonRecursive, ...recursive]) {
			const member = await locate(location);
			if ('folder' in member && (await member.folder.isSame(folder))) return true;
		}
		return false;
	}

	/** The first of `matches`, or undefined. */
	async expandFilename(name: string): Promise<Match | undefined> {
		for await (const match of this.matches(name)) return match;
	}

	/**
	 * Every entry that a relative name stands for along the path. It asks the disk, so it sees files
	 * that are newer than the cache. Like `files`, it leaves the position of `next` alone.
	 */
	async *matches(name: string, signal?: AbortSignal): AsyncGenerator<Match, void> {
		const cache = this.#cache;
		for (let from = 0; await cache.at(from);) {
			signal?.throwIfAborted();
			const batch = cache.listings.slice(from, from + CONCURRENCY);
			const entries = await Promise.all(
				batch.map(({ folder }) => entryAt(folder, name).catch(() => undefined))
			);
			for (const [i, directory] of batch.entries()) {
				const entry = entries[i];
				if (entry) yield { name, directory, entry };
			}
			from += batch.length;
		}
	}

	/** Every file along the path. */
	async *files(): AsyncGenerator<Place, void> {
		const cache = this.#cache;
		for (let i = 0, found; (found = await cache.at(i)); i++) {
			for (const name of found.files) yield { directory: found, name };
		}
	}
}
