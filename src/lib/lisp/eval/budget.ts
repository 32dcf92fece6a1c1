import { Overrun } from './errors';

/** A step is one form evaluated, or one element or a few characters looked at. */
export const MAX_STEPS = 40_000_000;
/** Bytes allocated in all. What becomes garbage counts too. */
export const MAX_MEMORY = 384 << 20;
/** Forms and calls in progress. */
export const MAX_DEPTH = 800;
/** How often the forms after one that ran away get a share of the budget anew. */
export const MAX_REFILLS = 4;
const REFILL_SHARE = 1 / 16;

/** About what a cons, a binding or a closure takes. */
export const CELL_BYTES = 56;

export class Budget {
	#steps = MAX_STEPS;
	#bytes = MAX_MEMORY;
	#refills = MAX_REFILLS;

	get bytesLeft(): number {
		return this.#bytes;
	}

	step(count: number): void {
		if ((this.#steps -= count) < 0)
			throw new Overrun(`Stopped at the limit of ${MAX_STEPS.toLocaleString('en')} steps.`);
	}

	/** Call it before allocating. */
	allocate(bytes: number): void {
		if ((this.#bytes -= bytes) < 0)
			throw new Overrun(`Stopped at the limit of ${MAX_MEMORY >> 20} MiB of memory.`);
	}

	cells(count: number): void {
		this.allocate(count * CELL_BYTES);
	}

	/** False when no refill is left. */
	refill(): boolean {
		if (this.#refills === 0) return false;
		this.#refills--;
		this.#steps = Math.max(this.#steps, MAX_STEPS * REFILL_SHARE);
		this.#bytes = Math.max(this.#bytes, MAX_MEMORY * REFILL_SHARE);
		return true;
	}
}
