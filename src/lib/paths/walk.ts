// One uncached pass over a search path.
import { errorName } from '../files/errors';
import { entryAt } from '../files/names';
import type { Entry, Folder } from '../files/types';
import { depthFirst, type Loaded } from './ahead';
import type { Directory, Location, PathOptions, Problem, Visit } from './types';

/** What the loading of one directory found. */
interface Step extends Visit {
	/** Equal for two steps into the same directory. Absent where there can be no second. */
	key?: unknown;
	problem?: Problem;
}

function problemOf(name: string, error: unknown): Problem {
	const cause = (error as { code?: unknown } | undefined)?.code;
	if (errorName(error) === 'NotFoundError' || cause === 'ENOENT') {
		return { name, kind: 'missing', error };
	}
	const denied = ['NotAllowedError', 'SecurityError'].includes(errorName(error));
	return { name, kind: denied ? 'denied' : 'unreadable', error };
}

/** The `name` and `path` that the directory at a location has. */
function namesOf({ folder, path = '', label = folder.name }: Location): {
	name: string;
	path: string;
} {
	const names = path.split('/').filter((name) => name !== '' && name !== '.');
	path = names.map((name) => `${name}/`).join('');
	return { name: `${label}/${path}`, path };
}

/** The directory at a location, or why there is none. */
export async function locate(root: Location): Promise<Directory | Problem> {
	const { name, path } = namesOf(root);
	try {
		const folder = await entryAt(root.folder, path);
		return folder?.kind === 'folder' ? { name, path, folder, root } : { name, kind: 'missing' };
	} catch (error) {
		return problemOf(name, error);
	}
}

/** Of two folders of one name in one drop, Chromium calls the second `name (1)`. */
const likeness = ({ name }: Folder): string => name.replace(/ \(\d+\)/g, '').toLowerCase();

/**
 * Makes a function that gives equal keys to equal folders. Without links, a folder can only be
 * met twice if it is a member of the path, so only namesakes of members need to be compared.
 */
function identifier(members: Folder[]): (folder: Folder) => Promise<unknown> {
	const byName = new Map<string, Folder[]>();
	for (const member of members) {
		byName.set(likeness(member), [...(byName.get(likeness(member)) ?? []), member]);
	}
	return async (folder) => {
		if (folder.realPath) return folder.realPath();
		for (const member of byName.get(likeness(folder)) ?? []) {
			if (member === folder || (await member.isSame(folder))) return member;
		}
	};
}

/** Visits each directory of a path once, in order, listing ahead of the reader. */
export async function* walk(options: PathOptions): AsyncGenerator<Visit, void> {
	const { nonRecursive = [], recursive = [], ignore, sift, onproblem } = options;
	const members = await Promise.all([...nonRecursive, ...recursive].map(locate));
	const identify = identifier(members.flatMap((found) => ('folder' in found ? found.folder : [])));
	const listings = new Map<unknown, Promise<Entry[]>>();
	const visited = new Set<unknown>();
	const descended = new Set<unknown>();

	function list(folder: Folder, key: unknown): Promise<Entry[]> {
		if (key === undefined) return folder.list();
		if (!listings.has(key)) listings.set(key, folder.list());
		return listings.get(key)!;
	}

	async function load(directory: Directory, deep: boolean): Promise<Loaded<Directory, Step>> {
		const { name, path, folder, root } = directory;
		const value: Step = { directory, files: [] };
		const children: Directory[] = [];
		let entries: Entry[] = [];
		try {
			value.key = await identify(folder);
			if (!descended.has(value.key)) entries = await list(folder, value.key);
		} catch (error) {
			value.problem = problemOf(name, error);
		}
		for (const entry of sift ? await sift(directory, entries) : entries) {
			if (entry.kind === 'file') value.files.push(entry);
			else if (deep && !ignore?.(`${name}${entry.name}/`)) {
				const names = { name: `${name}${entry.name}/`, path: `${path}${entry.name}/` };
				children.push({ ...names, folder: entry, root, parent: directory });
			}
		}
		return { value, children };
	}

	// Trees are loaded one after another, so that what an earlier one covered is never listed again.
	const flat = members.slice(0, nonRecursive.length);
	for (const group of [flat, ...members.slice(flat.length).map((root) => [root])]) {
		const deep = group !== flat;
		const wanted = group.filter(({ name }) => !ignore?.(name));
		for (const found of wanted) if ('kind' in found) onproblem?.(found);
		const roots = wanted.filter((found) => 'folder' in found);
		for await (const { key, problem, ...visit } of depthFirst(roots, (at) => load(at, deep))) {
			if (key !== undefined) {
				if (deep) descended.add(key);
				if (visited.has(key)) continue;
				visited.add(key);
			}
			if (problem) onproblem?.(problem);
			if (problem?.kind !== 'missing') yield visit;
		}
	}
}
