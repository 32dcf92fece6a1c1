// Takes a package's files to the other tools: by link if they are in the open folder.
import { entryAt, plainFile, type Entry, type Folder } from '../../files';
import { handOver, linkTo, type Params } from '../../ui/links';
import { workspace } from '../../ui/workspace.svelte';
import { session } from './session.svelte';

/** The folder that was open when the source was, and the way from it to the source's paths. */
let origin: { folder: Folder | undefined; prefix?: string } | undefined;

/** `path` is where the source lies in the open folder, if a link named it. */
export function noteOrigin([source, ...others]: Entry[], path: string | null): void {
	const { folder } = workspace;
	const prefix = source.kind === 'file' ? path?.replace(/[^/]*$/, '') : path?.replace(/\/?$/, '/');
	origin = { folder, prefix: source === folder && others.length === 0 ? '' : prefix };
}

/** A dropped output or Emacs tree has become the open folder, though links and a reload need the source's. */
export async function returnToOrigin(): Promise<void> {
	workspace.setFolder(origin?.folder);
	if (origin?.folder?.writable) await workspace.opened([origin.folder], 'archive');
}

/** Whether another folder has been opened since the source was. */
export function folderChanged(): boolean {
	return !!workspace.folder && workspace.folder !== origin?.folder;
}

/** The one file, or the innermost folder that has them all. */
function commonPath([first, ...others]: string[]): string {
	let path = first;
	while (path && others.some((other) => !other.startsWith(`${path}/`))) {
		path = path.replace(/\/?[^/]*$/, '');
	}
	return path;
}

/** The link to files of the source, unless they are outside the open folder. */
export function linkFor(
	tool: 'view' | 'theme',
	paths: string[],
	params?: Params
): string | undefined {
	const inFolder = origin?.prefix !== undefined && origin.folder === workspace.folder;
	if (!inFolder || paths.some((path) => path.includes(':'))) return undefined;
	return linkTo(tool, { file: origin!.prefix + commonPath(paths) || '.', ...params });
}

async function entryFor(name: string, path: string): Promise<Entry> {
	const source = session.source!;
	const onDisk = source.kind === 'file' ? source : await entryAt(source, path);
	if (onDisk) return onDisk;
	const copy = await session.ask((api) => api.file(name, path));
	if (!copy) throw new Error(`There is no ${path} any more. Check again.`);
	return plainFile(copy);
}

/** For files of the package `name` that no link can reach. */
export async function sendFiles(
	tool: 'view' | 'theme',
	name: string,
	paths: string[],
	params?: Params
): Promise<void> {
	await handOver(tool, await Promise.all(paths.map((path) => entryFor(name, path))), params);
}
