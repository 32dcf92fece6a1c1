import type { Job } from '$lib/files';
import { Hits, scanner } from '../..';
import { linesAround, type ListedLine } from '../../read/context';
import { mapOffset } from '../../read/excerpt';
import type { Hit, Query } from '../../types';
import type { Change, OpenFile } from '../file';
import { Results } from './results.svelte';

/** With more hits than this, flags on the scroll bar would tell nothing. */
const MAX_TICKED = 20_000;
const TICK_STEPS = 400;
/** After a change of more bytes than this, or more changes, the hits are dropped, not moved. */
const MAX_FOLLOWED_BYTES = 2 ** 20;
const MAX_FOLLOWED_CHANGES = 10_000;

/** The results of Occur. They stream in, move with edits, and extend as the file grows. */
export class FoundResults extends Results {
	#hits = new Hits();
	#changes: Change[] = [];
	/** The last search reached the end, and none is under way. */
	#complete = false;
	readonly #closed = new AbortController();

	constructor(
		readonly file: OpenFile,
		readonly filter: { include: Query; exclude?: Query }
	) {
		const { include, exclude } = filter;
		super(include.pattern + (exclude ? ` without ${exclude.pattern}` : ''), include);
	}

	/** Searches what has not been searched yet. What was found stays, however it ends. */
	async search(job: Job): Promise<void> {
		const { text } = this.file;
		const hits = this.#hits;
		const signal = AbortSignal.any([this.#closed.signal, ...(job.signal ? [job.signal] : [])]);
		// Searching on may complete the last line, which has been read already.
		const resumed = hits.length > 0;
		const onhits = (): void => void (this.count = this.#hits.length);
		[this.#complete, this.searching] = [false, true];
		try {
			await scanner.occur(text, this.filter, hits, { ...job, signal, onhits });
		} finally {
			onhits();
			this.searching = false;
		}
		this.#complete = true;
		if (resumed) this.revision++;
		this.#tick();
		if (text !== this.file.text) this.#extend();
	}

	async locate(index: number): Promise<{ offset: number }> {
		return this.#hit(index);
	}

	async export(job: Job): Promise<Blob> {
		if (this.stale) {
			this.#drop();
			this.stale = false;
			await this.search(job);
		}
		return scanner.exportHits(this.file.text, this.#hits, job);
	}

	changed(change: Change): void {
		if (change.cause === 'save') return;
		if (change.cause === 'grow') return this.#extend();
		if (change.cause === 'reload' && this.file.following && this.#complete) {
			this.#drop();
			return this.#extend();
		}
		this.stale = true;
		this.revision++;
		const small = change.to - change.from <= MAX_FOLLOWED_BYTES && change.size < this.file.size;
		if (!small || this.#changes.push(change) > MAX_FOLLOWED_CHANGES) this.#drop();
	}

	close(): void {
		this.#closed.abort();
	}

	protected async read(index: number, context: number): Promise<ListedLine[]> {
		const hit = this.#hit(index);
		const lines = await linesAround(this.file, this.file.text, hit, context);
		return lines.map((row) => (row.line === hit.line ? { ...row, hit: index } : row));
	}

	#hit(index: number): Hit {
		const { line, offset } = this.#hits.at(index);
		return { line, offset: this.#changes.reduce(mapOffset, offset) };
	}

	#extend(): void {
		if (!this.#complete || this.stale) return;
		// A failure here means that the file changed again, which the file itself reports.
		this.search({}).catch(() => (this.stale = true));
	}

	#drop(): void {
		[this.#hits, this.#changes, this.ticks] = [new Hits(), [], []];
		[this.count, this.top, this.selected] = [0, 0, -1];
		this.revision++;
	}

	#tick(): void {
		const hits = this.#hits;
		const step = Math.max(1, this.file.size / TICK_STEPS);
		const ticks: number[] = [];
		for (let i = 0; i < hits.length && hits.length <= MAX_TICKED;) {
			ticks.push(hits.at(i).offset);
			i = hits.indexAt(ticks.at(-1)! + step);
		}
		this.ticks = ticks;
	}
}
