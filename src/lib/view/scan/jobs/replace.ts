import { encode, type Job } from '../../../files';
import { openRecipe } from '../../recipe';
import type { Query, Range, Text } from '../../types';
import type { Crew } from '../crew';
import { compileQuery } from '../query';
import { rowOf, type ReplacedRecipe } from '../replaced';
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
	job: Job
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
	const measure = (tasks: Tasks, range: Range, from = 0): Promise<AsyncIterator<Measured, void>> =>
		tasks.measureReplacements(text, query, replacement, range, from, crew.sizes);

	function add(measured: Measured): void {
		for (const block of measured.blocks) {
			rows.push(...rowOf({ ...block, start: block.offset + block.from + growth }));
			growth += block.size - (block.consumed - block.from);
			resume = block.offset + block.consumed;
		}
		count += measured.count;
		crew.index(text).add(measured.run);
	}

	let current: Range | undefined;
	let redone = false;
	for await (const [guess, range] of crew.scan({ from: 0, to: size }, measure, job)) {
		// In a long line, a match of the previous task may reach into this one.
		if (range !== current && (redone = guess.run.offsets[0] < resume)) {
			const again = crew.map([range], (tasks) => measure(tasks, range, resume), job);
			for await (const [measured] of again) add(measured);
		}
		current = range;
		if (!redone) add(guess);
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
