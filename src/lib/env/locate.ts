// Finds the script that governs a file. Paths are relative to the folder, which itself is ''.
import { decodeText } from '../files';
import { applyDirLocals, type LocalNames } from './dir-locals';
import { isScript, runsCode } from './kinds';
import { fromBinary } from '../files/bytes';
import type { Files } from './shell/files';
import type { Mode } from './types';

const DIR_LOCALS = ['.dir-locals.el', '.dir-locals-2.el'];
export const USUAL_NAMES = ['.envrc', '.env', '.venv/bin/activate', 'venv/bin/activate'];

export const defaultNames = (mode: Mode): string[] => [runsCode(mode) ? '.envrc' : '.env'];

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const joinPath = (folder: string, name: string): string =>
	folder && !name.startsWith('/') ? `${folder}/${name}` : name;

/** A folder and those above it, nearest first. */
function upFrom(folder: string): string[] {
	return folder === '' ? [''] : [folder, ...upFrom(parentOf(folder))];
}

/** As in buffer-env, an earlier name far up wins over a later name nearby. */
export async function findScript(
	files: Files,
	folder: string,
	names: string[]
): Promise<string | undefined> {
	const paths = names.flatMap((name) => upFrom(folder).map((above) => joinPath(above, name)));
	const found = await Promise.all(paths.map((path) => files.file(path)));
	const path = paths[found.findIndex(Boolean)];
	return path && files.display(files.absolute(path));
}

async function localNames(files: Files, folder: string, path: string): Promise<LocalNames> {
	const found: LocalNames = { warnings: [] };
	const levels = upFrom(folder).map((above) => DIR_LOCALS.map((name) => joinPath(above, name)));
	const nodes = await Promise.all(levels.map((both) => Promise.all(both.map(files.file, files))));
	const nearest = nodes.findIndex((both) => both.some(Boolean));
	for (const [i, node] of (nodes[nearest] ?? []).entries()) {
		if (!node) continue;
		const file = levels[nearest][i];
		const { text } = decodeText(fromBinary(await node.read()));
		applyDirLocals(found, file, text, path.slice(file.length - DIR_LOCALS[i].length));
	}
	return found;
}

export interface Location extends LocalNames {
	/** The directory that a buffer for the file would be in. */
	folder: string;
	names: string[];
	script?: string;
}

/** A script governs itself, whatever the names are, so that any script can be looked at. */
export async function locate(
	files: Files,
	path: string,
	isFolder: boolean,
	names: string[]
): Promise<Location> {
	const folder = isFolder ? path : parentOf(path);
	if (!isFolder && isScript(path) && (await files.file(path))) {
		return { folder, names, script: path, warnings: [] };
	}
	const found = {
		names,
		...(await localNames(files, folder, isFolder && path ? `${path}/` : path))
	};
	return { ...found, folder, script: await findScript(files, folder, found.names) };
}
