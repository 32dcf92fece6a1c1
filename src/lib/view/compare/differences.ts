import { advance, both, sumOf, type Difference, type Point } from './types';

/** Beyond this many differences, the rest of the files counts as one. */
export const MAX_DIFFERENCES = 1_000_000;

/** Differences in order, at four numbers each. */
export class Differences {
	readonly #numbers: number[] = [];

	/** `start` is where the comparison begins: after the byte-order marks. */
	constructor(readonly start: Point) {}

	get length(): number {
		return this.#numbers.length / 4;
	}

	at(index: number): Difference | undefined {
		if (index < 0 || index >= this.length) return undefined;
		const [a, b, c, d] = this.#numbers.slice(4 * index, 4 * index + 4);
		return { from: [a, b], to: [c, d] };
	}

	/** Adds a difference, or extends the last one if they touch. */
	push({ from, to }: Difference): void {
		const last = this.at(this.length - 1);
		if (last && sumOf(last.to) === sumOf(from)) this.#numbers.splice(-2, 2, ...to);
		else this.#numbers.push(...from, ...to);
	}

	/** Where the equal stretch before the difference `index` begins. */
	startOfGap(index: number): Point {
		return this.at(index - 1)?.to ?? this.start;
	}

	/** The index of the first difference for which `reached` holds, or the length. */
	search(reached: (difference: Difference) => boolean): number {
		let [low, high] = [0, this.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (reached(this.at(middle)!)) high = middle;
			else low = middle + 1;
		}
		return low;
	}

	/** The index of the difference that holds or follows a point, or the length. */
	indexAt(point: Point): number {
		return this.search(({ to }) => sumOf(to) > sumOf(point));
	}

	/** The point of corresponding places whose offsets add up to about `sum`. */
	pointAt(sum: number): Point {
		const index = this.indexAt([sum, 0]);
		const next = this.at(index);
		if (!next || sum < sumOf(next.from)) {
			const start = this.startOfGap(index);
			return advance(start, 2 * Math.floor(Math.max(0, sum - sumOf(start)) / 4));
		}
		const into = sum - sumOf(next.from);
		const sizes = both((i) => next.to[i] - next.from[i]);
		const step = (i: number): number => Math.max(into / 2, into - sizes[1 - i]);
		return both((i) => next.from[i] + Math.min(sizes[i], 2 * Math.floor(step(i) / 2)));
	}

	truncate(length: number): void {
		this.#numbers.length = 4 * length;
	}

	/** Takes out a difference that was mended by copying it to `side`. */
	resolve(index: number, side: 0 | 1): void {
		const { from, to } = this.at(index)!;
		const growth = to[1 - side] - from[1 - side] - (to[side] - from[side]);
		this.#numbers.splice(4 * index, 4);
		for (let i = 4 * index + side; i < this.#numbers.length; i += 2) this.#numbers[i] += growth;
	}
}
