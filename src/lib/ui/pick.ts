// Gets entries from the user: handles where the browser has the File System Access API,
// read-only entries where it has not. A cancelled picker gives no entries.
import { plainFile } from '../files/blob';
import { isAbort } from '../files/errors';
import { handleEntry, noteTwin } from '../files/handles';
import { noteDropped } from '../files/quick';
import { entryOf } from '../files/refs';
import { memoryFolder, TreeFolder } from '../files/tree';
import type { Entry, FileEntry, Folder, Tree } from '../files/types';

export function hasPickers(): boolean {
	return typeof window.showOpenFilePicker === 'function';
}

function orCancelled(error: unknown): undefined {
	if (!isAbort(error)) throw error;
}

function askInput(options: { multiple?: boolean; webkitdirectory?: boolean }): Promise<File[]> {
	const input = Object.assign(document.createElement('input'), options);
	input.type = 'file';
	input.hidden = true;
	document.body.append(input);
	return new Promise<File[]>((resolve) => {
		input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
		input.click();
	}).finally(() => input.remove());
}

export async function pickFiles(multiple = true): Promise<FileEntry[]> {
	if (!hasPickers()) return (await askInput({ multiple })).map(plainFile);
	const handles = await showOpenFilePicker({ multiple }).catch(orCancelled);
	return (handles ?? []).map((handle) => entryOf(handle));
}

export async function pickFolder(mode: 'read' | 'readwrite' = 'read'): Promise<Folder | undefined> {
	if (hasPickers()) {
		const handle = await showDirectoryPicker({ mode }).catch(orCancelled);
		return handle && entryOf(handle);
	}
	const files = await askInput({ webkitdirectory: true });
	if (files.length === 0) return undefined;
	const [root] = files[0].webkitRelativePath.split('/');
	return memoryFolder(
		root,
		files.map((file) => [file.webkitRelativePath.slice(root.length + 1), file])
	);
}

/** Asks where to save. Needs `hasPickers()`; without them, use `download`. */
export async function pickSaveFile(suggestedName: string): Promise<FileEntry | undefined> {
	const handle = await showSaveFilePicker({ suggestedName }).catch(orCancelled);
	return handle && entryOf(handle);
}

async function readDropped(entry: FileSystemEntry): Promise<Tree | File> {
	if (entry.isFile) return new Promise((ok, fail) => (entry as FileSystemFileEntry).file(ok, fail));
	const tree: Tree = { name: entry.name, children: new Map() };
	const reader = (entry as FileSystemDirectoryEntry).createReader();
	for (;;) {
		const batch = await new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail));
		if (batch.length === 0) return tree;
		for (const read of await Promise.allSettled(batch.map(readDropped))) {
			if (read.status === 'fulfilled') tree.children.set(read.value.name, read.value);
		}
	}
}

/** The entries of a drop. Call it during the event, as the browser empties `data` afterwards. */
export async function droppedEntries(data: DataTransfer): Promise<Entry[]> {
	const items = [...data.items].filter((item) => item.kind === 'file');
	const entries = await Promise.all(
		items.map(async (item) => {
			const [file, legacy] = [item.getAsFile(), item.webkitGetAsEntry()];
			const handle = hasPickers() && (await item.getAsFileSystemHandle?.().catch(() => null));
			if (handle) noteDropped(handle, legacy);
			if (handle && file && handle.kind === 'file') await noteTwin(handle, file);
			if (handle) return handleEntry(handle);
			if (legacy?.isDirectory) return new TreeFolder((await readDropped(legacy)) as Tree);
			return file && plainFile(file);
		})
	);
	return entries.filter((entry) => entry !== null);
}
