// Entries over File System Access handles.
import { blobSource } from './blob';
import { errorName } from './errors';
import { checkName, isPlainName, sortByName } from './names';
import type { Bytes, ByteSource, Entry, FileEntry, Folder } from './types';

/** What a lookup throws for a name that is absent, of the other kind, or hidden by the browser. */
const ABSENT = ['NotFoundError', 'TypeMismatchError', 'TypeError'];

function orAbsent(error: unknown): undefined {
	if (!ABSENT.includes(errorName(error))) throw error;
}

/** Chromium reads the `File` of a drop about 1.5 times as fast as one from a handle. */
const twins = new WeakMap<FileSystemHandle, File>();

/** Lets a handle's entry read through `file`, from the same drop, until the file changes. */
export async function noteTwin(handle: FileSystemHandle, file: File): Promise<void> {
	try {
		// The first read fixes which version a dropped file stands for.
		await file.slice(0, 1).arrayBuffer();
		twins.set(handle, file);
	} catch {
		// The handle names the fault when it is used.
	}
}

export class HandleFile implements FileEntry {
	readonly kind = 'file';
	readonly writable = true;
	readonly name: string;

	constructor(readonly ref: FileSystemFileHandle) {
		this.name = ref.name;
	}

	async open(): Promise<ByteSource> {
		const now = await this.ref.getFile();
		const twin = twins.get(this.ref);
		// A change within the same millisecond shows only when the twin is read.
		const same = twin?.size === now.size && twin.lastModified === now.lastModified;
		const readable =
			same &&
			(await twin
				.slice(0, 1)
				.arrayBuffer()
				.catch(() => undefined));
		return blobSource(readable ? twin : now);
	}

	async write(data: Bytes | string): Promise<void> {
		const out = await this.ref.createWritable();
		try {
			await out.write(data);
			await out.close();
		} catch (error) {
			await out.abort().catch(() => {});
			throw error;
		}
	}
}

export class HandleFolder implements Folder {
	readonly kind = 'folder';
	readonly writable = true;
	readonly name: string;

	constructor(readonly ref: FileSystemDirectoryHandle) {
		this.name = ref.name;
	}

	async list(): Promise<Entry[]> {
		const entries: Entry[] = [];
		for await (const handle of this.ref.values()) entries.push(handleEntry(handle));
		return sortByName(entries);
	}

	async get(name: string): Promise<Entry | undefined> {
		if (!isPlainName(name)) return undefined;
		const handle = await this.ref
			.getFileHandle(name)
			.catch((error) =>
				errorName(error) === 'TypeMismatchError'
					? this.ref.getDirectoryHandle(name)
					: Promise.reject(error)
			)
			.catch(orAbsent);
		return handle && handleEntry(handle);
	}

	async isSame(other: Folder): Promise<boolean> {
		other = (await other.original?.()) ?? other;
		return other instanceof HandleFolder && this.ref.isSameEntry(other.ref);
	}

	async pathTo(other: Folder): Promise<string[] | undefined> {
		other = (await other.original?.()) ?? other;
		if (!(other instanceof HandleFolder)) return undefined;
		return (await this.ref.resolve(other.ref)) ?? undefined;
	}

	async writeFile(name: string, data: Bytes | string): Promise<void> {
		checkName(name);
		await new HandleFile(await this.ref.getFileHandle(name, { create: true })).write(data);
	}

	async makeFolder(name: string): Promise<Folder> {
		checkName(name);
		return new HandleFolder(await this.ref.getDirectoryHandle(name, { create: true }));
	}
}

export function handleEntry(handle: FileSystemHandle): Entry {
	return handle.kind === 'file'
		? new HandleFile(handle as FileSystemFileHandle)
		: new HandleFolder(handle as FileSystemDirectoryHandle);
}
