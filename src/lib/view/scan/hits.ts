import type { Hit } from '../types';
import type { Selection } from './match/sieve';

/** Up to `PACK_SIZE` hits: the first in full, the others as varint steps of offset and line. */
export interface Pack extends Hit {
	count: number;
	steps: Uint8Array;
}

const PACK_SIZE = 4096;
/** Two varints of 53 bits. */
const MAX_STEP_BYTES = 16;

/** The number of leading items for which `before` holds. */
export function bisect(length: number, before: (index: number) => boolean): number {
	let low = 0;
	for (let high = length; low < high;) {
		const middle = (low + high) >>> 1;
		if (before(middle)) low = middle + 1;
		else high = middle;
	}
	return low;
}

export function unpack({ line, offset, count, steps }: Pack): Hit[] {
	let at = 0;
	const next = (): number => {
		let value = 0;
		for (let scale = 1; ; scale *= 128) {
			value += (steps[at] & 127) * scale;
			if (steps[at++] < 128) return value;
		}
	};
	const hits = [{ line, offset }];
	while (hits.length < count) hits.push({ offset: (offset += next()), line: (line += next()) });
	return hits;
}

/** Matching lines in file order, at two or three bytes each. */
export class Hits {
	length = 0;
	/** Where a search would go on: the start of the first line that it has not seen to its end. */
	scanned = 0;
	/** The number of that line. */
	scannedLine = 1;

	readonly #packs: Pack[] = [];
	/** The index of each pack's first hit. */
	readonly #firsts: number[] = [];
	/** The last pack while it takes more hits, with the bytes that it has used and its last hit. */
	#open: (Hit & { pack: Pack; used: number }) | undefined;
	#scratch: Uint8Array | undefined;
	#unpacked: { pack: Pack; hits: Hit[] } | undefined;

	/** The hit at an index from 0 to `length - 1`. */
	at(index: number): Hit {
		if (!(index >= 0 && index < this.length)) {
			throw new RangeError(`There is no hit ${index} among ${this.length}.`);
		}
		const n = bisect(this.#firsts.length, (i) => this.#firsts[i] <= index) - 1;
		return this.#hitsOf(n)[index - this.#firsts[n]];
	}

	/** The index of the first hit that starts at or after `offset`, or `length` if none does. */
	indexAt(offset: number): number {
		const n = bisect(this.#packs.length, (i) => this.#packs[i].offset < offset) - 1;
		if (n < 0) return 0;
		const hits = this.#hitsOf(n);
		return this.#firsts[n] + bisect(hits.length, (i) => hits[i].offset < offset);
	}

	/** Adds a hit that lies after all the others. */
	push({ line, offset }: Hit): void {
		const open = this.#open;
		if (!open || open.pack.count === PACK_SIZE) return this.#begin(line, offset);
		if (!(offset > open.offset && line > open.line)) {
			throw new RangeError(`Line ${line} at byte ${offset} does not follow line ${open.line}.`);
		}
		const { pack } = open;
		open.used = write(pack.steps, open.used, offset - open.offset);
		open.used = write(pack.steps, open.used, line - open.line);
		open.offset = offset;
		open.line = line;
		pack.count++;
		this.length++;
	}

	/** Adds the lines that a sieve selected in a chunk whose first line is `first`. */
	pushRows({ count, rows }: Selection, first: Hit): void {
		for (let i = 0; i < 3 * count;) {
			this.push({ line: first.line + rows[i + 2], offset: first.offset + rows[i] });
			const open = this.#open!;
			const { steps } = open.pack;
			const more = Math.min(count - i / 3 - 1, PACK_SIZE - open.pack.count);
			let { used } = open;
			for (const end = i + 3 * more; i < end; i += 3) {
				used = write(steps, used, rows[i + 3] - rows[i]);
				used = write(steps, used, rows[i + 5] - rows[i + 2]);
			}
			Object.assign(open, { used, line: first.line + rows[i + 2], offset: first.offset + rows[i] });
			open.pack.count += more;
			this.length += more;
			i += 3;
		}
	}

	/** Drops the hits that start at or after `offset`. */
	truncate(offset: number): void {
		const length = this.indexAt(offset);
		if (length === this.length) return;
		this.#close();
		const kept = bisect(this.#firsts.length, (i) => this.#firsts[i] < length);
		this.#packs.length = this.#firsts.length = kept;
		if (kept > 0) this.#packs[kept - 1].count = length - this.#firsts[kept - 1];
		this.length = length;
	}

	/** The hits in the form that travels to and from workers. */
	packs(): readonly Pack[] {
		this.#close();
		return this.#packs;
	}

	/** Adds a pack that lies after all the hits. */
	append(pack: Pack): void {
		this.#close();
		this.#packs.push(pack);
		this.#firsts.push(this.length);
		this.length += pack.count;
	}

	#begin(line: number, offset: number): void {
		this.#scratch ??= new Uint8Array(PACK_SIZE * MAX_STEP_BYTES);
		const pack = { line, offset, count: 1, steps: this.#scratch };
		this.append(pack);
		this.#open = { line, offset, pack, used: 0 };
	}

	#close(): void {
		if (this.#open) this.#open.pack.steps = this.#open.pack.steps.slice(0, this.#open.used);
		this.#open = undefined;
	}

	#hitsOf(n: number): Hit[] {
		const pack = this.#packs[n];
		if (this.#unpacked?.pack !== pack || this.#unpacked.hits.length !== pack.count) {
			this.#unpacked = { pack, hits: unpack(pack) };
		}
		return this.#unpacked.hits;
	}
}

function write(bytes: Uint8Array, at: number, value: number): number {
	for (; value >= 128; value = Math.floor(value / 128)) bytes[at++] = value | 128;
	bytes[at] = value;
	return at + 1;
}
