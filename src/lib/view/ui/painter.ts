import { isAbort } from '$lib/files';
import { WorkerClient } from '$lib/files/worker';
import type { Query } from '../types';
import type { ReadingApi } from './reading.worker';
import type { Rule } from './records';

/** Patterns that take longer than this on one screenful are given up for a while. */
const PAINT_TIMEOUT_MS = 3000;
const RETRY_AFTER_MS = 60_000;

/** Part of a row with its CSS class. A mark that is `whole` colours all of the row. */
export interface Stroke {
	from: number;
	to: number;
	style: string;
	whole: boolean;
}

export function readingWorker(): WorkerClient<ReadingApi> {
	return new WorkerClient(
		() => new Worker(new URL('./reading.worker.ts', import.meta.url), { type: 'module' })
	);
}

const worker = readingWorker();
/** The lists of patterns that ran out of time. */
const tooSlow = new Set<string>();

/** Strokes for each text: the rules' colours, then the query's matches. Never rejects. */
export async function paintRows(
	texts: string[],
	rules: Rule[],
	query?: Query
): Promise<Stroke[][]> {
	rules = rules.filter(({ pattern }) => pattern);
	const queries = query?.pattern ? [...rules, query] : rules;
	const key = JSON.stringify(queries);
	if (queries.length === 0 || tooSlow.has(key)) return query ? paintRows(texts, rules) : [];
	const timeout = AbortSignal.timeout(PAINT_TIMEOUT_MS);
	try {
		const spans = await worker.call((api) => api.paint(texts, queries), timeout);
		return spans.map((row) =>
			row.map(([from, to, q]) => {
				const rule = rules.at(q);
				return { from, to, style: `paint paint-${rule?.colour ?? 'match'}`, whole: !!rule?.line };
			})
		);
	} catch (error) {
		if (timeout.aborted) {
			tooSlow.add(key);
			setTimeout(() => tooSlow.delete(key), RETRY_AFTER_MS);
		}
		// A call that only waited behind a slow one gets another turn.
		return timeout.aborted || isAbort(error) ? paintRows(texts, rules, query) : [];
	}
}
