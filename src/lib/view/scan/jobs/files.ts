import { messageOf, type FileRef, type Job } from '../../../files';
import type { FileHits, HitLine, Query, Text } from '../../types';
import type { Crew } from '../crew';
import { Hits } from '../hits';
import { compileQuery } from '../query';
import type { Searchable } from '../tasks/files';
import { occur } from './occur';

/** How many matching lines of each file are returned, unless the job says otherwise. */
export const MAX_FILE_LINES = 100;
const FILES_PER_TASK = 512;

export type FileRefs = Iterable<Searchable> | AsyncIterable<Searchable>;

export interface FilesJob extends Job {
	maxLines?: number;
}

/** The first batches are small, so that the first results come soon. */
async function* batches(files: FileRefs): AsyncGenerator<Searchable[]> {
	let batch: Searchable[] = [];
	let length = 4;
	for await (const file of files) {
		if (batch.push(file) < length) continue;
		yield batch;
		batch = [];
		length = Math.min(2 * length, FILES_PER_TASK);
	}
	if (batch.length > 0) yield batch;
}

export async function searchFiles(
	crew: Crew,
	files: FileRefs,
	query: Query,
	onresult: (result: FileHits) => void,
	{ signal, onprogress, maxLines = MAX_FILE_LINES }: FilesJob
): Promise<void> {
	compileQuery(query);
	const { sizes } = crew;

	async function searchLarge(text: Text, name: string): Promise<Partial<FileHits>> {
		try {
			const hits = new Hits();
			await occur(crew, text, { include: query }, hits, { signal });
			const first = Array.from({ length: Math.min(maxLines, hits.length) }, (_, i) => hits.at(i));
			const lines: HitLine[] = [];
			for await (const [line] of crew.map(
				[first],
				(tasks) => tasks.previewLines(text, query, first, sizes),
				{ signal }
			)) {
				lines.push(line);
			}
			return { count: hits.length, lines };
		} catch (error) {
			signal?.throwIfAborted();
			return { error: messageOf(error, name) };
		}
	}

	let index = 0;
	for await (const [outcomes, batch] of crew.map(
		batches(files),
		(tasks, batch) => tasks.searchBatch(batch, query, maxLines, sizes),
		{ signal }
	)) {
		for (const [i, { large, ...outcome }] of outcomes.entries()) {
			if (large) Object.assign(outcome, await searchLarge(large, (batch[i] as FileRef).name));
			signal?.throwIfAborted();
			onresult({ ...outcome, index: index++ });
		}
		onprogress?.(index, Array.isArray(files) ? files.length : 0);
	}
}
