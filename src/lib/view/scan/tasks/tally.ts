import { extend, linesIn, type Run } from '../checkpoints';
import type { Chunk } from '../chunks';
import type { Newline } from '../newline';

/** Counts the lines of the chunks that a search passes, for the index. */
export class Tally {
	readonly run: Run = { offsets: [], counts: [] };

	constructor(readonly newline: Newline) {}

	get lines(): number {
		return this.run.counts.length > 0 ? linesIn(this.run) : 0;
	}

	/** A fragment needs no `lines`. */
	add({ bytes, offset, from, to }: Chunk, lines = +this.newline.endsAt(bytes, to)): void {
		if (this.run.offsets.length === 0) {
			this.run.offsets.push(offset + from);
			this.run.counts.push(0);
		}
		extend(this.run, offset + to, lines);
	}
}
