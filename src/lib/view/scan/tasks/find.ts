import { openRecipe, type Recipe } from '../../recipe';
import type { Query, Range, Text } from '../../types';
import { TextReader } from '../chunks';
import { K, Kernel } from '../match/kernel';
import { Line } from '../match/line';
import { Prefilter } from '../match/prefilter';
import { sieveFor } from '../match/sieve';
import type { Sizes } from '../sizes';
import { Tape } from '../tape';
import { Tally, type Scanned } from './tally';

export interface Search {
	from: number;
	direction: 1 | -1;
}

/**
 * The first match in a range that starts at or after `from`, or the last that starts before it.
 * Only the last part can have it.
 */
export async function* findMatch(
	text: Text,
	query: Query,
	search: Search,
	range: Range,
	sizes: Sizes
): AsyncGenerator<Scanned & { match?: Range }, void> {
	const reader = new TextReader(text, sizes);
	const sieve = sieveFor(query, text);
	const tally = new Tally(reader);
	const forward = search.direction === 1;

	/** The nearest match that starts in a part of the line that lies at `offset`. */
	function nearest(line: Line, offset: number, from: number, to: number): Range | undefined {
		if (forward) from = Math.max(from, search.from - offset);
		let found: RegExpExecArray | undefined;
		for (const match of line.matches(sieve.regexp, from, to)) {
			if (!forward && offset + line.offsetOf(match.index) >= search.from) break;
			found = match;
			if (forward) break;
		}
		if (!found) return undefined;
		const end = found.index + found[0].length;
		return { from: offset + line.offsetOf(found.index), to: offset + line.offsetOf(end) };
	}

	let match: Range | undefined;
	for await (const chunk of reader.chunks(range)) {
		const { bytes, offset } = chunk;
		if (!forward && offset + chunk.from >= search.from) break;
		let found: Range | undefined;
		if (chunk.whole) {
			const { count, rows, lines } = sieve.select(bytes);
			tally.add(chunk, lines);
			for (let n = 0; n < count && !found; n++) {
				const i = 3 * (forward ? n : count - 1 - n);
				const [from, to] = [rows[i], rows[i + 1]];
				if (forward ? offset + to <= search.from : offset + from >= search.from) continue;
				found = nearest(new Line(bytes.subarray(from, to), text), offset + from, 0, to - from);
			}
		} else {
			tally.add(chunk);
			if (sieve.suspects(chunk))
				found = nearest(new Line(bytes, text), offset, chunk.from, chunk.to);
		}
		match = found ?? match;
		if (match && forward) break;
		if (tally.full) yield tally.take();
	}
	yield { match, ...tally.take() };
}

/** The offset of the first or last occurrence of `needle` that starts in a range. */
export async function* findBytes(
	recipe: Recipe,
	needle: Uint8Array,
	direction: 1 | -1,
	{ from, to }: Range,
	sizes: Sizes
): AsyncGenerator<{ size: number; found?: number }, void> {
	const overlap = needle.length - 1;
	const kernel = new Kernel();
	const sets = Array.from(needle.subarray(0, K.MAX_NEEDLE), (byte) => [byte]);
	let prefilter: Prefilter | undefined;
	const tape = new Tape(openRecipe(recipe), from, to + overlap);
	let found: number | undefined;
	let size = 0;
	try {
		for (let at = from; at < to; at += sizes.chunk) {
			const bytes = await tape.view(at, at + sizes.chunk + overlap);
			if (!prefilter) {
				prefilter = new Prefilter([{ sets, exact: true, strays: [] }], bytes);
				prefilter.install(kernel);
			}
			kernel.load(bytes, K.SINGLE_BYTE);
			prefilter.mark(kernel);
			const starts = kernel.results(kernel.run.listNeedles(sets.length));
			const fits = (start: number): boolean => needle.every((byte, i) => bytes[start + i] === byte);
			const start = direction === 1 ? starts.find(fits) : starts.findLast(fits);
			if (start !== undefined) found = at + start;
			if (found !== undefined && direction === 1) break;
			if ((size += sizes.chunk) < sizes.part) continue;
			yield { size };
			size = 0;
		}
	} finally {
		tape.close();
	}
	yield { size, found };
}
