import * as v from 'valibot';
import { entryOf, isHandle } from '../files/refs';
import type { Entry } from '../files/types';

/**
 * A file or folder in a record: its handle, or just kind and name where there is none to keep
 * (no File System Access API, or restored from a backup).
 */
export const StoredEntry = v.union([
	v.custom<FileSystemHandleUnion>(isHandle),
	v.object({ kind: v.picklist(['file', 'directory']), name: v.string() })
]);
export type StoredEntry = v.InferOutput<typeof StoredEntry>;

export function storeEntry({ ref, kind, name }: Entry): StoredEntry {
	return isHandle(ref) ? ref : { kind: kind === 'file' ? 'file' : 'directory', name };
}

/** Whether `reopen` would succeed without asking the user anything. */
export async function isGranted(stored: StoredEntry): Promise<boolean> {
	return isHandle(stored) && (await stored.queryPermission()) === 'granted';
}

/** Opens a stored entry. The browser may ask for permission, so call it from a click or key. */
export async function reopen(stored: StoredEntry): Promise<Entry> {
	if (!isHandle(stored)) {
		throw new Error(`The browser has no lasting access to ${stored.name}. Open it again.`);
	}
	if (!(await isGranted(stored)) && (await stored.requestPermission()) !== 'granted') {
		throw new Error(`Permission to read ${stored.name} was refused. Try again and allow it.`);
	}
	return entryOf(stored);
}
