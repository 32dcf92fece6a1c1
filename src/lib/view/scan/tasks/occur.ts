import type { Filter, Hit, Range, Text } from '../../types';
import type { Run } from '../checkpoints';
import { TextReader } from '../chunks';
import { Hits, type Pack } from '../hits';
import { sieveFor } from '../match/sieve';
import type { Sizes } from '../sizes';
import { Tally } from './tally';

/** What one fragment tells about its line. */
export interface Verdict extends Hit {
	included: boolean;
	excluded: boolean;
	/** How the line ends, if it does so here. */
	ends?: 'line' | 'text';
}

export interface Occurrences {
	/** In file order. Lines count from 0 at the task's start. */
	parts: (Pack | Verdict)[];
	run: Run;
}

export async function occur(
	text: Text,
	filter: Filter,
	range: Range,
	sizes: Sizes
): Promise<Occurrences> {
	const reader = new TextReader(text, sizes);
	const include = sieveFor(filter.include, text);
	const exclude = filter.exclude && sieveFor(filter.exclude, text);
	const tally = new Tally(reader.newline);
	const parts: Occurrences['parts'] = [];
	let hits = new Hits();
	for await (const chunk of reader.chunks(range)) {
		const { bytes, offset } = chunk;
		const line = tally.lines;
		if (chunk.whole) {
			const { count, rows, lines } = include.select(bytes);
			const unwanted = count > 0 ? exclude?.select(bytes) : undefined;
			const unwantedEnd = 3 * (unwanted?.count ?? 0);
			for (let i = 0, j = 0; i < 3 * count; i += 3) {
				while (j < unwantedEnd && unwanted!.rows[j] < rows[i]) j += 3;
				if (j < unwantedEnd && unwanted!.rows[j] === rows[i]) continue;
				hits.push({ line: line + rows[i + 2], offset: offset + rows[i] });
			}
			tally.add(chunk, lines);
			continue;
		}
		tally.add(chunk);
		parts.push(...hits.packs(), {
			line,
			offset: offset + chunk.from,
			included: include.test(chunk),
			excluded: exclude?.test(chunk) ?? false,
			ends: tally.lines > line ? 'line' : chunk.to === bytes.length ? 'text' : undefined
		});
		hits = new Hits();
	}
	return { parts: [...parts, ...hits.packs()], run: tally.run };
}
