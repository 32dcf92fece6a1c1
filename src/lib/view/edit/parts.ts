// A recipe as the parts that a writable or a Blob takes.
import type { Bytes } from '../../files';
import { openRecipe, type Recipe } from '../recipe';
import { piecesOf } from './edited';

/** Stored bytes pass from file to file inside the browser, in slices of this size. */
const SLICE_SIZE = 32 * 2 ** 20;
/** Bytes that have to be computed or fetched come in blocks of this size. */
export const BLOCK_SIZE = 4 * 2 ** 20;
/** Writing a part has a fixed cost, so a stretch of smaller pieces is joined first. */
const SMALL_PIECE = 256 * 1024;

/** The bytes `from`..`to` of a recipe, and the slice of a file that holds them, if one does. */
export interface Part {
	from: number;
	to: number;
	blob?: Blob;
}

/** Reads bytes of the recipe that is being written, perhaps in a worker. */
export type Reader = (from: number, to: number) => Promise<Bytes>;

function* cut(from: number, to: number, blob?: Blob): Generator<Part> {
	const step = blob ? SLICE_SIZE : BLOCK_SIZE;
	for (let at = from; at < to; at += step) {
		const end = Math.min(to, at + step);
		yield { from: at, to: end, blob: blob?.slice(at - from, end - from) };
	}
}

/** Cuts a recipe into parts. Without `slices`, none refers to a snapshot, which may be stale. */
export function* partsOf(recipe: Recipe, slices: boolean): Generator<Part> {
	const { size } = openRecipe(recipe);
	const [base, patches] = recipe.kind === 'edited' ? [recipe.base, recipe.patches] : [recipe, []];
	let [done, at] = [0, 0];
	if (slices && base.kind === 'blob') {
		for (const piece of piecesOf(patches, 0, size)) {
			const end = at + ('from' in piece ? piece.to - piece.from : piece.length);
			if ('from' in piece && end - at >= SMALL_PIECE) {
				yield* cut(done, at);
				yield* cut(at, end, (base.copy ?? base.blob).slice(piece.from, piece.to));
				done = end;
			}
			at = end;
		}
	}
	yield* cut(done, size);
}

/** The data of each part in order, with up to `ahead` further parts already being read. */
export async function* dataOf(
	parts: Iterable<Part>,
	read: Reader,
	ahead: number
): AsyncGenerator<Blob | Bytes> {
	const waiting: Promise<Blob | Bytes>[] = [];
	for (const { from, to, blob } of parts) {
		const data = blob ? Promise.resolve(blob) : read(from, to);
		// A failure is thrown when its turn comes, if it ever does.
		data.catch(() => {});
		if (waiting.push(data) > ahead) yield await waiting.shift()!;
	}
	while (waiting.length > 0) yield await waiting.shift()!;
}
