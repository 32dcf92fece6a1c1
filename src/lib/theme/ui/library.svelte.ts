import { newId, tabMemory } from '../../store';
import { libraryRecords, type SavedTheme } from './records';

export type Draft = Omit<SavedTheme, 'revision' | 'updated'>;
export type Shelved = SavedTheme & { id: string };

/** Themes that were only looked at are forgotten beyond this many. Edited ones never are. */
const MAX_UNEDITED = 20;
/** Session storage is per tab, so each tab comes back from a reload with its own theme. */
const OPEN_KEY = 'fringe-theme';

/** The record of one open theme. It never writes over what another tab has edited. */
export class Slot {
	#waiting: Draft | undefined;
	#writing: Promise<void> | undefined;

	constructor(
		public id = newId(),
		private revision = ''
	) {}

	/** Of the drafts that wait for a write to end, only the newest is written. */
	save(draft: Draft): Promise<void> {
		this.#waiting = draft;
		return (this.#writing ??= this.#drain().finally(() => (this.#writing = undefined)));
	}

	async #drain(): Promise<void> {
		while (this.#waiting) {
			const record = { ...this.#waiting, revision: newId(), updated: Date.now() };
			this.#waiting = undefined;
			const stored = await libraryRecords.update(this.id, (old) =>
				old?.edited && old.revision !== this.revision ? old : record
			);
			if (stored.revision !== record.revision)
				await libraryRecords.set((this.id = newId()), record);
			this.revision = record.revision;
			tabMemory.set(OPEN_KEY, this.id);
		}
	}
}

/** The user's themes. */
export class Library {
	/** Newest first. */
	themes = $state.raw<Shelved[]>([]);

	async refresh(): Promise<void> {
		const all = (await libraryRecords.entries()).map(([id, theme]) => ({ ...theme, id }));
		this.themes = all.sort((a, b) => b.updated - a.updated);
	}

	/** What this tab had open before it was reloaded. */
	async lastOpen(): Promise<Shelved | undefined> {
		const id = tabMemory.get(OPEN_KEY);
		const theme = id && (await libraryRecords.get(id));
		return theme ? { ...theme, id } : undefined;
	}

	forgetOpen(): void {
		tabMemory.set(OPEN_KEY, undefined);
	}

	async remove(id: string): Promise<void> {
		await libraryRecords.delete(id);
		await this.refresh();
	}

	/** A place for a theme that was just opened: that of an unedited twin, or a new one. */
	async slotFor({
		path,
		files,
		foreign
	}: Pick<Draft, 'path' | 'files' | 'foreign'>): Promise<Slot> {
		await this.refresh();
		const unedited = this.themes.filter((theme) => !theme.edited);
		const text = (all: Draft['files']): unknown => all.find(([file]) => file === path)?.[1];
		const twin = unedited.find(
			(theme) =>
				theme.path === path && theme.foreign === foreign && text(theme.files) === text(files)
		);
		const stale = unedited.filter((theme) => theme !== twin && !theme.foreign).slice(MAX_UNEDITED);
		await libraryRecords.updateMany(
			stale.map(({ id }) => id),
			(old) => (old?.edited ? old : undefined)
		);
		return new Slot(twin?.id);
	}
}
