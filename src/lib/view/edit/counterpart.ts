// Replace all keeps every line end, so a place can stay on its line although its offset changes.
import { splitLines } from '../read/rows';
import { openRecipe, type Recipe } from '../recipe';
import { bisect } from '../scan/hits';
import { blockAt, type Block, type ReplacedRecipe } from '../scan/replaced';
import type { Range } from '../types';

/** Where a block lies in the base, and in the result. */
const rangesOf = ({ offset, from, consumed, start, size }: Block): Range[] => [
	{ from: offset + from, to: offset + consumed },
	{ from: start, to: start + size }
];

async function across(recipe: ReplacedRecipe, side: 0 | 1, offset: number): Promise<number> {
	const { table } = recipe;
	const startsBefore = (block?: Block): boolean => !!block && rangesOf(block)[side].from <= offset;
	const block = blockAt(table, bisect(table.length, (i) => startsBefore(blockAt(table, i))) - 1);
	if (!block) return offset;
	const ranges = rangesOf(block);
	if (offset >= ranges[side].to) return offset - ranges[side].to + ranges[1 - side].to;
	const lines = await Promise.all(
		[recipe.base, recipe].map(openRecipe).map(async ({ read, size }, i) => {
			const { from, to } = ranges[i];
			return splitLines({ bytes: await read(from, to), base: from, size }, { ...recipe, bom: 0 });
		})
	);
	const index = lines[side].findLastIndex(({ from }) => from <= offset);
	const { from, to } = lines[1 - side][index] ?? ranges[1 - side];
	return Math.min(to, from + offset - lines[side][index].from);
}

/**
 * If `after` is a Replace all on `before`, or its undoing: the way from an offset in `before` to
 * the same line and column in `after`.
 */
export function counterpart(
	before: Recipe,
	after: Recipe
): ((offset: number) => Promise<number>) | undefined {
	if (after.kind === 'replaced' && after.base === before) return (at) => across(after, 0, at);
	if (before.kind === 'replaced' && before.base === after) return (at) => across(before, 1, at);
}
