import { readOnlyError } from './errors';
import type { ByteSource, FileEntry } from './types';

export function blobSource(blob: Blob): ByteSource {
	const file: Partial<File> = blob;
	return {
		name: file.name ?? '',
		size: blob.size,
		modified: file.lastModified ?? 0,
		blob,
		read: async (from, to) => new Uint8Array(await blob.slice(from, to).arrayBuffer()),
		stream: (from, to) => blob.slice(from, to).stream()
	};
}

/** A read-only entry for a file that came without a handle, or was made in memory. */
export function plainFile(file: File): FileEntry {
	return {
		kind: 'file',
		name: file.name,
		ref: file,
		writable: false,
		open: async () => blobSource(file),
		write: () => Promise.reject(readOnlyError(file.name))
	};
}
