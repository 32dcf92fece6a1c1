// Byte streams, made and read without a new buffer for each block.
import type { Bytes, ByteSource } from './types';

export const CHUNK_SIZE = 2 ** 20;

export interface Filler {
	/** Fills the start of `view` and returns that part, perhaps transferred; undefined at the end. */
	fill(view: Bytes): Promise<Bytes | undefined>;
	close(): unknown;
}

/** A stream whose reader's own buffer goes to `filler`. */
export function filledStream(filler: Filler): ReadableStream<Bytes> {
	let cancelled = false;
	return new ReadableStream({
		type: 'bytes',
		autoAllocateChunkSize: CHUNK_SIZE,
		async pull(controller) {
			const request = controller.byobRequest!;
			const filled = await filler.fill(request.view as Bytes);
			if (cancelled) return;
			if (filled) return request.respondWithNewView(filled);
			await filler.close();
			controller.close();
			request.respond(0);
		},
		async cancel() {
			cancelled = true;
			await filler.close();
		}
	});
}

/** A stream that supports BYOB readers. Chunks are copied, so the producer may reuse them. */
export function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Bytes> {
	const iterator = chunks[Symbol.asyncIterator]();
	let rest: Uint8Array = new Uint8Array();
	return filledStream({
		async fill(view) {
			while (rest.length === 0) {
				const next = await iterator.next();
				if (next.done) return undefined;
				rest = next.value;
			}
			const length = Math.min(view.length, rest.length);
			view.set(rest.subarray(0, length));
			rest = rest.subarray(length);
			return view.subarray(0, length);
		},
		close: () => iterator.return?.()
	});
}

/** The bytes of a range in order. Each chunk is valid only until the next is asked for. */
export async function* chunksOf(
	source: ByteSource,
	from: number,
	to: number
): AsyncGenerator<Bytes, void> {
	const reader = source.stream(from, to).getReader({ mode: 'byob' });
	let buffer = new ArrayBuffer(Math.max(1, Math.min(CHUNK_SIZE, to - from)));
	try {
		for (;;) {
			const { value, done } = await reader.read(new Uint8Array(buffer));
			if (done) return;
			buffer = value.buffer;
			yield value;
		}
	} finally {
		reader.cancel().catch(() => {});
	}
}
