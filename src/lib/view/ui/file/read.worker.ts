// Computes or fetches the bytes of a recipe for a save, away from the page's thread.
import { expose, transfer } from 'comlink';
import { chunksOf, type Bytes, type ByteSource } from '../../../files';
import { openRecipe, type Recipe } from '../../recipe';

let source: ByteSource;

const api = {
	open(recipe: Recipe): void {
		source = openRecipe(recipe);
	},

	async read(from: number, to: number): Promise<Bytes> {
		const block = new Uint8Array(to - from);
		let at = 0;
		for await (const chunk of chunksOf(source, from, to)) {
			block.set(chunk, at);
			at += chunk.length;
		}
		if (at !== block.length) throw new Error(`Read ${at} bytes at ${from}, not ${block.length}.`);
		return transfer(block, [block.buffer]);
	}
};

export type ReadApi = typeof api;

expose(api);
