// Hands a file of the path to another tool.
import { goto } from '$app/navigation';
import { entryAt } from '../../files/names';
import type { Folder } from '../../files/types';
import { handOver, linkTo, type Params } from '../../ui/links';
import { workspace } from '../../ui/workspace.svelte';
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

export async function viewFile(place: Place, line?: number): Promise<void> {
	const params: Params = line ? { line } : {};
	const file = await pathIn(workspace.folder, place);
	if (file) return goto(linkTo('view', { file, ...params }));
	const entry = await entryAt(place.directory.folder, place.name);
	if (!entry)
		throw new Error(`${place.directory.name}${place.name} is gone. Reset walks the path again.`);
	await handOver('view', [entry], params);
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
