// A text with every match replaced, worked out block by block as it is read.
import { streamOf, type Bytes, type ByteSource } from '../../files';
import type { Recipe } from '../recipe';
import type { Query } from '../types';
import { bisect } from './hits';
import type { Replacer } from './match/replacer';
import type { Format } from './newline';
import { Tape } from './tape';

export interface ReplacedRecipe extends Format {
	kind: 'replaced';
	base: Recipe;
	query: Query;
	replacement: string;
	size: number;
	/** The blocks in file order, as `rowOf` lays them out. Bytes between them are the base's. */
	table: Float64Array;
}

/** A chunk of the base that has matches. */
export interface Block {
	/** The bytes of the base that it takes to redo the replacements, context included. */
	offset: number;
	length: number;
	whole: boolean;
	/** From `offset`: matches start between `from` and `to`, and the block ends at `consumed`. */
	from: number;
	to: number;
	consumed: number;
	/** Where the result lies in the replaced text. */
	start: number;
	size: number;
}

const COLUMNS = 8;
/** How much of an unchanged stretch is passed on at once. */
const COPY_SIZE = 2 ** 20;

export function rowOf({ offset, length, whole, from, to, consumed, start, size }: Block): number[] {
	return [offset, length, +whole, from, to, consumed, start, size];
}

export function blockAt(table: Float64Array, index: number): Block | undefined {
	if (index < 0 || index * COLUMNS >= table.length) return undefined;
	const [offset, length, whole, from, to, consumed, start, size] = table.subarray(index * COLUMNS);
	return { offset, length, whole: whole === 1, from, to, consumed, start, size };
}

/** Loads the matcher late: most readers of a recipe never need it. */
export async function replacerFor(
	query: Query,
	replacement: string,
	format: Format
): Promise<Replacer> {
	return new (await import('./match/replacer')).Replacer(query, replacement, format);
}

/** The parts of a range of the replaced text, each valid until the next is asked for. */
async function* parts(
	recipe: ReplacedRecipe,
	base: ByteSource,
	from: number,
	to: number
): AsyncGenerator<Bytes> {
	if (from >= to) return;
	const block = (index: number): Block | undefined => blockAt(recipe.table, index);
	const count = recipe.table.length / COLUMNS;
	const first = bisect(count, (i) => block(i)!.start + block(i)!.size <= from);
	const end = bisect(count, (i) => block(i)!.start < to);
	/** How far the base is ahead in the stretch before a block. */
	const lead = (index: number): number => {
		const next = block(index);
		return next ? next.offset + next.from - next.start : base.size - recipe.size;
	};
	const contextStart = (index: number): number => (index < end ? block(index)!.offset : Infinity);
	const last = first < end ? block(end - 1) : undefined;

	const replacer = await replacerFor(recipe.query, recipe.replacement, recipe);
	const tape = new Tape(
		base,
		Math.min(from + lead(first), contextStart(first)),
		Math.max(to + lead(end), last ? last.offset + last.length : 0)
	);
	try {
		for (let index = first, at = from; at < to; index++) {
			const next = block(index);
			for (const stop = Math.min(to, next?.start ?? to); at < stop;) {
				const offset = at + lead(index);
				const kept = Math.min(offset, contextStart(index));
				const bytes = await tape.view(kept, offset + Math.min(COPY_SIZE, stop - at));
				at += bytes.length - (offset - kept);
				yield bytes.subarray(offset - kept);
			}
			if (!next || at === to) return;
			if (next.size === 0) continue;
			const input = await tape.view(next.offset, next.offset + next.length);
			const bytes = replacer.rewrite({ ...next, bytes: input }, next.size);
			if (!bytes) {
				throw new DOMException('The text changed after it was searched.', 'NotReadableError');
			}
			yield bytes.subarray(at - next.start, to - next.start);
			at = next.start + next.size;
		}
	} finally {
		tape.close();
	}
}

/** `base` holds the bytes of `recipe.base`. A read costs the blocks that it touches. */
export function openReplaced(recipe: ReplacedRecipe, base: ByteSource): ByteSource {
	const { size } = recipe;
	return {
		name: base.name,
		modified: base.modified,
		size,
		async read(from, to) {
			const bytes = new Uint8Array(Math.max(0, Math.min(to, size) - from));
			let length = 0;
			for await (const part of parts(recipe, base, from, from + bytes.length)) {
				bytes.set(part, length);
				length += part.length;
			}
			return bytes;
		},
		stream: (from, to) => streamOf(parts(recipe, base, from, Math.min(to, size)))
	};
}
