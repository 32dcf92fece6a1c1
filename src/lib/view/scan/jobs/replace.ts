import type { Remote } from 'comlink';
import { encode, type Job } from '../../../files';
import { openRecipe } from '../../recipe';
import type { Query, Range, Text } from '../../types';
import type { Crew } from '../crew';
import { compileQuery } from '../query';
import { rowOf, type ReplacedRecipe } from '../replaced';
import { split } from '../sizes';
import type { Tasks } from '../tasks';
import type { Measured } from '../tasks/replace';

export interface Replaced {
	recipe: ReplacedRecipe;
	count: number;
}

export async function replaceAll(
	crew: Crew,
	text: Text,
	{ pattern, regexp, matchCase }: Query,
	replacement: string,
	{ signal, onprogress }: Job
): Promise<Replaced> {
	const query = { pattern, regexp, matchCase };
	const { recipe: base, encoding, eol } = text;
	compileQuery(query);
	encode(replacement, encoding);
	const { size } = openRecipe(base);
	const rows: number[] = [];
	let count = 0;
	/** How much longer the result is so far, and where the last match ended. */
	let growth = 0;
	let resume = 0;
	const measure = (tasks: Remote<Tasks>, range: Range, from = 0): Promise<Measured> =>
		tasks.measureReplacements(text, query, replacement, range, from, crew.sizes);

	const ranges = split({ from: 0, to: size }, crew.sizes);
	for await (const [guess, range] of crew.map(ranges, measure, signal)) {
		// In a long line, a match of the previous task may reach into this one.
		const overlaps = guess.run.offsets[0] < resume;
		const measured = overlaps
			? await crew.run((tasks) => measure(tasks, range, resume), signal)
			: guess;
		for (const block of measured.blocks) {
			rows.push(...rowOf({ ...block, start: block.offset + block.from + growth }));
			growth += block.size - (block.consumed - block.from);
			resume = block.offset + block.consumed;
		}
		count += measured.count;
		crew.index(text).add(measured.run);
		onprogress?.(range.to, size);
	}
	const table = Float64Array.from(rows);
	return {
		recipe: {
			kind: 'replaced',
			base,
			encoding,
			eol,
			query,
			replacement,
			table,
			size: size + growth
		},
		count
	};
}
