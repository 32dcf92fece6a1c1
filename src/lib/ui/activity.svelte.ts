import { isAbort, messageOf } from '../files/errors';
import type { Job } from '../files/types';

export interface RunningJob extends Required<Job> {
	/** Changes the status line, for a job with steps or a running count. */
	say(status: string): void;
}

export interface Progress {
	done: number;
	total: number;
	/** Units per second since the job began. */
	rate: number;
	unit: 'bytes' | 'items';
}

const PROGRESS_EVERY_MS = 300;

/** What a page's status line and alert show, and its one foreground job. */
export class Activity {
	status = $state('');
	error = $state('');
	progress = $state.raw<Progress>();
	#current = $state.raw<AbortController>();

	/** `guard` gives the reason why the running job must not be replaced, if there is one. */
	constructor(readonly guard?: () => string | undefined) {}

	get busy(): boolean {
		return this.#current !== undefined;
	}

	/**
	 * Runs a job, after aborting the one before: the newest request wins. A string that the job
	 * returns becomes the status, also after Cancel; what it throws becomes the alert.
	 * Resolves to whether it ran to its end, and never rejects.
	 */
	async run(
		label: string,
		work: (job: RunningJob) => Promise<string | void>,
		unit: Progress['unit'] = 'items'
	): Promise<boolean> {
		const refusal = this.busy && this.guard?.();
		if (refusal) {
			this.error = refusal;
			return false;
		}
		this.cancel();
		const controller = (this.#current = new AbortController());
		const current = (): boolean => this.#current === controller;
		const began = performance.now();
		let shown = began;
		[this.status, this.error, this.progress] = [label, '', undefined];
		try {
			const result = await work({
				signal: controller.signal,
				say: (status) => void (current() && (this.status = status)),
				onprogress: (done, total) => {
					const now = performance.now();
					if (!current() || now - shown < PROGRESS_EVERY_MS) return;
					shown = now;
					this.progress = { done, total, rate: (1000 * done) / (now - began), unit };
				}
			});
			if (current() && (result !== undefined || this.status === label)) this.status = result ?? '';
			return !controller.signal.aborted;
		} catch (error) {
			if (current()) {
				this.status = isAbort(error) ? 'Cancelled' : '';
				this.fail(error);
			}
			return false;
		} finally {
			if (current()) this.#current = this.progress = undefined;
		}
	}

	cancel(): void {
		this.#current?.abort();
	}

	/** Shows an error in the alert. An abort is no error. `subject` names the file, if known. */
	fail(error: unknown, subject?: string): void {
		if (!isAbort(error)) this.error = messageOf(error, subject);
	}

	/** Runs a short action beside any job, and shows what it throws. */
	async attempt(action: () => unknown): Promise<void> {
		this.error = '';
		try {
			await action();
		} catch (error) {
			this.fail(error);
		}
	}
}
