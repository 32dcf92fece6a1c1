// What searches have read, kept for the next one. A browser opens a file in about the time that
// it searches a megabyte, so a search of many small files is nearly all opening.
import type { Bytes } from '../files/types';

/** How many bytes of files are kept in all. */
export const MAX_KEPT = 256 * 2 ** 20;

/** Take a slot before reading: if the file changes meanwhile, the slot is no longer on the shelf. */
export interface Slot {
	content?: Bytes;
}

/** The contents of the files in a folder and below. Its owner must tell it of every change. */
export class Shelf {
	readonly #folders = new Map<string, Shelf>();
	readonly #files = new Map<string, Slot>();
	readonly #room: { bytes: number };

	/** Shelves that are given the same `room` share it. */
	constructor(room = { bytes: MAX_KEPT }) {
		this.#room = room;
	}

	/** The shelf for a `Directory.path`. */
	below(path: string): Shelf {
		const names = path.split('/').slice(0, -1);
		return names.reduce((shelf: Shelf, name) => shelf.#folder(name), this);
	}

	slot(name: string): Slot {
		let slot = this.#files.get(name);
		if (!slot) this.#files.set(name, (slot = {}));
		return slot;
	}

	/** Takes room for this many bytes, if there is. Forgetting gives none back: files share buffers. */
	reserve(bytes: number): boolean {
		if (bytes > this.#room.bytes) return false;
		this.#room.bytes -= bytes;
		return true;
	}

	/** Forgets the file or folder that these names lead to. */
	forget(names: readonly string[]): void {
		const name = names.at(-1);
		const parent = names
			.slice(0, -1)
			.reduce((shelf: Shelf | undefined, name) => shelf && shelf.#folders.get(name), this);
		if (!parent) return;
		for (const map of [parent.#folders, parent.#files]) {
			if (name === undefined) map.clear();
			else map.delete(name);
		}
	}

	#folder(name: string): Shelf {
		let shelf = this.#folders.get(name);
		if (!shelf) this.#folders.set(name, (shelf = new Shelf(this.#room)));
		return shelf;
	}
}
