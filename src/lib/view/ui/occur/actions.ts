// What the user can do with Occur and its results.
import { isAbort, type FileEntry } from '$lib/files';
import type { Activity } from '$lib/ui/activity.svelte';
import { download } from '$lib/ui/download';
import { plural } from '$lib/ui/format';
import { compileQuery, scanner } from '../..';
import { form } from '../form.svelte';
import { runOn } from '../jobs';
import type { Tab } from '../tab.svelte';
import { FoundResults } from './found';
import type { Results } from './results.svelte';
import { SavedResults } from './saved';

export const matchingLines = (count: number): string => plural(count, 'matching line');

export function showResults(tab: Tab, results: Results | undefined): void {
	tab.results?.close();
	tab.results = results;
	// Its field goes with the list, and must not filter unseen.
	if (!results) form.fields.exclude = '';
}

export function occur(tab: Tab, activity: Activity): Promise<boolean> {
	return runOn(tab, activity, 'Searching…', async (job) => {
		const include = form.take();
		const pattern = tab.results?.query && form.fields.exclude;
		const exclude = pattern ? { ...include, pattern } : undefined;
		// A bad pattern leaves the earlier results in place.
		for (const query of [include, exclude]) if (query) compileQuery(query);
		const results = new FoundResults(tab.file, { include, exclude });
		showResults(tab, results);
		try {
			await results.search(job);
			return matchingLines(results.count);
		} catch (error) {
			if (!isAbort(error)) throw error;
			return `Cancelled, with ${matchingLines(results.count)} so far`;
		}
	});
}

/** Shows a hit's line and selects its first match. It leaves a running Occur alone. */
export function openHit(tab: Tab, activity: Activity, index: number, aside = false): Promise<void> {
	return activity.attempt(async () => {
		const results = tab.results!;
		results.selected = index;
		const { offset, warning } = await results.locate(index, {});
		if (results.selected !== index) return;
		const pane = aside ? tab.split() : tab.pane;
		await pane.jump(offset, 'center');
		if (warning) activity.status = warning;
		if (!results.query || results.stale) return;
		const match = await scanner.find(tab.file.text, results.query, offset, 1, {});
		if (match && results.selected === index) await pane.select(match.from, match.to, 'nearest');
	});
}

export function saveResults(tab: Tab, activity: Activity): Promise<boolean> {
	return runOn(tab, activity, 'Collecting the lines…', async (job) => {
		const results = tab.results!;
		download(`${tab.file.name}.occur.txt`, await results.export(job));
		return matchingLines(results.count);
	});
}

export function loadResults(tab: Tab, activity: Activity, entry: FileEntry): Promise<boolean> {
	return runOn(tab, activity, `Reading ${entry.name}…`, async (job) => {
		const results = await SavedResults.load(tab.file, entry, job);
		showResults(tab, results);
		return matchingLines(results.count);
	});
}
