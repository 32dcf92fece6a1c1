import type { Remote } from 'comlink';
import type { Folder } from '../../files';
import { WorkerClient } from '../../files/worker';
import { MAX_SILENCE_MS } from '../limits';
import type { EnvApi } from './env.worker';

/** Ending the worker loses its cache, so a call that is no longer wanted gets this long to end. */
const GRACE_MS = 400;

/** The worker with the shell. Calls run one after the other. */
export class Engine {
	readonly #client = new WorkerClient<EnvApi>(
		() => new Worker(new URL('./env.worker.ts', import.meta.url), { type: 'module' })
	);
	readonly #opened = new WeakMap<Remote<EnvApi>, Folder>();
	#last: Promise<unknown> = Promise.resolve();

	/** Starts the worker, and returns the way to end it. */
	start(): () => void {
		this.#client.warm();
		return () => this.#client.stop();
	}

	call<T>(
		folder: Folder,
		work: (api: Remote<EnvApi>) => Promise<T>,
		signal: AbortSignal
	): Promise<T> {
		const opening = async (api: Remote<EnvApi>): Promise<T> => {
			if (this.#opened.get(api) !== folder) await api.open(folder.ref!);
			this.#opened.set(api, folder);
			return work(api);
		};
		const result = this.#last.then(() => this.#guarded(opening, signal));
		this.#last = result.catch(() => {});
		return result;
	}

	async #guarded<T>(work: (api: Remote<EnvApi>) => Promise<T>, signal: AbortSignal): Promise<T> {
		signal.throwIfAborted();
		const end = new AbortController();
		const stuck = `Stopped after ${MAX_SILENCE_MS / 1000} seconds in one command: does a regular expression never end?`;
		let timer = setTimeout(() => end.abort(new Error(stuck)), MAX_SILENCE_MS);
		const hurry = (): void => {
			clearTimeout(timer);
			timer = setTimeout(() => end.abort(), GRACE_MS);
		};
		signal.addEventListener('abort', hurry);
		try {
			const result = await this.#client.call(work, end.signal);
			signal.throwIfAborted();
			return result;
		} finally {
			clearTimeout(timer);
			signal.removeEventListener('abort', hurry);
		}
	}
}
