// Finding, match by match.
import type { Activity, RunningJob } from '$lib/ui/activity.svelte';
import { formatCount } from '$lib/ui/format';
import { scanner } from '..';
import type { Query, Range } from '../types';
import { form } from './form.svelte';
import { runOn } from './jobs';
import type { Tab } from './tab.svelte';

/** The last search, which tells a repeat of it how to go on. */
let last: { key: string; match: Range | undefined } | undefined;

const keyOf = (tab: Tab, query: Query, direction: number, from: number): string =>
	JSON.stringify([tab.file.id, query, direction, from]);

/** As in Emacs, a search that has failed goes round when it is repeated. */
export async function step(
	tab: Tab,
	query: Query,
	direction: 1 | -1,
	job: RunningJob
): Promise<string> {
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

/** Whether the last search ended on a match that starts here. An empty one leaves no selection. */
export const foundAt = (offset: number): boolean => last?.match?.from === offset;

/** Makes the next forward search pass over an empty match at `offset`, or else start afresh. */
export function passEmpty(tab: Tab, query: Query, offset: number | undefined): void {
	if (offset === undefined) last = undefined;
	else last = { key: keyOf(tab, query, 1, offset), match: { from: offset, to: offset } };
}
