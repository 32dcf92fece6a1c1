// Reads many files of a path in order, at the least cost for each.
import { messageOf } from '../files/errors';
import type { Bytes, Entry } from '../files/types';
import type { Shelf, Slot } from './shelf';
import type { Listing, Place } from './types';

/** Files up to this size are read here. Larger ones are only opened. */
export const MAX_SMALL_FILE = 256 * 2 ** 10;
const GROUP_FILES = 64;
const GROUPS_AHEAD = 8;

/** Files of one directory to read. */
export interface Selection {
	directory: Listing;
	names: readonly string[];
	/** Where its files are kept between searches. Absent if changes to them would go unnoticed. */
	shelf?: Shelf;
}

/** A small file's bytes, or a large one opened. */
export type Content = Bytes | File;

/** Has either `content` or `error`. */
export interface Reading {
	place: Place;
	content?: Content;
	error?: string;
	/** Whether the content came from the shelf. */
	kept: boolean;
}

interface Request extends Reading {
	shelf?: Shelf;
	slot?: Slot;
	find(name: string): Promise<Entry | undefined>;
}

/** Looks names up in a directory. For most of its files, one listing is sooner than many lookups. */
function finder({ folder, files }: Listing, wanted: number): Request['find'] {
	if (wanted * 2 <= files.length) return (name) => folder.get(name);
	let listed: Promise<Map<string, Entry>> | undefined;
	// Files open three times as fast through handles as through the quick listing.
	const list = async (): Promise<Entry[]> => ((await folder.original?.()) ?? folder).list();
	return async (name) => {
		listed ??= list().then(
			(entries) => new Map(entries.map((entry) => [entry.name, entry])),
			() => new Map()
		);
		return (await listed).get(name) ?? folder.get(name);
	};
}

function* groups(selections: Iterable<Selection>): Generator<Request[]> {
	let group: Request[] = [];
	for (const { directory, names, shelf } of selections) {
		const slots = names.map((name) => shelf?.slot(name));
		const find = finder(directory, slots.filter((slot) => !slot?.content).length);
		for (const [i, slot] of slots.entries()) {
			const [place, content] = [{ directory, name: names[i] }, slot?.content];
			if (group.push({ place, content, kept: !!content, shelf, slot, find }) < GROUP_FILES)
				continue;
			yield group;
			group = [];
		}
	}
	yield group;
}

async function open(request: Request): Promise<void> {
	const { name } = request.place;
	try {
		const file = await request.find(name);
		if (file?.kind !== 'file') throw new DOMException(name, 'NotFoundError');
		request.content = (await file.open()).blob as File;
	} catch (error) {
		request.error = messageOf(error, name);
	}
}

/** Reads the small files as one blob, which costs a third of reading each by itself. */
async function readGroup(group: Request[]): Promise<Reading[]> {
	const wanted = group.filter(({ kept }) => !kept);
	if (wanted.length === 0) return group;
	await Promise.all(wanted.map(open));
	const small = wanted.filter(
		({ content }) => content instanceof Blob && content.size <= MAX_SMALL_FILE
	);
	const files = small.map(({ content }) => content as File);
	// If one of them fails, all stay as files, and whoever reads those meets the error by name.
	const joined = await new Blob(files).arrayBuffer().catch(() => undefined);
	if (!joined) return group;
	let at = 0;
	for (const [i, { size }] of files.entries()) {
		const { shelf, slot } = small[i];
		small[i].content = new Uint8Array(joined, at, size);
		if (slot && shelf?.reserve(size)) slot.content = small[i].content;
		at += size;
	}
	return group;
}

/** The selected files in order, a group at a time. It reads a little ahead. */
export async function* readFiles(selections: Iterable<Selection>): AsyncGenerator<Reading[], void> {
	const queue: Promise<Reading[]>[] = [];
	let ahead = 1;
	for (const group of groups(selections)) {
		if (queue.push(readGroup(group)) < ahead) continue;
		yield await queue.shift()!;
		ahead = Math.min(2 * ahead, GROUPS_AHEAD);
	}
	for (const group of queue) yield await group;
}
