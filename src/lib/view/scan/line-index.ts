import { untilAborted, type ByteSource, type Job } from '../../files';
import { openRecipe } from '../recipe';
import type { Range, Text } from '../types';
import { Checkpoints, linesIn, type Run } from './checkpoints';
import type { Crew, Scan } from './crew';
import { bisect } from './hits';
import { Newline } from './newline';
import type { Scanned } from './tasks/tally';
import { Throttle } from './throttle';

/** Bytes `from` to `to` of a text were replaced by `size` others. */
export interface Change extends Range {
	size: number;
}

/** A gap of up to this many chunks is counted on the spot. */
const NEAR_CHUNKS = 4;
/** A line this near to those that are known is left to one worker at first. */
const NEAR_LINES = 100_000;

/** Line numbers of one text, from sparse checkpoints. */
export class LineIndex {
	/** How many lines the text has, once that is known. */
	lines: number | undefined;
	/** Called when more is known. */
	onchange: (() => void) | undefined;

	readonly #text: Text;
	readonly #crew: Crew;
	readonly #source: ByteSource;
	readonly #newline: Newline;
	readonly #points: Checkpoints;
	readonly #changes = new Throttle(() => this.onchange?.());

	constructor(text: Text, crew: Crew) {
		this.#text = text;
		this.#crew = crew;
		this.#source = openRecipe(text.recipe);
		this.#newline = new Newline(text);
		this.#points = new Checkpoints(text.bom);
	}

	/** The offset up to which line numbers are known. */
	get indexed(): number {
		return this.#points.end;
	}

	/** Counts all lines with one worker, pausing whenever the scanner has other work. */
	async build(job: Job = {}): Promise<void> {
		while (!this.#complete) {
			await untilAborted(this.#crew.idle(), job.signal);
			await this.#fillGap({ ...job, width: 1 }, () => this.#crew.busy);
		}
		await this.#total();
	}

	/** The number of the line that holds a byte, or undefined while the index is far short of it. */
	async lineAt(offset: number): Promise<number | undefined> {
		offset = Math.max(this.#text.bom, Math.min(offset, this.#source.size));
		offset -= offset % this.#newline.unit;
		const near = NEAR_CHUNKS * this.#crew.sizes.chunk;
		while (this.indexed < offset) {
			const gap = this.#gap();
			const to = gap.to - gap.from <= near ? gap.to : offset;
			if (to - gap.from > near) return undefined;
			this.add({ offsets: [gap.from, to], counts: [0, await this.#count(gap.from, to)] });
		}
		const { offsets, counts } = this.#points.known;
		const i = bisect(offsets.length, (i) => offsets[i] <= offset) - 1;
		if (offsets[i] === offset || counts[i] === counts[i + 1]) return counts[i] + 1;
		return counts[i] + 1 + (await this.#count(offsets[i], offset));
	}

	/** Where a line starts, or undefined if there is none such. Line -1 is the last. */
	async offsetOf(line: number, job: Job = {}): Promise<number | undefined> {
		if (line < 0 && this.lines !== undefined) line = Math.max(0, (this.lines || 1) + 1 + line);
		if (line === 0 || !Number.isInteger(line)) return undefined;
		if (line === 1) return this.#text.bom;
		return this.#crew.foreground(line < 0 ? this.#fromEnd(-line, job) : this.#fromStart(line, job));
	}

	/** Takes the counts that a scan made on its way. */
	add(run: Run): void {
		const before = this.indexed;
		this.#points.add(run);
		if (this.indexed === before) return;
		this.#changes.request();
		// Whoever reads next meets the same failure, and reports it.
		if (this.#complete) this.#total().catch(() => {});
	}

	/** Takes what still holds from the index of the text before a change. */
	inherit(old: LineIndex, change: Change): void {
		const [a, b] = [old.#text, this.#text];
		if (a.encoding !== b.encoding || a.bom !== b.bom || change.from < a.bom) return;
		if (old.#newline.code !== this.#newline.code) return;
		const { unit } = this.#newline;
		// In UTF-16, a change by an odd length turns all that follows into other characters.
		const aligned = (change.size - (change.to - change.from)) % unit === 0;
		const from = change.from - (change.from % unit);
		const to = aligned ? change.to : Infinity;
		const size = change.size + change.from - from;
		for (const run of old.#points.around({ from, to }, size)) this.add(run);
	}

	get #complete(): boolean {
		return this.indexed >= this.#source.size;
	}

	#gap(): Range {
		return { from: this.indexed, to: Math.min(this.#points.resumes, this.#source.size) };
	}

	async #count(from: number, to: number): Promise<number> {
		return this.#newline.count(await this.#source.read(from, to));
	}

	async #fillGap(scan: Scan, enough: () => boolean): Promise<void> {
		const gap = this.#gap();
		const onprogress = (done: number): void =>
			scan.onprogress?.(gap.from + done, this.#source.size);
		for await (const [{ run }] of this.#runs(gap, { ...scan, onprogress })) {
			this.add(run);
			if (enough()) return;
		}
	}

	#runs(range: Range, scan: Scan): AsyncGenerator<[Scanned, Range]> {
		const [text, { sizes }] = [this.#text, this.#crew];
		const whole = scan.direction === -1;
		return this.#crew.scan(
			range,
			(tasks, task) => tasks.countLines(text, task, sizes, whole),
			scan
		);
	}

	/** Where the last line's text ends, but for a CR. */
	async #lastLineEnd(): Promise<number> {
		const { size } = this.#source;
		const { unit } = this.#newline;
		if (size <= this.#text.bom || size % unit !== 0) return size;
		return size - unit * (await this.#count(size - unit, size));
	}

	async #total(): Promise<void> {
		if (this.lines !== undefined) return;
		const { size } = this.#source;
		const open = size > this.#text.bom && (await this.#lastLineEnd()) === size;
		this.lines = linesIn(this.#points.known) + (open ? 1 : 0);
		this.#changes.request();
		this.#changes.flush();
	}

	async #fromStart(line: number, job: Job): Promise<number | undefined> {
		const reached = (): boolean => linesIn(this.#points.known) >= line - 1;
		const cautious = line - linesIn(this.#points.known) < NEAR_LINES;
		while (!reached() && !this.#complete) await this.#fillGap({ ...job, cautious }, reached);
		if (!reached()) return undefined;
		const offset = await this.#after(this.#points.known, line - 1);
		return offset < this.#source.size ? offset : undefined;
	}

	async #fromEnd(lines: number, job: Job): Promise<number | undefined> {
		const all = { from: this.#text.bom, to: await this.#lastLineEnd() };
		for await (const [{ run }] of this.#runs(all, { ...job, direction: -1, cautious: true })) {
			this.add(run);
			if (linesIn(run) >= lines) return this.#after(run, linesIn(run) - lines + 1);
			lines -= linesIn(run);
		}
		return lines === 1 ? all.from : undefined;
	}

	/** The offset just past the `nth` line end of a run that counts from 0. */
	async #after({ offsets, counts }: Run, nth: number): Promise<number> {
		const i = bisect(counts.length, (i) => counts[i] < nth) - 1;
		const bytes = await this.#source.read(offsets[i], offsets[i + 1]);
		let at = 0;
		for (let count = counts[i]; count < nth; count++) at = this.#newline.next(bytes, at);
		return offsets[i] + at;
	}
}
