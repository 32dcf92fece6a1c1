// Going to places in a file.
import type { Job } from '$lib/files';
import type { Activity } from '$lib/ui/activity.svelte';
import { formatCount, plural } from '$lib/ui/format';
import { Excerpt } from '../read/excerpt';
import { parsePlace, type Place } from '../read/places';
import { runOn } from './jobs';
import type { Tab } from './tab.svelte';

async function goToLine(tab: Tab, line: number, column: number, job: Job): Promise<string> {
	const { index, file, pane } = tab;
	let offset = await index.offsetOf(line, job);
	if (offset === undefined) {
		const has = index.lines === undefined ? 'fewer lines' : plural(index.lines, 'line');
		throw new RangeError(`There is no line ${formatCount(line)}: ${file.name} has ${has}.`);
	}
	if (column > 1) {
		const excerpt = await Excerpt.around(tab, file.text, offset);
		const { to } = excerpt.lineAround(offset);
		offset = Math.min(to, excerpt.offsetOf(excerpt.positionOf(offset) + column - 1));
	}
	job.signal?.throwIfAborted();
	await pane.jump(offset, 'center');
	return line > 0 ? `Line ${formatCount(line)}` : `Line ${formatCount(-line)} from the end`;
}

/** Any place but a line, which needs no scan. Resolves to words for where it went. */
export async function goToPlace(
	tab: Tab,
	place: Exclude<Place, { kind: 'line' }>
): Promise<string> {
	const { pane, size, batches, file } = tab;
	if (place.kind === 'offset') {
		const byte = formatCount(place.offset);
		if (place.offset > size)
			throw new RangeError(`There is no byte ${byte}: ${file.name} has ${plural(size, 'byte')}.`);
		await pane.jump(place.offset, 'center');
		return `Byte ${byte}`;
	}
	if (place.kind === 'percent') {
		const { percent } = place;
		await pane.jump(Math.floor((size * percent) / 100), percent < 100 ? 'start' : 'end');
		return { 0: 'Start', 100: 'End' }[percent] ?? `${percent}%`;
	}
	const batch = place.kind === 'batch' ? place.batch : tab.batch + place.count;
	if (batch < 1 || batch > batches) {
		if (place.kind === 'batches')
			return goToPlace(tab, { kind: 'percent', percent: batch < 1 ? 0 : 100 });
		throw new RangeError(
			`There is no batch ${formatCount(batch)}: ${file.name} has ${plural(batches, 'batch', 'batches')}.`
		);
	}
	await pane.jump((batch - 1) * tab.batchSize, 'start');
	return `Batch ${formatCount(batch)} of ${formatCount(batches)}`;
}

/** Goes to a place as typed. A running Occur goes on. */
export function goTo(tab: Tab, activity: Activity, typed: string): Promise<void> {
	return activity.attempt(async () => {
		const place = parsePlace(typed);
		if (place.kind === 'line') {
			const go = (job: Job): Promise<string> => goToLine(tab, place.line, place.column ?? 1, job);
			const beside = activity.busy && (tab.results?.searching || tab.file.saving);
			return beside ? go({}) : runOn(tab, activity, 'Counting lines…', go);
		}
		const where = await goToPlace(tab, place);
		if (!activity.busy) activity.status = where;
	});
}

export async function goToMark(tab: Tab, direction: 1 | -1): Promise<void> {
	const mark = tab.marks.beside(tab.pane.point.from, direction);
	if (mark) await tab.pane.jump(mark.offset, 'center');
}
