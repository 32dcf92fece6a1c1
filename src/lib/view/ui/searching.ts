// Finding and replacing, match by match or all at once.
import { decode } from '$lib/files';
import type { Activity, RunningJob } from '$lib/ui/activity.svelte';
import { formatCount } from '$lib/ui/format';
import { scanner, textPosition } from '..';
import { Excerpt } from '../read/excerpt';
import type { Query, Range } from '../types';
import { form } from './form.svelte';
import { runOn } from './jobs';
import { readingWorker } from './painter';
import type { Tab } from './tab.svelte';
import { bytesFor } from './text/editing';

const worker = readingWorker();
/** The last search, which tells a repeat of it how to go on. */
let last: { key: string; match: Range | undefined } | undefined;

const keyOf = (tab: Tab, query: Query, direction: number, from: number): string =>
	JSON.stringify([tab.file.id, query, direction, from]);

/** As in Emacs, a search that has failed goes round when it is repeated. */
async function step(tab: Tab, query: Query, direction: 1 | -1, job: RunningJob): Promise<string> {
	const { pane, file } = tab;
	const { point } = pane;
	let from = direction > 0 ? point.to : point.from;
	const repeated = last?.key === keyOf(tab, query, direction, from);
	const wrapped = repeated && !last?.match;
	if (wrapped) from = direction > 0 ? 0 : file.size;
	// An empty match would be found again.
	else if (repeated && direction > 0 && last?.match?.from === from) from++;
	const match = await scanner.find(file.text, query, from, direction, job);
	const left = match ?? point;
	last = { key: keyOf(tab, query, direction, direction > 0 ? left.to : left.from), match };
	if (match) {
		await pane.select(match.from, match.to, 'nearest');
		const where = pane.line ? `line ${formatCount(pane.line)}` : `byte ${formatCount(match.from)}`;
		return `${wrapped ? 'Wrapped: match' : 'Match'} at ${where}`;
	}
	if (direction > 0 ? from <= file.text.bom : from >= file.size) return 'No match';
	return `No match ${direction > 0 ? 'below' : 'above'}. Search again to go round.`;
}

export function find(tab: Tab, activity: Activity, direction: 1 | -1): Promise<boolean> {
	return runOn(tab, activity, 'Searching…', async (job) => step(tab, form.take(), direction, job));
}

/** Replaces the selection if it is a match, and goes to the next match. */
export function replaceOne(tab: Tab, activity: Activity): Promise<boolean> {
	return runOn(tab, activity, 'Searching…', async (job) => {
		const query = form.take();
		const { replacement } = form.fields;
		const { file, pane } = tab;
		const { text } = file;
		const { from, to } = pane.point;
		const excerpt = await Excerpt.around(tab, text, from);
		const line = excerpt.lineAround(from);
		const bytes = excerpt.bytesOf(line);
		const position = (offset: number): number =>
			textPosition(bytes, text.encoding, offset - line.from);
		const chosen = to <= line.to && (from < to || last?.match?.from === from);
		const insert = !chosen
			? undefined
			: await worker.call(
					(api) =>
						api.replacementFor(
							decode(bytes, text.encoding),
							[position(from), position(to)],
							query,
							replacement
						),
					job.signal
				);
		if (insert === undefined || text !== file.text) return step(tab, query, 1, job);
		const inserted = bytesFor(insert, text);
		file.edit([{ from, to, insert: inserted }]);
		const end = from + inserted.length;
		await pane.jump(end, 'nearest');
		last =
			from === to ? { key: keyOf(tab, query, 1, end), match: { from: end, to: end } } : undefined;
		return `Replaced. ${await step(tab, query, 1, job)}`;
	});
}

export function replaceAll(tab: Tab, activity: Activity): Promise<boolean> {
	return runOn(tab, activity, 'Replacing…', async (job) => {
		const { file } = tab;
		const { recipe, count } = await scanner.replaceAll(
			file.text,
			form.take(),
			form.fields.replacement,
			job
		);
		if (count > 0) file.replaceWith(recipe);
		return `${formatCount(count)} replaced`;
	});
}
