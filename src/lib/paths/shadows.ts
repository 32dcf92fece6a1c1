// Which of several files of one name the path picks.
import type { PathIterator } from './iterator';
import type { Listing, Place } from './types';

/** What `load` tries after a library's name in each directory, in its order. */
const LOAD_SUFFIXES = ['.elc', '.elc.gz', '.el', '.el.gz'];
const LIBRARY = /^(.*)\.elc?(?:\.gz)?$/s;
/** Emacs expects these in many directories, and does not report them. */
const EXPECTED = ['subdirs', 'leim-list', '.dir-locals', '.dir-locals-2'];

export interface Shadow {
	/** A file's name, or a library's without its suffix. */
	name: string;
	library: boolean;
	/** One for each directory, in path order: the first hides the rest. */
	copies: Place[];
}

/** The file that `load` takes for a library in a directory, given one that it might take. */
function loaded(directory: Listing, library: string): Place {
	const names = LOAD_SUFFIXES.map((suffix) => library + suffix);
	return { directory, name: names.find((name) => directory.files.includes(name))! };
}

/**
 * All names that occur in more than one directory, in the order of their first copies. As in
 * `list-load-path-shadows`, `x.el` and `x.elc` count as the same library.
 */
export function findShadows(listings: readonly Listing[]): Shadow[] {
	// No file name holds a slash, so that marks the key of a library.
	const holders = new Map<string, Listing[]>();
	for (const listing of listings) {
		for (const file of listing.files) {
			const library = LIBRARY.exec(file)?.[1];
			if (library !== undefined && EXPECTED.includes(library)) continue;
			const key = library === undefined ? file : `/${library}`;
			const known = holders.get(key);
			if (!known) holders.set(key, [listing]);
			else if (known.at(-1) !== listing) known.push(listing);
		}
	}
	const shadows: Shadow[] = [];
	for (const [key, directories] of holders) {
		if (directories.length < 2) continue;
		const library = key.startsWith('/');
		const name = library ? key.slice(1) : key;
		const copies = directories.map((at) => (library ? loaded(at, name) : { directory: at, name }));
		shadows.push({ name, library, copies });
	}
	return shadows;
}

/**
 * Every file that a name may stand for in the cached part of a path, the winner first. In each
 * directory the suffixes of `load` are tried before the bare name. `sub/name` is looked up on disk.
 */
export async function resolveName(
	path: PathIterator,
	name: string,
	signal?: AbortSignal
): Promise<Place[]> {
	const names = [...LOAD_SUFFIXES.map((suffix) => name + suffix), name];
	const copies: Place[] = [];
	if (!name.includes('/')) {
		for (const directory of path.cached) {
			const near = directory.files.filter((file) => file.startsWith(name));
			if (near.length === 0) continue;
			for (const name of names) if (near.includes(name)) copies.push({ directory, name });
		}
		return copies;
	}
	const cut = name.lastIndexOf('/') + 1;
	for await (const { directory, entry } of path.matches(name.slice(0, cut), signal)) {
		if (entry.kind !== 'folder') continue;
		for (const name of names) {
			if ((await entry.get(name.slice(cut)))?.kind === 'file') copies.push({ directory, name });
		}
	}
	return copies;
}

export function isLibrary(name: string): boolean {
	return LIBRARY.test(name);
}
