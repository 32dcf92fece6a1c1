import { extend, linesIn, type Run } from '../checkpoints';
import type { Chunk, TextReader } from '../chunks';

/** What every part of a scan tells: how many bytes it covers, and their lines for the index. */
export interface Scanned {
	size: number;
	run: Run;
}

/** Counts the lines of the chunks that a search passes, part by part. */
export class Tally {
	#run: Run = { offsets: [], counts: [] };

	constructor(readonly reader: TextReader) {}

	get lines(): number {
		return this.#run.counts.length > 0 ? linesIn(this.#run) : 0;
	}

	get size(): number {
		const { offsets } = this.#run;
		return offsets.length > 0 ? offsets.at(-1)! - offsets[0] : 0;
	}

	/** Whether it is time to report. */
	get full(): boolean {
		return this.size >= this.reader.sizes.part;
	}

	/** A fragment needs no `lines`. */
	add({ bytes, offset, from, to }: Chunk, lines = +this.reader.newline.endsAt(bytes, to)): void {
		if (this.#run.offsets.length === 0) this.#run = { offsets: [offset + from], counts: [0] };
		extend(this.#run, offset + to, lines);
	}

	/** Ends the part. */
	take(): Scanned {
		const scanned = { size: this.size, run: this.#run };
		this.#run = { offsets: [], counts: [] };
		return scanned;
	}
}
