import { isAbort, isStale, messageOf } from '$lib/files';
import type { Activity, RunningJob } from '$lib/ui/activity.svelte';
import type { Tab } from './tab.svelte';

/** Runs the page's job on a tab's file. A failure names the file, and has it checked on disk. */
export function runOn(
	{ file }: Tab,
	activity: Activity,
	label: string,
	work: (job: RunningJob) => Promise<string | void>
): Promise<boolean> {
	const explain = async (cause: unknown): Promise<never> => {
		if (isAbort(cause)) throw cause;
		if (isStale(cause)) await file.check();
		throw new Error(messageOf(cause, file.name), { cause });
	};
	return activity.run(label, (job) => work(job).catch(explain), 'bytes');
}
