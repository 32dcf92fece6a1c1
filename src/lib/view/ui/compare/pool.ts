import { proxy, type Remote } from 'comlink';
import { WorkerClient } from '../../../files/worker';
import { LANES, type Both, type Engine } from '../../compare';
import type { Text } from '../../types';
import type { CompareApi } from './compare.worker';

const spawn = (): Worker =>
	new Worker(new URL('./compare.worker.ts', import.meta.url), { type: 'module' });

/** An engine whose work goes to the least busy of several workers, each started when it is needed. */
export function poolEngine(texts: Both<Text>, signal: AbortSignal): Engine & { stop(): void } {
	const lanes = Array.from({ length: LANES }, () => ({
		worker: new WorkerClient<CompareApi>(spawn),
		opened: undefined as Promise<void> | undefined,
		load: 0
	}));

	async function call<T>(work: (api: Remote<CompareApi>) => Promise<T>): Promise<T> {
		const lane = lanes.reduce((best, lane) => (lane.load < best.load ? lane : best));
		lane.load++;
		try {
			await (lane.opened ??= lane.worker.call((api) => api.open(texts), signal));
			return await lane.worker.call(work, signal);
		} finally {
			lane.load--;
		}
	}

	return {
		equalAfter: (from, length) => call((api) => api.equalAfter(from, length)),
		align: (at, equal, onprogress) =>
			call((api) => api.align(at, equal, onprogress && proxy(onprogress))),
		stop: () => lanes.forEach(({ worker }) => worker.stop())
	};
}
