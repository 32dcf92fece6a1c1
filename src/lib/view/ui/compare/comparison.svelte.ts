import { decode, encode, ENCODINGS, isStale } from '../../../files';
import type { Activity } from '../../../ui/activity.svelte';
import { formatBytes, formatCount, plural } from '../../../ui/format';
import { both, compare, Differences, MAX_DIFFERENCES, sidesOf, sumOf } from '../../compare';
import {
	pointBefore,
	pointNear,
	rowsAfter,
	type Both,
	type Point,
	type Row,
	type Side
} from '../../compare';
import type { Change, OpenFile } from '../file';
import { poolEngine } from './pool';

/** The most that is copied across at once: it is held in memory and in the draft. */
export const MAX_COPIED_ACROSS = 64 * 2 ** 20;
/** Rows that are shown above a difference. */
const CONTEXT_ROWS = 3;
/** Differences can come faster than the page could draw them. */
const SHOW_EVERY_MS = 200;
const EOL_NAMES = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

/** Two open files, their differences, and the rows in view. */
export class Comparison {
	count = $state(0);
	/** Whether the files have been compared to their ends. */
	complete = $state(false);
	/** The index of the chosen difference, or -1. */
	current = $state(-1);
	rows = $state.raw<Row[]>([]);
	list: Differences;
	#sides: Both<Side>;
	#top: Point;
	#height = 1;
	/** Where the comparison has got to. */
	#frontier: Point;
	/** Whether to show the next difference as soon as it is found. */
	#seeking = true;
	#moves: (() => Promise<Point> | Point)[] = [];
	#moving = false;
	#job = new AbortController();
	readonly #stops: (() => void)[];

	constructor(
		readonly files: Both<OpenFile>,
		readonly activity: Activity
	) {
		this.#sides = $state.raw(sidesOf(both((i) => files[i].text)));
		this.list = new Differences(both((i) => files[i].text.bom));
		this.#top = this.#frontier = this.list.start;
		this.#stops = both((i) => files[i].onchange((change) => this.#changed(i, change)));
	}

	get ends(): Point {
		return both((i) => this.#sides[i].source.size);
	}

	/** Says so if the files are written in different ways, as bytes are what is compared. */
	get caveat(): string {
		const [a, b] = this.#sides;
		const differ = (what: string, left: string, right: string): string =>
			`The ${what} differ (${left} and ${right}). Lines are compared byte by byte, so equal text can show as changed.`;
		if (a.encoding !== b.encoding)
			return differ('encodings', ENCODINGS[a.encoding], ENCODINGS[b.encoding]);
		if (a.eol !== b.eol) return differ('line ends', EOL_NAMES[a.eol], EOL_NAMES[b.eol]);
		return a.bom === b.bom ? '' : `Only ${this.files[a.bom ? 0 : 1].name} has a byte-order mark.`;
	}

	/** Compares what has not been compared yet. */
	run(): Promise<boolean> {
		this.#job.abort();
		const { signal: own } = (this.#job = new AbortController());
		const { list, ends } = this;
		return this.activity.run(
			'Comparing…',
			async ({ signal, onprogress, say }) => {
				signal = AbortSignal.any([signal, own]);
				const engine = poolEngine(
					both((i) => this.files[i].text),
					signal
				);
				let frontier = this.#frontier;
				let timer: ReturnType<typeof setTimeout> | undefined;
				const show = (): void => {
					clearTimeout(timer);
					timer = undefined;
					if (own.aborted) return;
					this.#found(frontier);
					say(`Comparing… ${plural(list.length, 'difference')} so far`);
				};
				try {
					for await (const found of compare(engine, this.#frontier, ends, { signal, onprogress })) {
						const full = list.length + found.differences.length >= MAX_DIFFERENCES;
						for (const difference of found.differences) list.push(difference);
						if (full) list.push({ from: found.next, to: ends });
						frontier = full ? ends : found.next;
						if (this.#seeking) show();
						else timer ??= setTimeout(show, SHOW_EVERY_MS);
						if (full)
							return `Over ${formatCount(MAX_DIFFERENCES)} differences; the rest is shown as one`;
					}
				} catch (error) {
					if (isStale(error)) await Promise.all(this.files.map((file) => file.check()));
					if (!signal.aborted) throw error;
					return own.aborted ? '' : `Cancelled after ${plural(list.length, 'difference')}`;
				} finally {
					engine.stop();
					show();
				}
				this.complete = true;
				return this.#summary();
			},
			'bytes'
		);
	}

	resize(height: number): void {
		this.#height = height;
		this.scrollBy(0);
	}

	scrollBy(rows: number): void {
		if (rows !== 0) this.#seeking = false;
		this.#move(async () => {
			if (rows <= 0) return pointBefore(this.#sides, this.list, this.#top, -rows);
			return (await rowsAfter(this.#sides, this.list, this.#top, rows)).at(-1)?.to ?? this.#top;
		});
	}

	/** Scrolls to `sum` bytes into both files together. */
	scrollTo(sum: number): void {
		this.#seeking = false;
		this.#moves = [];
		this.#move(() => (sum < sumOf(this.ends) ? pointNear(this.#sides, this.list, sum) : this.ends));
	}

	/** Shows the difference after or before the chosen one or, if that is out of view, the view. */
	step(direction: 1 | -1): void {
		this.count = this.list.length;
		const shown = this.#moving || this.rows.some((row) => row.difference === this.current);
		const near = this.list.indexAt(this.#top) - (direction > 0 ? 0 : 1);
		const index = shown && this.current >= 0 ? this.current + direction : near;
		if (this.list.at(index)) this.#choose(index);
		else if (direction > 0 && !this.complete) {
			this.#seeking = true;
			if (!this.activity.busy) void this.run();
		} else this.activity.status = `No ${direction > 0 ? 'later' : 'earlier'} difference`;
	}

	/** Makes `side` like the other one at the chosen difference. */
	async copyTo(side: 0 | 1): Promise<void> {
		const [index, sides] = [this.current, this.#sides];
		const difference = this.list.at(index);
		if (!difference) return;
		const { from, to } = difference;
		const other = side ? 0 : 1;
		if (to[other] - from[other] > MAX_COPIED_ACROSS) {
			const [size, limit] = [to[other] - from[other], MAX_COPIED_ACROSS].map(formatBytes);
			throw new RangeError(`This difference has ${size}; at most ${limit} can be copied across.`);
		}
		let insert = await this.files[other].read(from[other], to[other]);
		if (sides !== this.#sides) return;
		const recoded = sides[0].encoding !== sides[1].encoding;
		if (recoded) insert = encode(decode(insert, sides[other].encoding), sides[side].encoding);
		const known = this.complete && !recoded;
		this.files[side].edit([{ from: from[side], to: to[side], insert }], known ? this : undefined);
		if (!known) return;
		this.list.resolve(index, side);
		[this.#frontier, this.count, this.current] = [this.ends, this.list.length, -1];
		this.#moves = [];
		this.#move(() => pointBefore(this.#sides, this.list, from, CONTEXT_ROWS));
		if (this.list.at(index)) this.#choose(index);
		this.activity.status = this.#summary();
	}

	close(): void {
		this.#job.abort();
		this.#stops.forEach((stop) => stop());
		if (!this.activity.busy) this.activity.status = '';
	}

	#summary(): string {
		return this.count > 0 ? plural(this.count, 'difference') : 'No differences';
	}

	#found(frontier: Point): void {
		const [known, behind] = [this.count, sumOf(this.#frontier)];
		[this.count, this.#frontier] = [this.list.length, frontier];
		if (this.#seeking && this.count > known) this.#choose(known);
		else if (sumOf(this.rows.at(-1)?.to ?? frontier) >= behind) {
			// The view was laid out before this was known.
			const ahead = sumOf(this.#top) > behind;
			this.#move(() => (ahead ? pointNear(this.#sides, this.list, sumOf(this.#top)) : this.#top));
		}
	}

	#choose(index: number): void {
		const { from } = this.list.at(index)!;
		[this.current, this.#seeking, this.#moves] = [index, false, []];
		this.#move(() => pointBefore(this.#sides, this.list, from, CONTEXT_ROWS));
	}

	/** Keeps the differences before a change, and looks for the others again. */
	#changed(side: 0 | 1, { cause, from, origin }: Change): void {
		this.#sides = sidesOf(both((i) => this.files[i].text));
		if (origin === this) return;
		if (cause === 'save') return this.scrollBy(0);
		const start = both((i) => this.#sides[i].bom);
		if (String(start) !== String(this.list.start)) this.list = new Differences(start);
		this.list.truncate(this.list.search(({ to }) => to[side] >= from));
		this.#frontier = this.list.startOfGap(this.list.length);
		[this.count, this.complete, this.current] = [this.list.length, false, -1];
		this.#seeking = cause !== 'grow';
		this.#moves = [];
		this.#move(() => (this.#top[side] <= from && from > 0 ? this.#top : this.#frontier));
		void this.run();
	}

	/** Moves run in turn, each from where the one before ended. */
	#move(move: () => Promise<Point> | Point): void {
		this.#moves.push(move);
		if (!this.#moving) void this.#drain();
	}

	async #drain(): Promise<void> {
		this.#moving = true;
		while (this.#moves.length > 0) {
			const sides = this.#sides;
			try {
				const top = await this.#moves.shift()!();
				if (sides === this.#sides) this.#top = top;
				if (this.#moves.length === 0) await this.#layOut();
			} catch (error) {
				if (isStale(error)) await Promise.all(this.files.map((file) => file.check()));
				if (sides === this.#sides) this.activity.fail(error);
			}
		}
		this.#moving = false;
	}

	async #layOut(): Promise<void> {
		const [sides, list, height] = [this.#sides, this.list, this.#height];
		let top = this.#top;
		let rows = await rowsAfter(sides, list, top, height);
		// The last row is left free, as it may be cut off.
		if (rows.length < height - 1) {
			top = await pointBefore(sides, list, top, height - 1 - rows.length);
			rows = await rowsAfter(sides, list, top, height);
		}
		if (sides === this.#sides) [this.#top, this.rows] = [top, rows];
	}
}
