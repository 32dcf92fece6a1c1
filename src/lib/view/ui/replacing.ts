// Replacing, match by match or all at once.
import { decode } from '$lib/files';
import type { Activity } from '$lib/ui/activity.svelte';
import { formatCount } from '$lib/ui/format';
import { scanner, textPosition } from '..';
import { Excerpt } from '../read/excerpt';
import { form } from './form.svelte';
import { runOn } from './jobs';
import { readingWorker } from './painter';
import { foundAt, passEmpty, step } from './searching';
import type { Tab } from './tab.svelte';
import { bytesFor } from './text/editing';

const worker = readingWorker();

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
		const chosen = to <= line.to && (from < to || foundAt(from));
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
		passEmpty(tab, query, from === to ? end : undefined);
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
