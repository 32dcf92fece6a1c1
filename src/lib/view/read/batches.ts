import type { Bytes } from '../../files';

/** How many batches stay in memory: the one in view and one on each side. */
export const BATCHES_KEPT = 3;

interface Part {
	from: number;
	bytes: Bytes;
}

export interface BatchSource {
	readonly size: number;
	read(from: number, to: number): Promise<Bytes>;
}

const end = ({ from, bytes }: Part): number => from + bytes.length;

/** Serves small reads from whole batches, of which it keeps the latest few. */
export class BatchReader {
	/** Least recently used first. They never overlap. */
	#parts: Part[] = [];
	#changes = 0;
	#queue: Promise<unknown> = Promise.resolve();

	/**
	 * @param batchSize Gives the size to read next; Infinity loads the source whole.
	 * @param onread Is told how long each full batch took.
	 */
	constructor(
		readonly source: BatchSource,
		readonly batchSize: () => number,
		readonly onread?: (size: number, ms: number) => void
	) {}

	/** Bytes held in memory. */
	get held(): number {
		return this.#parts.reduce((sum, part) => sum + part.bytes.length, 0);
	}

	/** Reads a range, cut at the end. Reads take turns, so that none fetches a batch twice. */
	read(from: number, to: number): Promise<Bytes> {
		const result = this.#queue.then(() => this.#read(from, to));
		this.#queue = result.catch(() => {});
		return result;
	}

	/** Notes that the bytes `from`..`to` became `size` others, and keeps those around them. */
	changed(from: number, to: number, size: number): void {
		this.#changes++;
		this.#parts = this.#parts
			.flatMap((part): Part[] => [
				{ from: part.from, bytes: part.bytes.subarray(0, Math.max(0, from - part.from)) },
				{
					from: Math.max(part.from, to) + size - (to - from),
					bytes: part.bytes.subarray(Math.max(0, to - part.from))
				}
			])
			.filter((part) => part.bytes.length > 0);
	}

	clear(): void {
		this.#changes++;
		this.#parts = [];
	}

	async #read(from: number, to: number): Promise<Bytes> {
		const changes = this.#changes;
		const result = new Uint8Array(Math.max(0, Math.min(to, this.source.size) - from));
		for (let at = from; at < from + result.length;) {
			const held = this.#parts.find((part) => part.from <= at && at < end(part));
			const part = held ?? (await this.#load(at));
			if (changes !== this.#changes) return this.#read(from, to);
			if (end(part) <= at) throw new Error('The file is shorter than it was. Open it again.');
			this.#keep(part);
			const piece = part.bytes.subarray(at - part.from, from + result.length - part.from);
			result.set(piece, at - from);
			at += piece.length;
		}
		return result;
	}

	/** Reads what is missing of the batch around an offset. */
	async #load(at: number): Promise<Part> {
		const size = this.batchSize();
		let from = at - (at % size);
		let to = Math.min(from + size, this.source.size);
		for (const part of this.#parts) {
			if (part.from > at) to = Math.min(to, part.from);
			else from = Math.max(from, end(part));
		}
		const began = performance.now();
		const bytes = await this.source.read(from, to);
		if (bytes.length === size) this.onread?.(size, performance.now() - began);
		return { from, bytes };
	}

	#keep(part: Part): void {
		this.#parts = [...this.#parts.filter((other) => other !== part), part];
		const most = BATCHES_KEPT * this.batchSize();
		while (this.#parts.length > 1 && this.held > most) this.#parts.shift();
	}
}
