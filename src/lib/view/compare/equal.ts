// How far two files have the same bytes.
import { CHUNK_SIZE, type Bytes, type ByteSource } from '../../files';
import { both, type Both, type Point } from './types';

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

async function fill(
	reader: ReadableStreamBYOBReader,
	block: Bytes,
	length: number
): Promise<Bytes> {
	let { buffer } = block;
	for (let at = 0; at < length;) {
		const { value, done } = await reader.read(new Uint8Array(buffer, at, length - at));
		if (done) throw new Error('A file ended early. It may have changed.');
		buffer = value.buffer;
		at += value.length;
	}
	return new Uint8Array(buffer, 0, length);
}

/** How many of the `length` bytes after `from` are equal before the first that is not. */
export async function equalAfter(
	sources: Both<ByteSource>,
	from: Point,
	length: number
): Promise<number> {
	const readers = both((i) =>
		sources[i].stream(from[i], from[i] + length).getReader({ mode: 'byob' })
	);
	let blocks = both(() => new Uint8Array(Math.min(length, CHUNK_SIZE)));
	try {
		for (let done = 0; done < length; done += CHUNK_SIZE) {
			const size = Math.min(length - done, CHUNK_SIZE);
			blocks = await Promise.all(both((i) => fill(readers[i], blocks[i], size)));
			const common = commonStart(...blocks);
			if (common < size) return done + common;
		}
		return length;
	} finally {
		for (const reader of readers) reader.cancel().catch(() => {});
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
