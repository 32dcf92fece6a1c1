import type { Job } from '../../../files';
import { openRecipe, type Recipe } from '../../recipe';
import type { Query, Range, Text } from '../../types';
import type { Crew } from '../crew';
import { compileQuery } from '../query';
import { split } from '../sizes';
import type { Search } from '../tasks/find';

function report({ onprogress }: Job, { from, direction }: Search, done: Range, size: number): void {
	if (direction === 1) onprogress?.(done.to - from, size - from);
	else onprogress?.(from - done.from, from);
}

export async function find(
	crew: Crew,
	text: Text,
	query: Query,
	search: Search,
	job: Job
): Promise<Range | undefined> {
	compileQuery(query);
	const { size } = openRecipe(text.recipe);
	const { sizes } = crew;
	const { from, direction } = search;
	function* ranges(): Generator<Range> {
		// The line at the very end may still match there, as `$` does.
		if (direction === 1) return yield* split({ from: Math.min(from, size - 1), to: size }, sizes);
		for (const range of split({ from: 0, to: from }, sizes, -1)) {
			// The first task takes in the rest of the line, and stops of itself.
			yield range.to === from ? { ...range, to: from + sizes.line + sizes.chunk } : range;
		}
	}
	for await (const [{ match, run }, range] of crew.map(
		ranges(),
		(tasks, range) => tasks.findMatch(text, query, search, range, sizes),
		job.signal
	)) {
		crew.index(text).add(run);
		if (match) return match;
		report(job, search, range, size);
	}
}

export async function findBytes(
	crew: Crew,
	recipe: Recipe,
	bytes: Uint8Array,
	search: Search,
	job: Job
): Promise<Range | undefined> {
	if (bytes.length === 0) throw new RangeError('Give at least one byte to search for.');
	const { size } = openRecipe(recipe);
	const { from, direction } = search;
	const all = direction === 1 ? { from, to: size } : { from: 0, to: Math.min(from, size) };
	for await (const [found, range] of crew.map(
		split(all, crew.sizes, direction),
		(tasks, range) => tasks.findBytes(recipe, bytes, direction, range, crew.sizes),
		job.signal
	)) {
		if (found !== undefined) return { from: found, to: found + bytes.length };
		report(job, search, range, size);
	}
}
