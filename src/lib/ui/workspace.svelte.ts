import { isHandle } from '../files/refs';
import type { Entry, Folder } from '../files/types';
import { isGranted, newId, reopen, tabMemory } from '../store';
import { recentRecords, type Recent } from './records';

export type RecentItem = Recent & { id: string };

const MAX_RECENT = 30;
/** Each tab comes back from a reload with its own folder. */
const FOLDER_KEY = 'fringe-folder';

/** The open folder, which serves all tools, and what was opened lately. */
class Workspace {
	folder = $state.raw<Folder>();
	/** Newest first. */
	recent = $state.raw<RecentItem[]>([]);
	#loading: Promise<void> | undefined;

	/** Reads the recent list, and reopens this tab's folder if the browser need not ask. */
	load(): Promise<void> {
		return (this.#loading ??= this.#load());
	}

	/** Notes what the user opened. A folder becomes the open folder. */
	async opened(entries: Entry[], tool: string): Promise<void> {
		const folder = entries.find((entry) => entry.kind === 'folder');
		if (folder) this.setFolder(folder);
		await this.load();
		for (const entry of entries.slice(0, MAX_RECENT)) {
			const id = await this.#remember(entry, tool);
			if (id && entry === this.folder) tabMemory.set(FOLDER_KEY, id);
		}
		await this.#refresh();
	}

	setFolder(folder: Folder | undefined): void {
		if (folder !== this.folder) tabMemory.set(FOLDER_KEY, undefined);
		this.folder = folder;
	}

	async forget(item: RecentItem): Promise<void> {
		await recentRecords.delete(item.id);
		await this.#refresh();
	}

	async #load(): Promise<void> {
		recentRecords.watch(() => this.#refresh());
		await this.#refresh();
		const last = this.recent.find(({ id }) => id === tabMemory.get(FOLDER_KEY));
		if (last && (await isGranted(last.entry))) this.folder ??= (await reopen(last.entry)) as Folder;
	}

	async #remember({ ref }: Entry, tool: string): Promise<string | undefined> {
		if (!isHandle(ref)) return undefined;
		let id = newId();
		for (const { entry, id: known } of this.recent) {
			if (entry.name !== ref.name || !isHandle(entry)) continue;
			if (await entry.isSameEntry(ref).catch(() => false)) id = known;
		}
		await recentRecords.set(id, { entry: ref, tool, opened: Date.now() });
		return id;
	}

	async #refresh(): Promise<void> {
		const all = (await recentRecords.entries()).map(([id, recent]) => ({ ...recent, id }));
		all.sort((a, b) => b.opened - a.opened);
		for (const { id } of all.splice(MAX_RECENT)) await recentRecords.delete(id);
		this.recent = all;
	}
}

export const workspace = new Workspace();
