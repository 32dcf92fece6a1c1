// One version of a stored file, and what has happened to the file since.
import {
	isHandle,
	remoteSource,
	SAMPLE_SIZE,
	statRemote,
	type Bytes,
	type ByteSource,
	type FileEntry
} from '../../files';
import type { RootRecipe } from '../recipe';
import { hasMarks, isGone, MARK_SIZE, onFresh, type Marks } from './root';

/** Where a file is stored: an entry, or a URL. */
export type Place = FileEntry | string;

/** What tells one version of a file from another. */
export interface Stamp extends Marks {
	size: number;
	modified: number;
	etag: string;
}

export interface Snapshot {
	name: string;
	root: RootRecipe;
	stamp: Stamp;
}

export type Fate = 'same' | 'grown' | 'truncated' | 'changed' | 'gone';

async function open(place: Place): Promise<ByteSource & { root: RootRecipe; etag: string }> {
	if (typeof place === 'string') {
		const file = await statRemote(place);
		return { ...remoteSource(file), root: { kind: 'remote', ...file }, etag: file.etag };
	}
	const source = await place.open();
	const handle = isHandle(place.ref) ? place.ref : undefined;
	return { ...source, root: { kind: 'blob', blob: source.blob!, handle }, etag: '' };
}

/**
 * Reads only the start of the file, which comes back as `sample`, and its last few bytes.
 * With `limit`, a local file is taken as it was when it had only so many.
 */
export function takeSnapshot(
	place: Place,
	limit = Infinity
): Promise<Snapshot & { sample: Bytes }> {
	return onFresh(
		() => open(place),
		async ({ name, modified, etag, root, read, size: whole }) => {
			const size = Math.min(whole, limit);
			const [sample, tail] = await Promise.all([
				read(0, Math.min(size, SAMPLE_SIZE)),
				read(Math.max(0, size - MARK_SIZE), size)
			]);
			const marks = { head: sample.slice(0, MARK_SIZE), tail };
			if (root.kind === 'blob') {
				root = { ...root, marks, blob: size < whole ? root.blob.slice(0, size) : root.blob };
			}
			return { name, root, sample, stamp: { size, modified, etag, ...marks } };
		}
	);
}

/** A version of which only a copy is left. */
export function copySnapshot(name: string, stamp: Stamp, bytes: Bytes): Snapshot {
	const blob = new File([bytes], name);
	return { name, stamp, root: { kind: 'blob', blob, copy: blob } };
}

/** What became of the version `stamp`. Reads nothing while size and time are as they were. */
export async function fateOf(place: Place, stamp: Stamp): Promise<Fate> {
	try {
		return await onFresh(
			() => open(place),
			async (now) => {
				const { size, modified, etag } = stamp;
				if (now.size < size) return 'truncated';
				if (now.size > size) return (await hasMarks(now, size, stamp)) ? 'grown' : 'changed';
				return now.modified === modified && now.etag === etag ? 'same' : 'changed';
			}
		);
	} catch (error) {
		if (isGone(error)) return 'gone';
		throw error;
	}
}
