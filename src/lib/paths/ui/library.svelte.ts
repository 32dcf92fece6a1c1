import { draftRecords, namedRecords, type StoredPath } from './records';

/** How many tabs' unnamed paths are kept. */
export const MAX_DRAFTS = 10;
const TAB_KEY = 'fringe-paths-draft';

/** Gives this page a draft id of its own, and returns that with the id from before a reload. */
function draftIds(): [own: string, before: string | null] {
	// A duplicated tab inherits session storage, so an inherited id is only ever read.
	const own = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
	try {
		return [own, sessionStorage.getItem(TAB_KEY)];
	} catch {
		return [own, null];
	}
}

/** The stored paths: the named ones, and what this tab was working on. */
export class Library {
	named = $state.raw<[name: string, path: StoredPath][]>([]);
	/** The name of the path in use, or empty. */
	name = $state('');
	/** When the path in use was saved, to notice that another tab has saved it since. */
	#saved = 0;
	#draftId = '';

	/** Reads the named paths, and returns the path that this tab had before a reload. */
	async load(): Promise<StoredPath | undefined> {
		const [own, before] = draftIds();
		this.#draftId = own;
		namedRecords.watch(() => this.#refresh());
		await this.#refresh();
		return before ? draftRecords.get(before) : undefined;
	}

	async keepDraft(path: StoredPath): Promise<void> {
		await draftRecords.set(this.#draftId, path);
		try {
			sessionStorage.setItem(TAB_KEY, this.#draftId);
		} catch {
			// Without session storage a reload starts afresh.
		}
		const drafts = (await draftRecords.entries()).sort(([, a], [, b]) => b.saved - a.saved);
		for (const [id] of drafts.slice(MAX_DRAFTS)) await draftRecords.delete(id);
	}

	using(name: string, path?: StoredPath): void {
		this.name = name;
		this.#saved = path?.saved ?? 0;
	}

	/** False if that would overwrite a path that this tab has not seen, unless `replace` is set. */
	async save(name: string, path: StoredPath, replace: boolean): Promise<boolean> {
		const stored = await namedRecords.update(name, (old) =>
			!old || replace || (name === this.name && old.saved === this.#saved) ? path : old
		);
		if (stored === path) this.using(name, path);
		await this.#refresh();
		return stored === path;
	}

	async delete(name: string): Promise<void> {
		await namedRecords.delete(name);
		if (name === this.name) this.using('');
		await this.#refresh();
	}

	async #refresh(): Promise<void> {
		this.named = await namedRecords.entries();
	}
}
