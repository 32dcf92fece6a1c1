import type { Job } from '../../../files';
import { openRecipe } from '../../recipe';
import type { Filter, Text } from '../../types';
import { linesIn } from '../checkpoints';
import type { Crew } from '../crew';
import type { Hits } from '../hits';
import { compileQuery } from '../query';
import type { Verdict } from '../tasks/occur';
import { Throttle } from '../throttle';

/** Occur stops here, with about 500 MB of hits. */
export const MAX_HITS = 200_000_000;

export interface OccurJob extends Job {
	/** Called when the hits have changed, a few times a second at most. */
	onhits?: () => void;
}

export async function occur(
	crew: Crew,
	text: Text,
	filter: Filter,
	hits: Hits,
	job: OccurJob
): Promise<void> {
	compileQuery(filter.include);
	if (filter.exclude) compileQuery(filter.exclude);
	const { size } = openRecipe(text.recipe);
	if (hits.scanned > size) [hits.scanned, hits.scannedLine] = [0, 1];
	const changes = new Throttle(() => job.onhits?.());
	const before = hits.length;
	hits.truncate(hits.scanned);
	if (hits.length < before) changes.request();
	try {
		await extend(crew, text, filter, hits, { ...job, onhits: () => changes.request() });
	} finally {
		changes.flush();
	}
}

async function extend(
	crew: Crew,
	text: Text,
	filter: Filter,
	hits: Hits,
	job: OccurJob
): Promise<void> {
	const { size } = openRecipe(text.recipe);
	let line = hits.scannedLine;
	/** What the fragments so far say about a line that has not ended. */
	let open: Verdict | undefined;
	for await (const [{ finds, run }] of crew.scan(
		{ from: hits.scanned, to: size },
		(tasks, range) => tasks.occur(text, filter, range, crew.sizes),
		job
	)) {
		const before = hits.length;
		for (const found of finds) {
			found.line += line;
			if ('steps' in found) {
				hits.append(found);
				continue;
			}
			open ??= found;
			open.included ||= found.included;
			open.excluded ||= found.excluded;
			if (found.ends && open.included && !open.excluded) hits.push(open);
			if (found.ends === 'line') open = undefined;
		}
		const end = run.offsets.at(-1)!;
		hits.scanned = open?.offset ?? end;
		hits.scannedLine = line += linesIn(run);
		crew.index(text).add(run);
		if (hits.length > before) job.onhits?.();
		if (hits.length > MAX_HITS) {
			const most = MAX_HITS.toLocaleString('en-US');
			throw new RangeError(`More than ${most} lines match. Try a narrower pattern.`);
		}
	}
}
