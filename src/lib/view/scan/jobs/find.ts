import type { Job } from '../../../files';
import { openRecipe, type Recipe } from '../../recipe';
import type { Query, Range, Text } from '../../types';
import type { Crew } from '../crew';
import { compileQuery } from '../query';
import type { Search } from '../tasks/find';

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
	// The line at the very end may still match there, as `$` does.
	const all = direction > 0 ? { from: Math.min(from, size - 1), to: size } : { from: 0, to: from };
	// Backward, the first task takes in the rest of the line, and stops of itself.
	const widened = (range: Range): Range =>
		direction < 0 && range.to === from ? { ...range, to: from + sizes.line + sizes.chunk } : range;
	for await (const [{ match, run }] of crew.scan(
		all,
		(tasks, range) => tasks.findMatch(text, query, search, widened(range), sizes),
		{ ...job, direction, cautious: true }
	)) {
		crew.index(text).add(run);
		if (match) return match;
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
	for await (const [{ found }] of crew.scan(
		all,
		(tasks, range) => tasks.findBytes(recipe, bytes, direction, range, crew.sizes),
		{ ...job, direction, cautious: true }
	)) {
		if (found !== undefined) return { from: found, to: found + bytes.length };
	}
}
