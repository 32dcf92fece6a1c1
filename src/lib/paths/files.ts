import { untilAborted } from '../files/abort';
import type { Entry, FileEntry, Folder } from '../files/types';
import type { Problem } from './types';
import { walk } from './walk';

export const VERSION_CONTROL = ['.git', '.hg', '.svn', '.bzr', '_darcs', '.jj', '.pijul', 'CVS'];

export interface FoundFile {
	/** Relative to the folder that is walked: `lisp/simple.el`. */
	path: string;
	file: FileEntry;
}

export interface WalkOptions {
	/**
	 * Gets each file and folder with its relative path, which has no final slash. True skips it,
	 * with all below it. The default skips version-control folders.
	 */
	ignore?: (path: string, entry: Entry) => boolean;
	signal?: AbortSignal;
	/** Gets each folder that vanished or could not be read. The walk goes on. */
	onproblem?: (problem: Problem) => void;
}

export function isVersionControl(entry: Entry): boolean {
	return entry.kind === 'folder' && VERSION_CONTROL.includes(entry.name);
}

/** All files below a folder: its own by code point, then those of each subfolder likewise. */
export async function* walkFiles(
	folder: Folder,
	{ ignore = (_, entry) => isVersionControl(entry), signal, onproblem }: WalkOptions = {}
): AsyncGenerator<FoundFile, void> {
	const visits = walk({
		recursive: [{ folder }],
		sift: ({ path }, entries) => entries.filter((entry) => !ignore(path + entry.name, entry)),
		onproblem
	});
	try {
		for (;;) {
			const { done, value } = await untilAborted(visits.next(), signal);
			if (done) return;
			for (const file of value.files) {
				signal?.throwIfAborted();
				yield { path: value.directory.path + file.name, file };
			}
		}
	} finally {
		void visits.return();
	}
}
