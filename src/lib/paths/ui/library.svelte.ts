import { newId, tabMemory } from '../../store';
import { draftRecords, namedRecords, type StoredPath } from './records';

/** How many tabs' unnamed paths are kept. */
export const MAX_DRAFTS = 10;
const TAB_KEY = 'fringe-paths-draft';

/** The stored paths: the named ones, and what this tab was working on. */
export class Library {
	named = $state.raw<[name: string, path: StoredPath][]>([]);
	/** The name of the path in use, or empty. */
	name = $state('');
	/** When the path in use was saved, to notice that another tab has saved it since. */
	#saved = 0;
	/** A duplicated tab inherits the id from before, so that one is only ever read. */
	readonly #draftId = newId();

	/** Reads the named paths, and returns the path that this tab had before a reload. */
	async load(): Promise<StoredPath | undefined> {
		const before = tabMemory.get(TAB_KEY);
		namedRecords.watch(() => this.#refresh());
		await this.#refresh();
		return before ? draftRecords.get(before) : undefined;
	}

	async keepDraft(path: StoredPath): Promise<void> {
		await draftRecords.set(this.#draftId, path);
		tabMemory.set(TAB_KEY, this.#draftId);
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
