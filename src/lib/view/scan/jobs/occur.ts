import type { Job } from '../../../files';
import { openRecipe } from '../../recipe';
import type { Filter, Text } from '../../types';
import { linesIn } from '../checkpoints';
import type { Crew } from '../crew';
import type { Hits } from '../hits';
import { compileQuery } from '../query';
import { split } from '../sizes';
import type { Verdict } from '../tasks/occur';

/** Occur stops here, with about 500 MB of hits. */
export const MAX_HITS = 200_000_000;

export interface OccurJob extends Job {
	/** Called whenever the hits have changed. */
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
	let reported = hits.length;
	hits.truncate(hits.scanned);
	if (hits.length < reported) job.onhits?.();
	reported = hits.length;

	let line = hits.scannedLine;
	/** What the fragments so far say about a line that has not ended. */
	let open: Verdict | undefined;
	for await (const [{ parts, run }] of crew.map(
		split({ from: hits.scanned, to: size }, crew.sizes),
		(tasks, range) => tasks.occur(text, filter, range, crew.sizes),
		job.signal
	)) {
		if (run.offsets.length === 0) continue;
		for (const part of parts) {
			part.line += line;
			if ('steps' in part) {
				hits.append(part);
				continue;
			}
			open ??= part;
			open.included ||= part.included;
			open.excluded ||= part.excluded;
			if (part.ends && open.included && !open.excluded) hits.push(open);
			if (part.ends === 'line') open = undefined;
		}
		const end = run.offsets.at(-1)!;
		hits.scanned = open?.offset ?? end;
		hits.scannedLine = line += linesIn(run);
		crew.index(text).add(run);
		if (hits.length > reported) job.onhits?.();
		reported = hits.length;
		job.onprogress?.(end, size);
		if (hits.length > MAX_HITS) {
			const most = MAX_HITS.toLocaleString('en-US');
			throw new RangeError(`More than ${most} lines match. Try a narrower pattern.`);
		}
	}
}
