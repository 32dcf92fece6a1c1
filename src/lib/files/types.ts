/** Bytes in an ordinary buffer, as `Blob`, streams and `crypto` want them. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** A snapshot of bytes that can be read at any offset. Ranges are `from` inclusive, `to` exclusive. */
export interface ByteSource {
	readonly name: string;
	readonly size: number;
	/** Milliseconds since the epoch, or 0 if unknown. */
	readonly modified: number;
	/** The whole content, where the browser holds it as one. */
	readonly blob?: Blob;
	/** Reads a range, cut at the end of the source. */
	read(from: number, to: number): Promise<Bytes>;
	/** A byte stream of a range. It supports BYOB readers, which is the fast way to read much. */
	stream(from: number, to: number): ReadableStream<Bytes>;
}

/** A folder held in memory: from a file input, a drop without handles, or an example. */
export interface Tree {
	readonly name: string;
	readonly children: Map<string, Tree | File>;
}

/** An entry in the form that `postMessage` can carry; `entryOf` turns it back. */
export type FileRef = FileSystemFileHandle | File;
export type FolderRef = FileSystemDirectoryHandle | Tree;

export interface FileEntry {
	readonly kind: 'file';
	readonly name: string;
	/** Absent for files that are opened by Node. */
	readonly ref?: FileRef;
	/** Whether `write` can work at all. The browser may still ask the user. */
	readonly writable: boolean;
	/** Takes a fresh snapshot. */
	open(): Promise<ByteSource>;
	/** Replaces the content atomically. */
	write(data: Bytes | string): Promise<void>;
}

export interface Folder {
	readonly kind: 'folder';
	readonly name: string;
	/** Absent for folders that are opened by Node. */
	readonly ref?: FolderRef;
	readonly writable: boolean;
	/** The entries, sorted by code point. */
	list(): Promise<Entry[]>;
	/** The entry with this name, or undefined. A name such as `..` or `a/b` finds nothing. */
	get(name: string): Promise<Entry | undefined>;
	/** Whether both are the same folder on disk, whatever their names. */
	isSame(other: Folder): Promise<boolean>;
	/** Of a `quickFolder`: the folder that it stands for, unless the browser hides that. */
	original?(): Promise<Folder | undefined>;
	/** The path with links resolved. Only folders that follow links have it. */
	realPath?(): Promise<string>;
	/** The names that lead from here to `other`: none for itself, undefined if it is not inside. */
	pathTo(other: Folder): Promise<string[] | undefined>;
	/** Writes a file directly inside, replacing one of that name atomically. */
	writeFile(name: string, data: Bytes | string): Promise<void>;
	/** The subfolder with this name, made if need be. */
	makeFolder(name: string): Promise<Folder>;
}

export type Entry = FileEntry | Folder;

/** What every long job takes. */
export interface Job {
	signal?: AbortSignal;
	/** Called often; `total` is 0 while unknown. */
	onprogress?: (done: number, total: number) => void;
}
