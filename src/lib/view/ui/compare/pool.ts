import { proxy, type Remote } from 'comlink';
import { WorkerClient } from '../../../files/worker';
import type { Both, Engine } from '../../compare';
import type { Text } from '../../types';
import type { CompareApi } from './compare.worker';

/** Each lane keeps two streams going, and more than eight gain nothing. */
const MAX_LANES = 4;

type Report = (done: number) => void;

/** One worker, which starts when it is first needed. */
class Lane {
	readonly worker = new WorkerClient<CompareApi>(
		() => new Worker(new URL('./compare.worker.ts', import.meta.url), { type: 'module' })
	);
	/** How many calls are under way. */
	load = 0;
	#opened: Promise<void> | undefined;
	#report: Report | undefined;

	constructor(
		readonly texts: Both<Text>,
		readonly signal: AbortSignal
	) {}

	async call<T>(work: (api: Remote<CompareApi>) => Promise<T>, report?: Report): Promise<T> {
		const { worker, texts, signal } = this;
		const open = (api: Remote<CompareApi>): Promise<void> =>
			api.open(
				texts,
				proxy((done) => this.#report?.(done))
			);
		this.#report = report;
		this.load++;
		try {
			await (this.#opened ??= worker.call(open, signal));
			return await worker.call(work, signal);
		} finally {
			this.load--;
		}
	}
}

/** An engine whose work goes to the least busy of several workers. */
export function poolEngine(texts: Both<Text>, signal: AbortSignal): Engine & { stop(): void } {
	const length = Math.min(MAX_LANES, Math.max(2, navigator.hardwareConcurrency));
	const lanes = Array.from({ length }, () => new Lane(texts, signal));
	const freest = (): Lane => lanes.reduce((best, lane) => (lane.load < best.load ? lane : best));
	return {
		lanes: length,
		equalAfter: (from, length, report) =>
			freest().call((api) => api.equalAfter(from, length), report),
		align: (at, equal, report) => freest().call((api) => api.align(at, equal), report),
		abandon() {
			// A worker's fault shows in its next call.
			for (const lane of lanes)
				if (lane.load > 0) lane.call((api) => api.abandon()).catch(() => {});
		},
		stop: () => lanes.forEach(({ worker }) => worker.stop())
	};
}
