import type { Filter, Hit, Range, Text } from '../../types';
import { TextReader } from '../chunks';
import { Hits, type Pack } from '../hits';
import { sieveFor, type Selection } from '../match/sieve';
import type { Sizes } from '../sizes';
import { Tally, type Scanned } from './tally';

/** What one fragment tells about its line. */
export interface Verdict extends Hit {
	included: boolean;
	excluded: boolean;
	/** How the line ends, if it does so here. */
	ends?: 'line' | 'text';
}

export interface Occurrences extends Scanned {
	/** In file order. Lines count from 0 at the part's start. */
	finds: (Pack | Verdict)[];
}

/** Drops the lines that `unwanted` has too. */
function subtract(selection: Selection, unwanted: Selection): void {
	const { count, rows } = selection;
	selection.count = 0;
	for (let i = 0, j = 0; i < 3 * count; i += 3) {
		while (j < 3 * unwanted.count && unwanted.rows[j] < rows[i]) j += 3;
		if (j < 3 * unwanted.count && unwanted.rows[j] === rows[i]) continue;
		const kept = 3 * selection.count++;
		for (let column = 0; column < 3; column++) rows[kept + column] = rows[i + column];
	}
}

export async function* occur(
	text: Text,
	filter: Filter,
	range: Range,
	sizes: Sizes
): AsyncGenerator<Occurrences, void> {
	const reader = new TextReader(text, sizes);
	const include = sieveFor(filter.include, text);
	const exclude = filter.exclude && sieveFor(filter.exclude, text);
	const tally = new Tally(reader);
	const finds: Occurrences['finds'] = [];
	let hits = new Hits();
	/** The verdict on the fragment before, while its line goes on. */
	let open: Verdict | undefined;
	const flush = (): void => {
		finds.push(...hits.packs());
		hits = new Hits();
	};
	const part = (): Occurrences => {
		flush();
		return { finds: finds.splice(0), ...tally.take() };
	};
	for await (const chunk of reader.chunks(range)) {
		const { bytes, offset } = chunk;
		const line = tally.lines;
		if (chunk.whole) {
			const selection = include.select(bytes);
			if (exclude && selection.count > 0) subtract(selection, exclude.select(bytes));
			hits.pushRows(selection, { line, offset });
			tally.add(chunk, selection.lines);
		} else {
			tally.add(chunk);
			flush();
			const verdict: Verdict = {
				line,
				offset: offset + chunk.from,
				included: open?.included || include.test(chunk),
				excluded: open?.excluded || (exclude?.test(chunk) ?? false),
				ends: tally.lines > line ? 'line' : chunk.to === bytes.length ? 'text' : undefined
			};
			finds.push(verdict);
			open = verdict.ends ? undefined : verdict;
		}
		if (tally.full) yield part();
	}
	if (tally.size > 0) yield part();
}
