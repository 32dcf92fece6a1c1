import type { Entry, FileEntry, Folder } from '../files/types';

/** A directory of a search path: a folder, or the `/`-separated `path` below one. */
export interface Location {
	readonly folder: Folder;
	readonly path?: string;
	/** Stands for the folder's name in full names, to tell namesakes apart. */
	readonly label?: string;
}

export interface Directory {
	/** The full name, from the name of its location's folder to a final slash: `emacs/lisp/`. */
	readonly name: string;
	/** The same without that folder's name: `lisp/`. Empty for the folder itself. */
	readonly path: string;
	readonly folder: Folder;
	/** The member of the two lists that it was reached from. */
	readonly root: Location;
	/** Absent for a member of the two lists. */
	readonly parent?: Directory;
}

/** A directory with the names of its files. Names weigh far less in a cache than handles. */
export interface Listing extends Directory {
	readonly files: readonly string[];
}

/** A file along a path. */
export interface Place {
	readonly directory: Listing;
	/** Relative to the directory. */
	readonly name: string;
}

export interface Problem {
	/** The full name of the directory. */
	readonly name: string;
	/** A missing directory is skipped. An unreadable one is visited, as if it were empty. */
	readonly kind: 'missing' | 'unreadable' | 'denied';
	readonly error?: unknown;
}

export interface PathOptions {
	/** Visited first, in this order, without their subdirectories. */
	nonRecursive?: readonly Location[];
	/** Each is visited depth first, with siblings in code point order. */
	recursive?: readonly Location[];
	/** Gets a directory's full name. True skips it with all below it. */
	ignore?: (name: string) => boolean;
	/** Gets each listing and returns the entries to keep, for rules that depend on its files. */
	sift?: (directory: Directory, entries: Entry[]) => Entry[] | Promise<Entry[]>;
	/** Called in path order. The walk goes on. */
	onproblem?: (problem: Problem) => void;
}

export interface Visit {
	readonly directory: Directory;
	readonly files: FileEntry[];
}
