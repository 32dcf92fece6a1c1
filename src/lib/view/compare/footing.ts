// Finds where two files agree again after a difference of any size, in bounded memory. Both are
// sampled at places that their content picks, so that equal stretches yield equal samples.
import { CHUNK_SIZE, chunksOf, sameBytes, unitSize } from '../../files';
import { risingChain } from './match';
import { both, sumOf, type Both, type Point, type Side } from './types';

/** A sample stands for this many bytes before it. */
const SAMPLE_BYTES = 96;
/** Beyond this many samples of one file, every other is dropped, and later ones come half as often. */
const MAX_SAMPLES = 2 ** 17;
/** So many common samples in a row are no coincidence. */
const ENOUGH = 16;

const GEAR = Int32Array.from({ length: 256 }, (_, byte) => {
	const mixed = Math.imul(byte + 1, 0x9e3779b1);
	const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
	return again ^ (again >>> 13);
});

function fingerprint(bytes: Uint8Array, end: number): number {
	let [high, low] = [0, 0];
	for (let at = end - SAMPLE_BYTES; at < end; at++) {
		high = Math.imul(high ^ bytes[at], 0x01000193);
		low = Math.imul(low + bytes[at] + (low >>> 17), 0x2c1b3c6d);
	}
	return (high >>> 0) * 2 ** 20 + (low >>> 12);
}

class Sampler {
	/** The first place of each fingerprint, in order, with the hash that picked it. */
	readonly samples = new Map<number, { offset: number; rank: number }>();
	/** A place is picked when the hash of the bytes before it is below this. */
	#threshold = 2 ** 23;
	#hash = 0;
	readonly #block = new Uint8Array(SAMPLE_BYTES + CHUNK_SIZE);
	readonly #start: number;

	constructor(
		readonly side: Side,
		public offset: number
	) {
		this.#start = offset;
	}

	async scan(length: number, onprogress: () => void): Promise<void> {
		for await (const chunk of chunksOf(this.side.source, this.offset, this.offset + length)) {
			this.#block.set(chunk, SAMPLE_BYTES);
			this.#sample(SAMPLE_BYTES + chunk.length);
			this.#block.copyWithin(0, chunk.length, chunk.length + SAMPLE_BYTES);
			this.offset += chunk.length;
			while (this.samples.size > MAX_SAMPLES) this.#thin();
			onprogress();
		}
	}

	#sample(end: number): void {
		const [block, threshold, unit] = [this.#block, this.#threshold, unitSize(this.side.encoding)];
		let hash = this.#hash;
		let picked = -1;
		for (let at = SAMPLE_BYTES; at < end; at++) {
			hash = ((hash << 1) + GEAR[block[at]]) | 0;
			const rank = hash >>> 1;
			if (rank >= threshold || rank === picked) continue;
			const offset = this.offset + at + 1 - SAMPLE_BYTES;
			if (offset % unit !== 0 || offset - this.#start < SAMPLE_BYTES) continue;
			picked = rank;
			const print = fingerprint(block, at + 1);
			if (!this.samples.has(print)) this.samples.set(print, { offset, rank });
		}
		this.#hash = hash;
	}

	#thin(): void {
		this.#threshold >>= 1;
		for (const [print, { rank }] of this.samples) {
			if (rank >= this.#threshold) this.samples.delete(print);
		}
	}
}

/**
 * A point after `from` that follows equal bytes, at most `reach` beyond the first such point that
 * was found. Undefined if the rest of the files have nothing in common.
 */
export async function findFooting(
	sides: Both<Side>,
	from: Point,
	reach: number,
	onprogress?: (done: number) => void
): Promise<Point | undefined> {
	const samplers = both((i) => new Sampler(sides[i], from[i]));
	const report = (): void => onprogress?.(sumOf(both((i) => samplers[i].offset)));
	for (let length = 4 * reach; ; length = Math.ceil(length * 0.75) * 2) {
		await Promise.all(samplers.map((sampler) => sampler.scan(length, report)));
		const common: Point[] = [];
		for (const [print, { offset }] of samplers[0].samples) {
			const other = samplers[1].samples.get(print);
			if (other) common.push([offset, other.offset]);
		}
		const chain = risingChain(common);
		const ended = samplers.every(({ offset, side }) => offset >= side.source.size);
		if (chain.length < ENOUGH && !ended) continue;
		// A stray match lies alone; in a stretch that both files have, the next is as far on both sides.
		const step = (at: number, i: 0 | 1): number => chain[at + 1]?.[i] - chain[at][i];
		const first = chain.find((_, at) => step(at, 0) === step(at, 1)) ?? chain[0];
		const found = chain.findLast(([a, b]) => a - first[0] <= reach && b - first[1] <= reach);
		if (!found) return undefined;
		const bytes = await Promise.all(
			both((i) => sides[i].source.read(found[i] - SAMPLE_BYTES, found[i]))
		);
		if (sameBytes(...bytes)) return found;
		if (ended) return undefined;
	}
}
