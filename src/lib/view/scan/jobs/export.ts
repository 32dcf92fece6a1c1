import type { Job } from '../../../files';
import type { Text } from '../../types';
import type { Crew } from '../crew';
import type { Hits, Pack } from '../hits';

const HITS_PER_TASK = 200_000;

/** Groups packs so that no task has too many hits, or too much to read between them. */
function* batches(packs: readonly Pack[], span: number): Generator<Pack[]> {
	for (let first = 0, end = 0, count = 0; end < packs.length;) {
		count += packs[end++].count;
		if (count < HITS_PER_TASK && packs[end]?.offset - packs[first].offset < span) continue;
		yield packs.slice(first, end);
		[first, count] = [end, 0];
	}
}

export async function exportHits(crew: Crew, text: Text, hits: Hits, job: Job): Promise<Blob> {
	const { sizes } = crew;
	const total = hits.length;
	const parts: Blob[] = [];
	let done = 0;
	for await (const [rows, packs] of crew.map(
		batches([...hits.packs()], 4 * sizes.part),
		(tasks, packs) => tasks.exportRows(text, packs, sizes),
		job
	)) {
		parts.push(rows);
		for (const pack of packs) done += pack.count;
		job.onprogress?.(done, total);
	}
	return new Blob(parts, { type: 'text/plain;charset=utf-8' });
}
