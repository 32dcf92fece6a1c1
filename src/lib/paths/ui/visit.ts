// Hands a file of the path to another tool.
import { goto } from '$app/navigation';
import { plainFile } from '../../files/blob';
import { entryAt } from '../../files/names';
import type { FileEntry, Folder } from '../../files/types';
import { handOver, linkTo, type Params } from '../../ui/links';
import { workspace } from '../../ui/workspace.svelte';
import { isPacked, unpack } from '../gzip';
import type { Place } from '../types';

/** The file's path inside a folder, if links can reach it there. */
async function pathIn(
	folder: Folder | undefined,
	{ directory, name }: Place
): Promise<string | undefined> {
	const above = await folder?.pathTo(directory.root.folder);
	const path = above && [...above, directory.path + name].join('/');
	return path && (await entryAt(folder!, path)) ? path : undefined;
}

/** A read-only copy of what a `.gz` file holds, if it can be unpacked. */
async function unpackedCopy(file: FileEntry): Promise<FileEntry | undefined> {
	if (!isPacked(file.name)) return undefined;
	const parts = await unpack((await file.open()).blob!, file.name).catch(() => undefined);
	return parts && plainFile(new File(parts, file.name.slice(0, -'.gz'.length)));
}

export async function viewFile(place: Place, line?: number): Promise<void> {
	const params: Params = line ? { line } : {};
	const entry = await entryAt(place.directory.folder, place.name);
	if (entry?.kind !== 'file')
		throw new Error(`${place.directory.name}${place.name} is gone. Reset walks the path again.`);
	const copy = await unpackedCopy(entry);
	const file = !copy && (await pathIn(workspace.folder, place));
	await (file
		? goto(linkTo('view', { file, ...params }))
		: handOver('view', [copy ?? entry], params));
}

/** An environment comes from the folders above a file, so its picked folder becomes the open one. */
export async function showEnvironment(place: Place): Promise<void> {
	const { folder } = place.directory.root;
	let file = await pathIn(workspace.folder, place);
	if (!file) {
		await workspace.opened([(await folder.original?.()) ?? folder], 'paths');
		file = place.directory.path + place.name;
	}
	await goto(linkTo('env', { file }));
}
