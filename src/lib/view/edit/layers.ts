// Recipes as a stack of layers over a root.
import type { Bytes } from '../../files';
import { openRecipe, type Recipe, type RootRecipe } from '../recipe';
import type { Range } from '../types';
import { lengthOf, piecesOf } from './edited';
import { compose, invert, type Edit } from './patches';

/** The most overwritten bytes that are kept in memory, so that undo can go back past a save. */
export const MAX_UNDO_BYTES = 32 * 2 ** 20;

type WithoutBase<R> = R extends { base: Recipe } ? Omit<R, 'base'> : never;
export type Layer = WithoutBase<Recipe>;

/** `base` after sorted edits. They are merged into its top layer, unless that is `frozen`. */
export function withEdits(base: Recipe, edits: Edit[], frozen?: Recipe): Recipe {
	const merge = base.kind === 'edited' && base !== frozen;
	const [below, patches] = merge
		? [base.base, compose(base.patches, edits)]
		: [base, compose([], edits)];
	return patches.length > 0 ? { kind: 'edited', base: below, patches } : below;
}

/** The layers of a recipe, lowest first. */
export function layersOf(recipe: Recipe): Layer[] {
	if (!('base' in recipe)) return [];
	const { base, ...layer } = recipe;
	return [...layersOf(base), layer];
}

export function stack(base: Recipe, layers: Layer[]): Recipe {
	return layers.reduce<Recipe>(
		(base, layer) =>
			layer.kind === 'edited'
				? withEdits(base, layer.patches)
				: ({ ...(layer as object), base } as Recipe),
		base
	);
}

/** The stretches of `from`..`to` that the top layer has inserted. */
export function newRanges(recipe: Recipe, from: number, to: number): Range[] {
	return [...piecesOf(recipe.kind === 'edited' ? recipe.patches : [], from, to)].flatMap(
		(piece) => {
			const range = { from, to: (from += lengthOf(piece)) };
			return 'from' in piece ? [] : [range];
		}
	);
}

/** Whether layers that were made on `made` bytes can be laid over `size` bytes. */
export function fitsSize(layers: Layer[], made: number, size: number): boolean {
	const [first, ...others] = layers;
	if (size === made) return true;
	return (
		first?.kind === 'edited' && others.length === 0 && first.patches.every(({ to }) => to <= size)
	);
}

function rootOf(recipe: Recipe): RootRecipe {
	return 'base' in recipe ? rootOf(recipe.base) : recipe;
}

/** `recipe` with parts swapped for their equals; undefined if its root has none. */
export function rebase(recipe: Recipe, equals: Map<Recipe, Recipe>): Recipe | undefined {
	if (equals.has(recipe) || !('base' in recipe)) return equals.get(recipe);
	const base = rebase(recipe.base, equals);
	const result = base && stack(base, layersOf(recipe).slice(-1));
	if (result) equals.set(recipe, result);
	return result;
}

/** The edits that turn `recipe` back into its root, unless they need over `MAX_UNDO_BYTES`. */
export async function wayBack(recipe: Recipe): Promise<Edit[] | undefined> {
	const root = rootOf(recipe);
	const source = openRecipe(root);
	const flat = stack(root, layersOf(recipe));
	if (flat === root) return [];
	if (flat.kind !== 'edited' || flat.base !== root) {
		if (source.size > MAX_UNDO_BYTES) return undefined;
		return [{ from: 0, to: openRecipe(recipe).size, insert: await source.read(0, source.size) }];
	}
	const { patches } = flat;
	if (patches.reduce((sum, { from, to }) => sum + to - from, 0) > MAX_UNDO_BYTES) return undefined;
	const removed: Bytes[] = [];
	for (const { from, to } of patches) {
		removed.push(to > from ? await source.read(from, to) : new Uint8Array());
	}
	return invert(patches, removed);
}
