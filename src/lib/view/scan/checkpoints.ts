import type { Range } from '../types';
import { bisect } from './hits';

/** Rising offsets, and how many line ends lie before each, counted from any one place. */
export interface Run {
	offsets: number[];
	counts: number[];
}

/** Adds a checkpoint at `offset`, with `lines` more line ends than the last has. */
export function extend(run: Run, offset: number, lines: number): void {
	const { offsets, counts } = run;
	const count = counts[counts.length - 1];
	// A stretch without line ends needs only its two ends.
	if (lines === 0 && counts[counts.length - 2] === count) offsets[offsets.length - 1] = offset;
	else {
		offsets.push(offset);
		counts.push(count + lines);
	}
}

export function linesIn({ counts }: Run): number {
	return counts[counts.length - 1] - counts[0];
}

function slice({ offsets, counts }: Run, from: number, to: number, shift = 0): Run {
	const start = bisect(offsets.length, (i) => offsets[i] < from);
	const end = bisect(offsets.length, (i) => offsets[i] <= to);
	return {
		offsets: offsets.slice(start, end).map((offset) => offset + shift),
		counts: counts.slice(start, end)
	};
}

/** Line counts for parts of a text, which join up from its start as the gaps are filled. */
export class Checkpoints {
	/** The run from the start of the text, whose counts are absolute. */
	readonly known: Run;
	/** Runs beyond the first gap, by start. */
	readonly #later: Run[] = [];

	constructor(start: number) {
		this.known = { offsets: [start], counts: [0] };
	}

	get end(): number {
		return this.known.offsets.at(-1)!;
	}

	/** Where the first gap ends. */
	get resumes(): number {
		return this.#later[0]?.offsets[0] ?? Infinity;
	}

	add(run: Run): void {
		this.#postpone(run);
		while (this.resumes <= this.end) {
			const rest = slice(this.#later.shift()!, this.end, Infinity);
			if (rest.offsets[0] !== this.end) {
				this.#postpone(rest);
				continue;
			}
			const base = this.known.counts.at(-1)! - rest.counts[0];
			for (let i = 1; i < rest.offsets.length; i++) {
				this.known.offsets.push(rest.offsets[i]);
				this.known.counts.push(base + rest.counts[i]);
			}
		}
	}

	/** The runs that still hold once a range has been replaced by `size` bytes. */
	around({ from, to }: Range, size: number): Run[] {
		return [this.known, ...this.#later].flatMap((run) => [
			slice(run, 0, from),
			slice(run, to, Infinity, size - (to - from))
		]);
	}

	#postpone(run: Run): void {
		if (run.offsets.length < 2) return;
		const later = this.#later;
		later.splice(
			bisect(later.length, (i) => later[i].offsets[0] < run.offsets[0]),
			0,
			run
		);
	}
}
