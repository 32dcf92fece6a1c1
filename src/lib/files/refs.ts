import { plainFile } from './blob';
import { handleEntry } from './handles';
import { TreeFolder } from './tree';
import type { Entry, FileEntry, FileRef, Folder, FolderRef } from './types';

export function isHandle(value: unknown): value is FileSystemHandleUnion {
	return typeof FileSystemHandle !== 'undefined' && value instanceof FileSystemHandle;
}

/** The entry for an `Entry.ref` that was posted to a worker or kept in the store. */
export function entryOf(ref: FileRef): FileEntry;
export function entryOf(ref: FolderRef): Folder;
export function entryOf(ref: FileRef | FolderRef): Entry;
export function entryOf(ref: FileRef | FolderRef): Entry {
	if (isHandle(ref)) return handleEntry(ref);
	return 'children' in ref ? new TreeFolder(ref) : plainFile(ref);
}
