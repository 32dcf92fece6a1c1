import { isHandle } from '../../files/refs';
import type { Folder } from '../../files/types';

export interface Change {
	type: 'appeared' | 'disappeared' | 'modified' | 'moved' | 'unknown' | 'errored';
	relativePathComponents: string[];
	relativePathMovedFrom?: string[] | null;
}

interface Observer {
	observe(handle: FileSystemHandle, options: { recursive: boolean }): Promise<void>;
	disconnect(): void;
}

const { FileSystemObserver } = globalThis as {
	FileSystemObserver?: new (onchanges: (changes: Change[]) => void) => Observer;
};

/** Hears of changes below folders. Starting on a large one is costly, so it outlasts each walk. */
export class Watcher {
	/** Whether the browser reports changes in all the folders. Undefined until it has said. */
	watching = $state<boolean>();
	readonly #watches = new Map<Folder, { observer?: Observer; started: Promise<boolean> }>();
	readonly #onchange: (folder: Folder, change: Change) => void;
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

	#start(folder: Folder): void {
		if (!FileSystemObserver || !isHandle(folder.ref)) {
			this.#watches.set(folder, { started: Promise.resolve(false) });
			return;
		}
		const observer = new FileSystemObserver((changes) => {
			if (this.#watches.get(folder)?.observer !== observer) return;
			for (const change of changes) this.#onchange(folder, change);
			if (!changes.some(({ type }) => type === 'errored')) return;
			this.#stop(folder);
			this.watching = false;
		});
		const started = observer.observe(folder.ref, { recursive: true }).then(
			() => true,
			() => false
		);
		this.#watches.set(folder, { observer, started });
	}

	#stop(folder: Folder): void {
		const { observer, started } = this.#watches.get(folder)!;
		this.#watches.delete(folder);
		void started.then(() => observer?.disconnect());
	}
}
