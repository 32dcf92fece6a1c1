import { scanner, type LineIndex } from '..';
import { counterpart } from '../edit';
import { BatchReader, type BatchSource } from '../read/batches';
import { mapOffset } from '../read/excerpt';
import { clampBatch, Tuner } from '../read/tuning';
import type { Text } from '../types';
import type { Change, OpenFile } from './file';
import { Marks } from './marks.svelte';
import type { Results } from './occur/results.svelte';
import { Pane } from './pane.svelte';
import { preferences } from './records';

/** Indexing starts after this pause, so that it never delays the first screen or a keystroke. */
const INDEX_AFTER_MS = 300;

/** An open file with its views, marks and results. It reads as a source, in batches. */
export class Tab implements BatchSource {
	readonly main = new Pane();
	readonly tuner = new Tuner();
	readonly marks: Marks;
	second = $state.raw<Pane>();
	/** The pane that commands act on. */
	pane = $state.raw(this.main);
	results = $state.raw<Results>();
	hex = $state(false);
	editing = $state(false);
	/** Scrolls by itself, at the pace in the settings. */
	rolling = $state(false);
	/** The file is loaded whole, not in batches. */
	whole = $state(false);
	batchSize = $state(preferences.value.batchSize);
	/** The number of lines, once they are all counted. */
	lines = $state<number>();
	/** Rises whenever the index has learnt more. */
	indexed = $state(0);

	readonly #reader: BatchReader;
	readonly #listeners = new Set<(change: Change) => void>();

	constructor(
		readonly file: OpenFile,
		whole: boolean
	) {
		this.whole = whole;
		this.marks = new Marks(file);
		this.#reader = new BatchReader(
			file,
			() => (this.whole ? Infinity : this.batchSize),
			(size, ms) => this.#tune(size, ms)
		);
		file.onchange((change) => this.#changed(change));
	}

	get size(): number {
		return this.file.size;
	}

	get index(): LineIndex {
		return scanner.index(this.file.text);
	}

	get panes(): Pane[] {
		return this.second ? [this.main, this.second] : [this.main];
	}

	get batches(): number {
		return this.whole ? 1 : Math.max(1, Math.ceil(this.size / this.batchSize));
	}

	/** The batch that holds the point, counted from 1. */
	get batch(): number {
		return Math.min(this.batches, 1 + Math.floor(this.pane.point.from / this.batchSize));
	}

	read(from: number, to: number): ReturnType<BatchSource['read']> {
		return this.#reader.read(from, to);
	}

	/** Like the file's own, but called once the tab has followed the change. */
	onchange(listener: (change: Change) => void): () => void {
		this.#listeners.add(listener);
		return () => this.#listeners.delete(listener);
	}

	/** Reads in batches of this size from now on. */
	resize(size: number): void {
		[this.batchSize, this.whole] = [clampBatch(size), false];
		this.#reader.clear();
	}

	async loadWhole(): Promise<void> {
		this.whole = true;
		this.#reader.clear();
		await this.read(0, 1);
	}

	/** A size set by hand stays: tuning goes on measuring, and no longer changes it. */
	async setBatchSize(size: number): Promise<void> {
		this.resize(size);
		const { tuning } = preferences.value;
		await preferences.change({
			batchSize: this.batchSize,
			tuning: tuning === 'on' ? 'stats' : tuning
		});
	}

	/** Opens the second view if need be, at the same place. */
	split(): Pane {
		if (!this.second) {
			this.second = new Pane();
			void this.second.jump(this.main.top, 'start');
		}
		return this.second;
	}

	unsplit(): void {
		[this.second, this.pane] = [undefined, this.main];
	}

	/** Counts the lines of the present text in the background. Returns the way to stop. */
	count(): () => void {
		const { index } = this;
		const controller = new AbortController();
		const learnt = (): void => {
			this.lines = index.lines;
			this.indexed++;
		};
		index.onchange = learnt;
		this.lines = index.lines;
		// A remote file would be downloaded whole. A failed read is reported by whatever needs it.
		const build = (): unknown =>
			this.file.url || index.build({ signal: controller.signal }).catch(() => {});
		const timer = setTimeout(build, INDEX_AFTER_MS);
		return () => {
			index.onchange = undefined;
			clearTimeout(timer);
			controller.abort();
		};
	}

	#tune(size: number, ms: number): void {
		const { tuning, maxBatch } = preferences.value;
		if (tuning !== 'off') this.tuner.record(size, ms);
		if (tuning === 'on') this.batchSize = this.tuner.next(this.batchSize, maxBatch);
	}

	/** After Replace all or its undoing, puts views and marks back on the lines where they were. */
	async #keepLines(previous: Text): Promise<void> {
		const { text } = this.file;
		const map = counterpart(previous.recipe, text.recipe);
		if (!map) return;
		const places = this.panes.map((pane) => ({ pane, top: pane.top, head: pane.head }));
		const marks = [...this.marks.list];
		for (const { pane, ...old } of places) {
			const [top, head] = await Promise.all([map(old.top), map(old.head)]);
			if (text !== this.file.text) return;
			void pane.select(head, head);
			void pane.reveal(top, 'start');
		}
		for (const [i, mark] of marks.entries()) marks[i] = { ...mark, offset: await map(mark.offset) };
		if (text === this.file.text) this.marks.list = marks;
	}

	#changed(change: Change): void {
		const { from, to, size, cause, previous } = change;
		if (cause !== 'format') {
			this.#reader.changed(from, to, size);
			scanner.carry(previous, this.file.text, change);
		}
		// A failed read is reported by the view.
		this.#keepLines(previous).catch(() => {});
		const map = (offset: number): number => Math.min(this.size, mapOffset(offset, change));
		for (const pane of this.panes) pane.move(map);
		this.marks.move(map);
		this.results?.changed(change);
		for (const listener of this.#listeners) listener(change);
	}
}
