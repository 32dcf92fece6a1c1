// Chromium lists a dropped folder about four times as fast through the older Entries API, which
// makes no handle for each child. It also shows the names that handles hide, such as `notes~`.
import { blobSource } from './blob';
import { readOnlyError } from './errors';
import { isPlainName, sortByName } from './names';
import type { ByteSource, Entry, FileEntry, Folder } from './types';

/** The older API takes a time that grows with the square of the depth; handles take over here. */
const MAX_QUICK_DEPTH = 32;

const dropped = new WeakMap<object, FileSystemDirectoryEntry>();

/** Remembers that a drop gave both of these for one item. */
export function noteDropped(handle: FileSystemHandle, entry: FileSystemEntry | null): void {
	if (entry?.isDirectory) dropped.set(handle, entry as FileSystemDirectoryEntry);
}

/**
 * A read-only stand-in that lists faster, or the folder itself where there is none. What it lists
 * has no `ref`: `get` and `original` give entries that can go to a worker.
 */
export function quickFolder(folder: Folder): Folder {
	const entry = folder.ref && dropped.get(folder.ref);
	return entry ? new QuickFolder(folder.name, entry, async () => folder) : folder;
}

class QuickFile implements FileEntry {
	readonly kind = 'file';
	readonly writable = false;
	readonly name: string;
	readonly #entry: FileSystemFileEntry;

	constructor(entry: FileSystemFileEntry) {
		this.name = entry.name;
		this.#entry = entry;
	}

	async open(): Promise<ByteSource> {
		return blobSource(await new Promise<File>((ok, fail) => this.#entry.file(ok, fail)));
	}

	write(): Promise<never> {
		return Promise.reject(readOnlyError(this.name));
	}
}

class QuickFolder implements Folder {
	readonly kind = 'folder';
	readonly writable = false;
	readonly #entry: FileSystemDirectoryEntry;
	readonly #find: () => Promise<Folder | undefined>;
	#original: Folder | undefined;

	constructor(
		readonly name: string,
		entry: FileSystemDirectoryEntry,
		find: () => Promise<Folder | undefined>
	) {
		this.#entry = entry;
		this.#find = find;
	}

	async original(): Promise<Folder | undefined> {
		return (this.#original ??= await this.#find());
	}

	async list(): Promise<Entry[]> {
		const deep = this.#entry.fullPath.split('/').length > MAX_QUICK_DEPTH;
		if (deep && (await this.original())) return this.#original!.list();
		const reader = this.#entry.createReader();
		const entries: Entry[] = [];
		try {
			for (;;) {
				const batch = await new Promise<FileSystemEntry[]>((ok, no) => reader.readEntries(ok, no));
				if (batch.length === 0) return sortByName(entries);
				for (const entry of batch) entries.push(this.#child(entry));
			}
		} catch (error) {
			// The older API refuses some paths that handles take, such as long ones on Windows.
			const original = await this.original();
			if (!original) throw error;
			return original.list();
		}
	}

	async get(name: string): Promise<Entry | undefined> {
		// A lookup may take a backslash for a separator, so only the listing can tell.
		if (name.includes('\\')) return (await this.list()).find((entry) => entry.name === name);
		if (!isPlainName(name)) return undefined;
		const entry = await (await this.original())?.get(name);
		if (entry?.kind === 'file') return entry;
		const found = (await this.#look('getDirectory', name)) ?? (await this.#look('getFile', name));
		return found ? this.#child(found) : entry;
	}

	async isSame(other: Folder): Promise<boolean> {
		const original = await this.original();
		if (original) return original.isSame(other);
		if (!(other instanceof QuickFolder)) return false;
		const [a, b] = [this.#entry, other.#entry];
		return a.filesystem.name === b.filesystem.name && a.fullPath === b.fullPath;
	}

	async pathTo(other: Folder): Promise<string[] | undefined> {
		return (await this.original())?.pathTo(other);
	}

	writeFile(): Promise<never> {
		return Promise.reject(readOnlyError(this.name));
	}

	makeFolder(): Promise<never> {
		return Promise.reject(readOnlyError(this.name));
	}

	#look(method: 'getFile' | 'getDirectory', name: string): Promise<FileSystemEntry | undefined> {
		return new Promise((ok) => this.#entry[method](name, {}, ok, () => ok(undefined)));
	}

	#child(entry: FileSystemEntry): Entry {
		if (entry.isFile) return new QuickFile(entry as FileSystemFileEntry);
		return new QuickFolder(entry.name, entry as FileSystemDirectoryEntry, async () => {
			const found = await (await this.original())?.get(entry.name);
			return found?.kind === 'folder' ? found : undefined;
		});
	}
}
