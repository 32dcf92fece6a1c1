import { readBytes } from '../../files/text';
import type { FileEntry } from '../../files/types';
import { WorkerClient } from '../../files/worker';
import { plural } from '../../ui/format';
import type { Bug } from '../bug';
import type { Tracker } from '../client';
import { failedWith } from '../errors';
import { MAX_REPLY_BYTES } from '../limits';
import { joinMbox, mboxOfFile, mboxOfLog, splitMbox } from '../mail/mbox';
import type { Thread } from '../mail/thread';
import type { Port } from '../ports';
import { readStatuses, saveStatuses } from './cache';
import { threadRecords } from './records';
import type { ThreadApi } from './thread.worker';

/** A bug of the port, or files. */
export interface Opened {
	id?: number;
	fileName?: string;
	bug?: Bug;
	thread?: Thread;
	/** A binary string. */
	mbox?: string;
	/** When it was fetched, if it is from the cache. */
	cached?: number;
	/** How many messages it had when it was read before. */
	seen?: number;
	/** It came through `get_bug_log`, and so has no attachments. */
	textOnly?: boolean;
	failed?: boolean;
}

/** The mbox, or the SOAP log where a front end guards only the tracker's pages. */
async function fetchThread(
	tracker: Tracker,
	id: number,
	signal: AbortSignal
): Promise<[mbox: string, textOnly: boolean]> {
	try {
		return [await tracker.getMbox(id, signal), false];
	} catch (error) {
		if (!failedWith(error, 'challenge', 'redirect', 'refused')) throw error;
		const log = await tracker.getBugLog(id, signal).catch(() => []);
		if (log.length === 0) throw error;
		return [mboxOfLog(log), true];
	}
}

/** The thread that is open. */
export class Reading {
	opened = $state.raw<Opened>();
	readonly worker = new WorkerClient<ThreadApi>(
		() => new Worker(new URL('./thread.worker.ts', import.meta.url), { type: 'module' })
	);
	#turn = new AbortController();

	close(): void {
		this.#turn.abort();
		this.opened = undefined;
	}

	/** Stops the load before this one. The signal also aborts when the thread is closed. */
	#begin(signal?: AbortSignal): AbortSignal {
		this.#turn.abort();
		this.#turn = new AbortController();
		return AbortSignal.any([this.#turn.signal, ...(signal ? [signal] : [])]);
	}

	#update(changes: Opened, signal: AbortSignal): void {
		signal.throwIfAborted();
		this.opened = { ...this.opened, ...changes };
	}

	async #show(mbox: string, changes: Opened, signal: AbortSignal): Promise<Thread> {
		const known = mbox === this.opened?.mbox ? this.opened.thread : undefined;
		const thread = known ?? (await this.worker.call((api) => api.readThread(mbox), signal));
		this.#update({ ...changes, mbox, thread }, signal);
		return thread;
	}

	/** Shows what is cached at once, then the tracker's answer. Returns the status line. */
	async openBug(
		port: Port,
		id: number,
		tracker: Tracker,
		listed?: Bug,
		cancel?: AbortSignal
	): Promise<string> {
		const signal = this.#begin(cancel);
		const turn = this.#turn;
		const key = `${port.name}/${id}`;
		this.opened = this.opened?.id === id ? { ...this.opened, failed: false } : { id, bug: listed };
		try {
			const [[status], saved] = await Promise.all([
				readStatuses(port.name, [id]),
				threadRecords.get(key)
			]);
			this.#update({ bug: listed ?? status?.bug }, signal);
			if (saved) {
				const { messages } = await this.#show(saved.mbox, { cached: saved.fetched }, signal);
				this.#update({ seen: messages.length }, signal);
			}

			const gettingStatus = tracker.getStatus([id], signal).then(async (bugs) => {
				const bug = bugs.find((bug) => bug.id === id);
				if (bug) this.#update({ bug }, signal);
				await saveStatuses(port.name, bugs);
			});
			const gettingThread = fetchThread(tracker, id, signal).then(async ([mbox, textOnly]) => {
				const thread = await this.#show(mbox, { cached: undefined, textOnly }, signal);
				if (!textOnly || !saved) await threadRecords.set(key, { mbox, fetched: Date.now() });
				return thread;
			});
			// Either is worth showing when the other fails.
			await Promise.allSettled([gettingStatus, gettingThread]);
			const { messages } = await gettingThread;
			await gettingStatus;
			return `Bug ${id}: ${plural(messages.length, 'message')}`;
		} catch (error) {
			if (!turn.signal.aborted) this.#update({ failed: true }, turn.signal);
			throw error;
		}
	}

	/** Several files, such as the mails of a patch series, make one thread. */
	async openFiles(files: FileEntry[], cancel: AbortSignal): Promise<string> {
		const mboxes: string[] = [];
		for (const file of files)
			mboxes.push(mboxOfFile(await readBytes(file, MAX_REPLY_BYTES), file.name));
		const mbox = mboxes.length > 1 ? joinMbox(mboxes.flatMap(splitMbox)) : mboxes[0];
		const thread = await this.worker.call((api) => api.readThread(mbox), cancel);
		const fileName = files.length > 1 ? plural(files.length, 'file') : files[0].name;
		this.close();
		this.opened = { fileName, mbox, thread };
		return `${fileName}: ${plural(thread.messages.length, 'message')}`;
	}
}
