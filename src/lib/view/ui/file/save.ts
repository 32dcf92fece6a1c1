// Writes an open file. The browser fills a temporary file and swaps it in on `close`, so that
// until then the original is whole, whatever fails.
import { transfer } from 'comlink';
import { isHandle, untilAborted } from '../../../files';
import type { Bytes, FileEntry } from '../../../files';
import type { RunningJob } from '../../../ui/activity.svelte';
import { WorkerClient } from '../../../files/worker';
import {
	dataOf,
	fateOf,
	partsOf,
	takeSnapshot,
	wayBack,
	type Edit,
	type Fate,
	type Stamp
} from '../../edit';
import { openRecipe, type Recipe } from '../../recipe';
import type { OpenFile } from './open-file.svelte';
import type { ReadApi } from './read.worker';

/** Blocks that are being made while one is written. */
const READ_AHEAD = 2;
/** Up to this many computed bytes are not worth starting a worker. */
const WORKER_FROM = 2 ** 20;
/** How often the stored file is looked at while the browser finishes a save. */
const WATCH_MS = 50;

/** The stored file is not the version that was expected, and was left alone. */
export class Conflict extends Error {
	constructor(readonly fate: Exclude<Fate, 'same'>) {
		super('The file changed on disk.');
	}
}

/** Passes the bytes of a recipe to `write`, in order. `slices` lets them be slices of the file. */
async function pour(
	recipe: Recipe,
	slices: boolean,
	{ signal, onprogress }: RunningJob,
	write: (data: Blob | Bytes) => unknown
): Promise<void> {
	const source = openRecipe(recipe);
	const worker = new WorkerClient<ReadApi>(
		() => new Worker(new URL('./read.worker.ts', import.meta.url), { type: 'module' })
	);
	/** Written blocks go back to the worker: the collector would let dozens pile up. */
	const spares: ArrayBuffer[] = [];
	let opened: Promise<void> | undefined;
	const read = async (from: number, to: number): Promise<Bytes> => {
		if (to - from <= WORKER_FROM) return source.read(from, to);
		await (opened ??= worker.call((api) => api.open(recipe), signal));
		const spare = spares.pop();
		return worker.call((api) => api.read(from, to, spare && transfer(spare, [spare])), signal);
	};
	try {
		let done = 0;
		for await (const data of dataOf(partsOf(recipe, slices), read, READ_AHEAD)) {
			signal.throwIfAborted();
			await write(data);
			onprogress((done += data instanceof Blob ? data.size : data.length), source.size);
			if (!(data instanceof Blob) && data.length > WORKER_FROM) spares.push(data.buffer);
		}
		signal.throwIfAborted();
	} finally {
		worker.stop();
	}
}

/** Whether slices of the file's snapshot can still be read. */
async function isFresh({ url, copy, place, base }: OpenFile): Promise<boolean> {
	return !url && (!!copy || (await fateOf(place, base.stamp)) === 'same');
}

/** Whether the page may write to this entry. Call it from a click or key: the browser may ask. */
export async function mayWrite({ ref }: FileEntry): Promise<boolean> {
	if (!isHandle(ref)) return false;
	const mode = { mode: 'readwrite' } as const;
	if ((await ref.queryPermission(mode)) === 'granted') return true;
	return (await ref.requestPermission(mode).catch(() => 'denied')) === 'granted';
}

/** Runs `work` on a new temporary file for `target`, which is thrown away if that fails. */
async function withWritable(
	target: FileEntry,
	work: (out: FileSystemWritableFileStream) => Promise<void>
): Promise<void> {
	const out = await (target.ref as FileSystemFileHandle).createWritable();
	try {
		await work(out);
	} catch (error) {
		await out.abort().catch(() => {});
		throw error;
	}
}

/**
 * Swaps the new file in. That takes seconds for a large one and cannot be stopped, so this resolves
 * to whether another program was seen writing to the old one meanwhile.
 */
async function finish(out: WritableStream, target: FileEntry): Promise<boolean> {
	const version = (): Promise<string> =>
		target.open().then(
			({ size, modified }) => `${size} ${modified}`,
			() => ''
		);
	const before = await version();
	const seen: Promise<string>[] = [];
	const timer = setInterval(() => seen.push(version()), WATCH_MS);
	await out.close().finally(() => clearInterval(timer));
	const innocent = ['', before, await version()];
	return (await Promise.all(seen)).some((other) => !innocent.includes(other));
}

/**
 * Writes the file's text to `target`, which then is its place. Throws a `Conflict` if the target
 * is not the version `expected`, before and also after the long part of the work.
 */
export function save(
	file: OpenFile,
	target: FileEntry,
	expected: Stamp | undefined,
	job: RunningJob
): Promise<void> {
	const guard = async (): Promise<void> => {
		const fate = expected ? await fateOf(target, expected) : 'same';
		if (fate !== 'same') throw new Conflict(fate);
		job.signal.throwIfAborted();
	};
	return file.whileSaving(async (recipe) => {
		await untilAborted(file.drafts.settled(), job.signal);
		let back: Edit[] | undefined;
		let overtaken = false;
		const write = async (slices: boolean): Promise<void> => {
			await guard();
			await withWritable(target, async (out) => {
				await pour(recipe, slices, job, (data) => out.write(data));
				back = await wayBack(recipe);
				await guard();
				job.say('Finishing: the browser checks the new file and swaps it in…');
				overtaken = await finish(out, target);
			});
		};
		const slices = await isFresh(file);
		await write(slices).catch(async (error) => {
			// Slices go stale when their file grows. Reading, though slower, recovers from that.
			if (job.signal.aborted || !slices || (await isFresh(file))) throw error;
			await write(false);
		});
		// Whatever has been appended since is news, as it would be a moment later.
		const base = await takeSnapshot(target, openRecipe(recipe).size);
		if (base.stamp.size < openRecipe(recipe).size) throw new Conflict('truncated');
		file.savedTo(target, base, back);
		if (overtaken) {
			file.notice = `Another program wrote to ${target.name} in the last moments of the save, which cannot be stopped. What it wrote then was replaced.`;
		}
		await file.drafts.settled();
	});
}

/** The file's text as one Blob, for a download. Untouched stretches stay on disk. */
export async function toBlob(file: OpenFile, job: RunningJob): Promise<Blob> {
	const { recipe } = file.text;
	const slices = await isFresh(file);
	const parts: Blob[] = [];
	await pour(recipe, slices, job, async (data) => {
		const part = data instanceof Blob ? data : new Blob([data]);
		// A download fails without a word, so a stale or refused part must show here.
		await part.slice(0, 1).arrayBuffer();
		parts.push(part);
	});
	return new Blob(parts);
}
