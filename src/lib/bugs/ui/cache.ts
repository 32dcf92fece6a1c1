// Statuses kept for reading offline. Neighbours share a record, so a long list takes few reads.
import type { Collection } from '../../store';
import type { Bug } from '../bug';
import { markRecords, resultRecords, statusRecords, threadRecords, type Status } from './records';

/** Part of the stored format. */
const PAGE_SIZE = 100;

const pageOf = (port: string, id: number): string => `${port}/${Math.floor(id / PAGE_SIZE)}`;
const pagesOf = (port: string, ids: number[]): string[] => [
	...new Set(ids.map((id) => pageOf(port, id)))
];

export async function readStatuses(port: string, ids: number[]): Promise<Status[]> {
	const wanted = new Set(ids);
	const pages = await Promise.all(pagesOf(port, ids).map((page) => statusRecords.get(page)));
	return pages.flatMap((page) => page?.filter(({ bug }) => wanted.has(bug.id)) ?? []);
}

export async function saveStatuses(port: string, bugs: Bug[]): Promise<void> {
	const fetched = Date.now();
	const fresh = new Map<string, Status[]>();
	for (const bug of bugs) {
		const page = pageOf(port, bug.id);
		fresh.set(page, [...(fresh.get(page) ?? []), { bug, fetched }]);
	}
	const [pages, ids] = [[...fresh.keys()], new Set(bugs.map(({ id }) => id))];
	await statusRecords.updateMany(pages, (old = [], i) => [
		...old.filter(({ bug }) => !ids.has(bug.id)),
		...fresh.get(pages[i])!
	]);
}

async function changeAll<T>(
	records: Collection<T>,
	next: (old?: T) => T | undefined
): Promise<void> {
	await records.updateMany(
		(await records.entries()).map(([id]) => id),
		next
	);
}

/** Forgets what came from trackers. Stars, tags, saved queries and drafts stay. */
export async function forgetCache(): Promise<void> {
	await changeAll(statusRecords, () => undefined);
	await changeAll(resultRecords, () => undefined);
	await changeAll(threadRecords, () => undefined);
	await changeAll(markRecords, (marks) =>
		marks?.starred || marks?.tags.length ? { ...marks, read: false } : undefined
	);
}
