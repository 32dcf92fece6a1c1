import { isHandle } from '../../files/refs';
import type { Folder } from '../../files/types';
import { MAX_KEPT, Shelf } from '../shelf';

export interface Change {
	type: 'appeared' | 'disappeared' | 'modified' | 'moved' | 'unknown' | 'errored';
	relativePathComponents: string[];
	relativePathMovedFrom?: string[] | null;
}

interface Observer {
	observe(handle: FileSystemHandle, options: { recursive: boolean }): Promise<void>;
	disconnect(): void;
}

interface Watch {
	observer?: Observer;
	started: Promise<boolean>;
	/** Absent until the observer has started, as an earlier change would go unheard. */
	shelf?: Shelf;
}

const { FileSystemObserver } = globalThis as {
	FileSystemObserver?: new (onchanges: (changes: Change[]) => void) => Observer;
};

/**
 * Hears of changes below folders, and takes changed files off their shelves. Starting on a large
 * folder is costly, so it outlasts each walk.
 */
export class Watcher {
	/** Whether the browser reports changes in all the folders. Undefined until it has said. */
	watching = $state<boolean>();
	readonly #watches = new Map<Folder, Watch>();
	readonly #onchange: (folder: Folder, change: Change) => void;
	#room = { bytes: MAX_KEPT };
	#turn = 0;

	constructor(onchange: (folder: Folder, change: Change) => void) {
		this.#onchange = onchange;
	}

	/** Watches these folders and no others. */
	async watch(folders: readonly Folder[]): Promise<void> {
		const turn = ++this.#turn;
		for (const folder of this.#watches.keys()) if (!folders.includes(folder)) this.#stop(folder);
		for (const folder of folders) if (!this.#watches.has(folder)) this.#start(folder);
		this.watching = undefined;
		const started = await Promise.all(folders.map((folder) => this.#watches.get(folder)!.started));
		if (turn === this.#turn) this.watching ??= folders.length > 0 && started.every(Boolean);
	}

	shelfOf(folder: Folder | undefined): Shelf | undefined {
		return folder && this.#watches.get(folder)?.shelf;
	}

	clearShelves(): void {
		this.#room = { bytes: MAX_KEPT };
		for (const watch of this.#watches.values()) watch.shelf &&= new Shelf(this.#room);
	}

	#start(folder: Folder): void {
		if (!FileSystemObserver || !isHandle(folder.ref)) {
			this.#watches.set(folder, { started: Promise.resolve(false) });
			return;
		}
		const observer = new FileSystemObserver((changes) => {
			if (this.#watches.get(folder) !== watch) return;
			for (const change of changes) {
				watch.shelf?.forget(change.relativePathComponents);
				if (change.relativePathMovedFrom) watch.shelf?.forget(change.relativePathMovedFrom);
				this.#onchange(folder, change);
			}
			if (!changes.some(({ type }) => type === 'errored')) return;
			this.#stop(folder);
			this.watching = false;
		});
		const started = observer.observe(folder.ref, { recursive: true }).then(
			() => !!(watch.shelf = new Shelf(this.#room)),
			() => false
		);
		const watch: Watch = { observer, started };
		this.#watches.set(folder, watch);
	}

	#stop(folder: Folder): void {
		const { observer, started } = this.#watches.get(folder)!;
		this.#watches.delete(folder);
		this.clearShelves();
		void started.then(() => observer?.disconnect());
	}
}
