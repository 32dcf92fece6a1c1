// How far two files have the same bytes.
import { CHUNK_SIZE, type Bytes, type ByteSource, type Job } from '../../files';
import { Tape } from '../scan/tape';
import { both, type Both, type Point } from './types';

const PROGRESS_BYTES = 16 * CHUNK_SIZE;

/** The length of the common start of two equally long arrays, which must start at aligned addresses. */
function commonStart(a: Bytes, b: Bytes): number {
	const count = a.length >> 3;
	const x = new BigInt64Array(a.buffer, a.byteOffset, count);
	const y = new BigInt64Array(b.buffer, b.byteOffset, count);
	let word = 0;
	while (word < count && x[word] === y[word]) word++;
	let at = word * 8;
	while (at < a.length && a[at] === b[at]) at++;
	return at;
}

/** How many of the `length` bytes after `from` are equal before the first that is not. */
export async function equalAfter(
	sources: Both<ByteSource>,
	from: Point,
	length: number,
	{ signal, onprogress }: Job = {}
): Promise<number> {
	if (length <= CHUNK_SIZE) {
		const reads = both((i) => sources[i].read(from[i], from[i] + length));
		return commonStart(...(await Promise.all(reads)));
	}
	const tapes = both((i) => new Tape(sources[i], from[i], from[i] + length));
	try {
		for (let done = 0; done < length; done += CHUNK_SIZE) {
			signal?.throwIfAborted();
			if (done > 0 && done % PROGRESS_BYTES === 0) onprogress?.(done, length);
			const views = both((i) => tapes[i].view(from[i] + done, from[i] + done + CHUNK_SIZE));
			const common = commonStart(...(await Promise.all(views)));
			if (common < CHUNK_SIZE) return done + common;
		}
		return length;
	} finally {
		for (const tape of tapes) tape.close();
	}
}

/** Like `equalAfter`, going back from `to`. */
export async function equalBefore(
	sources: Both<ByteSource>,
	to: Point,
	length: number
): Promise<number> {
	for (let done = 0; done < length; done += CHUNK_SIZE) {
		const size = Math.min(length - done, CHUNK_SIZE);
		const [a, b] = await Promise.all(
			both((i) => sources[i].read(to[i] - done - size, to[i] - done))
		);
		let at = size;
		while (at > 0 && a[at - 1] === b[at - 1]) at--;
		if (at > 0) return done + size - at;
	}
	return length;
}
