import { K, type Kernel } from './kernel';
import type { Needles } from './needles';

/** How much text the probes are chosen on. */
export const SAMPLE_SIZE = 32 * 1024;
/** Needles share this many bits of a table entry. */
const BUCKETS = 8;
const PROBES = 3;
/** What it costs, in cycles, to look closer at a probed place, and to scan a byte by nibbles. */
const PROBE_COST = 20;
const NIBBLE_COST = 0.4;
/** What it costs to judge a line of ordinary length. */
const LINE_COST = 400;

/** Finds needles with the kernel, by probing three of their bytes that are rare in a sample. */
export class Prefilter {
	/** The longest needle's length. */
	readonly length: number;
	/** Whether a needle is a match by itself. */
	readonly exact: boolean;
	/** Estimated cycles per byte. */
	readonly cost: number;

	readonly #strays: number[];
	/** By position and byte, the buckets that allow it. */
	readonly #table: Uint8Array;
	readonly #probes: number[] = [];
	readonly #nibbles = new Uint8Array(32 * PROBES);
	/** The probes in the form of `markByMasks`, if they have one. */
	readonly #masks: number[] | undefined;

	constructor(needles: Needles, sample: Uint8Array) {
		this.length = Math.max(...needles.map(({ sets }) => sets.length));
		this.exact = needles.length <= BUCKETS && needles.every(({ exact }) => exact);
		this.#strays = [...new Set(needles.flatMap(({ strays }) => strays))];
		sample = sample.subarray(0, SAMPLE_SIZE);
		this.#table = new Uint8Array(256 * this.length);
		for (const [n, { sets }] of needles.entries()) {
			const bit = 1 << (n % BUCKETS);
			for (const [i, set] of sets.entries())
				for (const byte of set) this.#table[256 * i + byte] |= bit;
			for (let i = 256 * sets.length; i < this.#table.length; i++) this.#table[i] |= bit;
		}

		const [probed, found] = this.#chooseProbes(sample);
		const masks = this.#probes.map((i) => asMask(i, needles[0].sets[i] ?? []));
		if (needles.length === 1 && !masks.includes(undefined)) this.#masks = masks as number[];
		for (const [n, probe] of this.#probes.entries()) {
			for (let byte = 0; byte < 256; byte++) {
				this.#nibbles[32 * n + (byte & 15)] |= this.#table[256 * probe + byte];
				this.#nibbles[32 * n + 16 + (byte >> 4)] |= this.#table[256 * probe + byte];
			}
		}
		const work = probed * PROBE_COST + (this.exact ? 0 : found * LINE_COST);
		this.cost = work / (sample.length || 1) + (this.#masks ? 0 : NIBBLE_COST);
	}

	/** Lets the kernel check whole needles. */
	install({ bytes }: Kernel): void {
		bytes.set(this.#table, K.NEEDLES);
	}

	/** Marks where a needle may stand in the loaded chunk. False if a match might have none. */
	mark({ run, bytes }: Kernel): boolean {
		if (this.#strays.some((pair) => run.hasPair(pair >> 8, pair & 255))) return false;
		bytes.set(this.#nibbles, K.NIBBLES);
		const [a, b, c] = this.#masks ?? this.#probes;
		if (this.#masks) run.markByMasks(a, b, c);
		else run.markByNibbles(a, b, c);
		return true;
	}

	/** Returns how many places of the sample pass the probes, and how many hold a needle. */
	#chooseProbes(sample: Uint8Array): [number, number] {
		const table = this.#table;
		const frequency = new Float64Array(256).fill(1);
		for (let i = 0; i < sample.length; i++) frequency[sample[i]]++;
		const offsets = Array.from({ length: this.length }, (_, i) => i);
		const share = offsets.map(
			(i) =>
				frequency.reduce((sum, n, byte) => sum + (table[256 * i + byte] && n), 0) /
				(sample.length + 257)
		);
		/** Keeps the places that fit at an offset. A place is its position, then 8 bits of buckets. */
		const narrow = (places: Int32Array, offset: number): Int32Array => {
			const kept = new Int32Array(places.length);
			let count = 0;
			for (let i = 0; i < places.length; i++) {
				const buckets = places[i] & table[256 * offset + sample[(places[i] >> 8) + offset]];
				if (buckets) kept[count++] = (places[i] & ~255) | buckets;
			}
			return kept.subarray(0, count);
		};
		let places: Int32Array = new Int32Array(Math.max(0, sample.length - this.length));
		for (let i = 0; i < places.length; i++) places[i] = (i << 8) | 255;
		// Neighbouring bytes of a word go together, so each probe is judged on what the others left.
		while (this.#probes.length < PROBES) {
			const scores = offsets.map((i) => {
				const left = this.#probes.length > 0 ? narrow(places, i).length : 0;
				return left + share[i] + (this.#probes.includes(i) ? 1 : 0);
			});
			const best = scores.indexOf(Math.min(...scores));
			this.#probes.push(best);
			places = narrow(places, best);
		}
		return [places.length, offsets.reduce(narrow, places).length];
	}
}

/** A set such as {A, a} is all the bytes that agree in certain bits. */
function asMask(offset: number, set: number[]): number | undefined {
	const free = set.reduce((bits, byte) => bits | (byte ^ set[0]), 0);
	const combinations = 2 ** free.toString(2).replaceAll('0', '').length;
	return combinations === set.length ? offset | (free << 8) | ((set[0] | free) << 16) : undefined;
}
