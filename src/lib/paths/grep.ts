// Feeds the files of a path to the viewer's scanner.
import { messageOf } from '../files/errors';
import { joinBytes } from '../files/bytes';
import type { Job } from '../files/types';
import { scanner, type FileHits, type Query } from '../view/index';
import { isPacked, unpack } from './gzip';
import { MAX_SMALL_FILE, readFiles, type Content, type Reading, type Selection } from './read';

/** How many matching lines of each file are kept. All are counted. */
export const MAX_FILE_LINES = 1000;

export type FileResult = Omit<FileHits, 'index'> & Pick<Reading, 'place' | 'kept'>;

export interface SearchJob extends Job {
	/** Whether to search inside `.gz` files, which otherwise count as binary. */
	gzip?: boolean;
}

async function unpacked({ place, kept, content }: Reading): Promise<Reading> {
	try {
		const bytes = joinBytes(await unpack(content!, place.name));
		const small = bytes.length <= MAX_SMALL_FILE;
		return { place, kept, content: small ? bytes : new File([bytes], place.name) };
	} catch (error) {
		return { place, kept, error: messageOf(error, place.name) };
	}
}

/** Calls `onresult` once for each file. Those that can be opened come in path order. */
export function searchPath(
	selections: Iterable<Selection>,
	query: Query,
	onresult: (result: FileResult) => void,
	{ signal, gzip }: SearchJob
): Promise<void> {
	const sent: Pick<Reading, 'place' | 'kept'>[] = [];
	async function* contents(): AsyncGenerator<Content> {
		for await (const group of readFiles(selections)) {
			for (const file of group) {
				signal?.throwIfAborted();
				const packed = gzip && file.content && isPacked(file.place.name);
				const { place, kept, content, error } = packed ? await unpacked(file) : file;
				if (!content) onresult({ place, kept, error, count: 0, binary: false, lines: [] });
				else {
					sent.push({ place, kept });
					yield content;
				}
			}
		}
	}
	return scanner.searchFiles(
		contents(),
		query,
		({ index, count, binary, lines, error }) => {
			const { place, kept } = sent[index];
			onresult({ place, kept, count, binary, lines, error });
		},
		{ signal, maxLines: MAX_FILE_LINES }
	);
}
