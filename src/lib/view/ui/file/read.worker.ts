// Computes or fetches the bytes of a recipe for a save, away from the page's thread.
import { expose, transfer } from 'comlink';
import type { Bytes, ByteSource } from '../../../files';
import { openRecipe, type Recipe } from '../../recipe';

let source: ByteSource;
/** Blocks that follow each other share a stream, as each new one sets up its own matcher. */
let stream: { reader: ReadableStreamBYOBReader; at: number } | undefined;
let latest: Promise<Bytes> = Promise.resolve(new Uint8Array());

async function fill(from: number, to: number, spare?: ArrayBuffer): Promise<Bytes> {
	if (stream?.at !== from) {
		stream?.reader.cancel().catch(() => {});
		stream = { reader: source.stream(from, source.size).getReader({ mode: 'byob' }), at: from };
	}
	let block = spare?.byteLength === to - from ? new Uint8Array(spare) : new Uint8Array(to - from);
	while (stream.at < to) {
		const { value, done } = await stream.reader.read(block.subarray(stream.at - from));
		if (done) throw new Error(`Read ${stream.at - from} bytes at ${from}, not ${to - from}.`);
		block = new Uint8Array(value.buffer);
		stream.at += value.length;
	}
	return transfer(block, [block.buffer]);
}

const api = {
	open(recipe: Recipe): void {
		source = openRecipe(recipe);
	},

	/** Calls are served in turn, and all that follow a failed one fail too. */
	read(from: number, to: number, spare?: ArrayBuffer): Promise<Bytes> {
		return (latest = latest.then(() => fill(from, to, spare)));
	}
};

export type ReadApi = typeof api;

expose(api);
