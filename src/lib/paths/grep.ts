// Feeds the files of a path to the viewer's scanner.
import { messageOf } from '../files/errors';
import type { Entry, FileRef, Job } from '../files/types';
import { scanner, type FileHits, type Query } from '../view/index';
import { depthFirst } from './ahead';
import type { Listing, Place } from './types';

/** How many matching lines of each file are kept. All are counted. */
export const MAX_FILE_LINES = 1000;

export interface FileResult extends Omit<FileHits, 'index'> {
	place: Place;
}

/** Files of one directory to search. */
export interface Selection {
	directory: Listing;
	names: readonly string[];
}

type Opened = { place: Place } & ({ ref: FileRef } | { error: string });

/** The cache keeps only names, and one listing gives handles far sooner than a lookup for each. */
async function open({ directory, names }: Selection): Promise<Opened[]> {
	const { folder } = directory;
	const listed = new Map<string, Entry>();
	if (names.length * 2 > directory.files.length) {
		const original = await folder.original?.().catch(() => undefined);
		for (const entry of await (original ?? folder).list().catch(() => []))
			listed.set(entry.name, entry);
	}
	return Promise.all(
		names.map(async (name) => {
			const place = { directory, name };
			try {
				const file = listed.get(name) ?? (await folder.get(name));
				if (file?.kind !== 'file') throw new DOMException(name, 'NotFoundError');
				return { place, ref: file.ref ?? ((await file.open()).blob as File) };
			} catch (error) {
				return { place, error: messageOf(error, name) };
			}
		})
	);
}

/** Calls `onresult` once for each file. Those that can be opened come in path order. */
export function searchPath(
	selections: readonly Selection[],
	query: Query,
	onresult: (result: FileResult) => void,
	{ signal }: Job
): Promise<void> {
	const places: Place[] = [];
	async function* refs(): AsyncGenerator<FileRef> {
		for await (const files of depthFirst(selections, async (at) => ({
			value: await open(at),
			children: []
		}))) {
			signal?.throwIfAborted();
			for (const file of files) {
				if ('error' in file) onresult({ ...file, count: 0, binary: false, lines: [] });
				else {
					places.push(file.place);
					yield file.ref;
				}
			}
		}
	}
	return scanner.searchFiles(
		refs(),
		query,
		({ index, ...hits }) => onresult({ ...hits, place: places[index] }),
		{ signal, maxLines: MAX_FILE_LINES }
	);
}
