import { wrap, type Remote } from 'comlink';
import { untilAborted } from './abort';

interface Running<Api> {
	worker: Worker;
	api: Remote<Api>;
	/** Aborts when the worker ends, which fails every call still under way. */
	ended: AbortController;
}

/**
 * Owns one worker, whose file `NAME.worker.ts` calls comlink's `expose(api)`. The worker starts
 * on first use. Aborting a call terminates it, which stops even an endless loop; the next call
 * starts a new one, without the old one's state. Pass callbacks through comlink's `proxy`.
 */
export class WorkerClient<Api> {
	readonly #spawn: () => Worker;
	#running: Running<Api> | undefined;

	constructor(spawn: () => Worker) {
		this.#spawn = spawn;
	}

	/** Starts the worker ahead of its first call. */
	warm(): void {
		this.#running ??= this.#start();
	}

	async call<T>(work: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
		signal?.throwIfAborted();
		const running = (this.#running ??= this.#start());
		const result = untilAborted(work(running.api), running.ended.signal);
		return untilAborted(result, signal, () => this.#end(running));
	}

	stop(): void {
		if (this.#running) this.#end(this.#running);
	}

	#start(): Running<Api> {
		const worker = this.#spawn();
		const running = { worker, api: wrap<Api>(worker), ended: new AbortController() };
		worker.addEventListener('error', ({ message }) => {
			const cause = message || 'its script did not load';
			this.#end(running, new Error(`A background worker stopped: ${cause}. Try again.`));
		});
		return running;
	}

	#end(running: Running<Api>, reason?: Error): void {
		if (this.#running === running) this.#running = undefined;
		running.worker.terminate();
		running.ended.abort(reason);
	}
}
