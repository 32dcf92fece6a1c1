// Reads a stored file. A snapshot goes stale as soon as the file changes; if the file has only
// grown, its old bytes are still there, and are read from a fresh snapshot instead.
import {
	blobSource,
	changedError,
	errorName,
	filledStream,
	isStale,
	remoteSource,
	sameBytes,
	statRemote,
	type Bytes,
	type ByteSource
} from '../../files';
import type { RootRecipe } from '../recipe';

/** The first and last bytes of a version, by which it is known again at the start of a longer one. */
export interface Marks {
	head: Bytes;
	tail: Bytes;
}

export const MARK_SIZE = 1024;
/** How long to go on trying to read a file that changes between each snapshot and its read. */
export const RETRY_MS = 15_000;
/** A failed read keeps the buffer that it was given, so a stream's first read gets a spare one. */
const TRIAL_SIZE = 4096;

/** Safari has none. */
const HAS_BYTE_STREAMS = 'ReadableByteStreamController' in globalThis;

type Reopen = () => Promise<ByteSource>;

/** Runs `work` on fresh snapshots until one lasts long enough. */
export async function onFresh<S extends ByteSource, T>(
	reopen: () => Promise<S>,
	work: (source: S) => Promise<T>
): Promise<T> {
	const deadline = Date.now() + RETRY_MS;
	let failed: { source: S; error: unknown } | undefined;
	for (let repeats = 0; ;) {
		const source = await reopen();
		const same = source.size === failed?.source.size && source.modified === failed.source.modified;
		repeats = same ? repeats + 1 : 0;
		// An unchanged file that cannot be read has some other fault.
		if (repeats > 2) throw failed!.error;
		if (Date.now() > deadline) throw new Error(`${source.name} changes too fast to be read.`);
		try {
			return await work(source);
		} catch (error) {
			if (!isStale(error)) throw error;
			failed = { source, error };
		}
	}
}

/** Whether `source` starts with the version of `size` bytes that had these marks. */
export async function hasMarks(source: ByteSource, size: number, marks: Marks): Promise<boolean> {
	if (source.size < size) return false;
	const [head, tail] = await Promise.all([
		source.read(0, marks.head.length),
		source.read(size - marks.tail.length, size)
	]);
	return sameBytes(head, marks.head) && sameBytes(tail, marks.tail);
}

function reopener(recipe: RootRecipe): Reopen | undefined {
	if (recipe.kind === 'remote') return async () => remoteSource(await statRemote(recipe.url));
	const { handle } = recipe;
	return handle && (async () => blobSource(await handle.getFile()));
}

export function openRoot(recipe: RootRecipe): ByteSource {
	let current = recipe.kind === 'blob' ? blobSource(recipe.blob) : remoteSource(recipe);
	const { name, size, modified, blob } = current;
	const [reopen, marks] = [reopener(recipe), recipe.marks];

	async function steadily<T>(work: (source: ByteSource) => Promise<T>): Promise<T> {
		if (recipe.kind === 'blob' && recipe.copy) return work(blobSource(recipe.copy));
		try {
			return await work(current);
		} catch (error) {
			if (!reopen || !marks || !isStale(error)) throw error;
		}
		// Each step may use another snapshot: few would last for both.
		const result = await onFresh(reopen, async (fresh) => {
			if (fresh.size > size) return { value: await work(fresh), fresh };
		});
		if (!result || !(await onFresh(reopen, (fresh) => hasMarks(fresh, size, marks)))) {
			throw changedError(name || 'The file', recipe.kind === 'blob' ? 'on disk' : 'on the server');
		}
		current = result.fresh;
		return result.value;
	}

	/** Chromium fails the stream of a stale snapshot with a bare "network error". */
	function explain(error: unknown): never {
		if (recipe.kind !== 'blob' || !(error instanceof TypeError)) throw error;
		throw Object.assign(new Error(error.message), { name: 'NotReadableError' });
	}

	function stream(from: number, to: number): ReadableStream<Bytes> {
		to = Math.min(to, size);
		let reader: ReadableStreamBYOBReader | undefined;
		let closed = false;
		const close = (): void => void reader?.cancel().catch(() => {});
		const next = async (view: Bytes): Promise<Bytes> => {
			const { value, done } = await reader!.read(view).catch(explain);
			if (done) throw changedError(name || 'The file', 'in size');
			return value;
		};
		const start = (length: number): Promise<Bytes> =>
			steadily((source) => {
				close();
				reader = source.stream(from, to).getReader({ mode: 'byob' });
				return next(new Uint8Array(Math.min(length, TRIAL_SIZE)));
			});
		return filledStream({
			async fill(view) {
				if (from >= to) return undefined;
				if (reader) view = await next(view);
				else {
					const first = await start(view.length).catch((error) => (close(), Promise.reject(error)));
					if (closed) return void close();
					view = view.subarray(0, first.length);
					view.set(first);
				}
				from += view.length;
				return view;
			},
			close() {
				closed = true;
				close();
			}
		});
	}

	return {
		name,
		size,
		modified,
		blob,
		read: (from, to) => steadily((source) => source.read(Math.min(from, size), Math.min(to, size))),
		stream: (from, to) => (marks && HAS_BYTE_STREAMS ? stream(from, to) : current.stream(from, to))
	};
}

/** Whether an error says that the file is gone, as it is for a moment while a log is rotated. */
export const isGone = (error: unknown): boolean => errorName(error) === 'NotFoundError';
