// Finds the batch size that reads fastest while a jump still feels immediate.
export const MIN_BATCH = 4096;
export const MAX_BATCH = 256 * 2 ** 20;
/** A batch that takes longer than this makes a jump feel slow. */
export const BATCH_BUDGET_MS = 30;
/** A size is judged only after this many reads. */
const READS_TO_JUDGE = 3;
/** The median of this many latest reads is a size's time, so one stall does not move it. */
const READS_KEPT = 7;

export interface Timing {
	size: number;
	ms: number;
	reads: number;
}

export function clampBatch(size: number, most = MAX_BATCH): number {
	return Math.max(MIN_BATCH, Math.min(most, MAX_BATCH, Math.round(size)));
}

export class Tuner {
	readonly #times = new Map<number, number[]>();

	record(size: number, ms: number): void {
		this.#times.set(size, [...(this.#times.get(size) ?? []), ms].slice(-READS_KEPT));
	}

	/** By rising size. */
	get timings(): Timing[] {
		return Array.from(this.#times, ([size, times]) => ({
			size,
			ms: times.toSorted((a, b) => a - b)[times.length >> 1],
			reads: times.length
		})).sort((a, b) => a.size - b.size);
	}

	/**
	 * The measured size with the most bytes per second among those quick enough. Where even the
	 * quickest read is over budget, as on a distant server, half as long again still counts.
	 */
	best(most: number): number | undefined {
		const timings = this.timings.filter(({ size }) => size <= most);
		const budget = Math.max(BATCH_BUDGET_MS, 1.5 * Math.min(...timings.map(({ ms }) => ms)));
		return timings
			.filter(({ ms }) => ms <= budget)
			.sort((a, b) => b.size / b.ms - a.size / a.ms)
			.at(0)?.size;
	}

	/** The size to read after `size`: an untried neighbour of the best one, or else the best. */
	next(size: number, most: number): number {
		const timing = this.timings.find((timing) => timing.size === size);
		if (!timing || timing.reads < READS_TO_JUDGE) return clampBatch(size, most);
		const best = this.best(most) ?? size;
		const neighbour = clampBatch(timing.ms > BATCH_BUDGET_MS ? size / 2 : size * 2, most);
		return best === size && !this.#times.has(neighbour) ? neighbour : clampBatch(best, most);
	}
}
