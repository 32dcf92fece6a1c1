// Edits as a sorted list of patches. What lies between patches is the base, untouched and unread.
import { joinBytes, type Bytes } from '../../files';

/** The bytes `from`..`to` become `insert`. */
export interface Edit {
	from: number;
	to: number;
	insert: Bytes;
}

/** The bytes `from`..`to` became `size` bytes. */
export interface Span {
	from: number;
	to: number;
	size: number;
}

export const growthOf = ({ from, to, insert }: Edit): number => insert.length - (to - from);

/** Sorts edits, drops empty ones, and throws on any that overlap or lie outside `size` bytes. */
export function checkEdits(edits: Edit[], size: number): Edit[] {
	const sorted = edits.toSorted((a, b) => a.from - b.from || a.to - b.to);
	let end = 0;
	for (const { from, to } of sorted) {
		if (!Number.isInteger(from) || !Number.isInteger(to) || from < end || to < from || to > size) {
			throw new RangeError(
				`Cannot edit bytes ${from} to ${to}: the free range is ${end} to ${size}.`
			);
		}
		end = to;
	}
	return sorted.filter(({ from, to, insert }) => to > from || insert.length > 0);
}

/** The one span that covers sorted edits. */
export function spanOf(edits: Edit[]): Span {
	const [from, to] = [edits[0].from, edits.at(-1)!.to];
	return { from, to, size: edits.reduce((size, edit) => size + growthOf(edit), to - from) };
}

/** The patches that do what `patches` and then `edits` do. Edits are in the patched offsets. */
export function compose(patches: Edit[], edits: Edit[]): Edit[] {
	const result: Edit[] = [];
	let next = 0;
	/** Patched offset less base offset, after the patches before `next`. */
	let shift = 0;
	const startOfNext = (): number => (next < patches.length ? patches[next].from + shift : Infinity);
	const pass = (): Edit => {
		shift += growthOf(patches[next]);
		return patches[next++];
	};

	for (let i = 0; i < edits.length;) {
		while (startOfNext() + (patches[next]?.insert.length ?? 0) < edits[i].from) result.push(pass());
		// Patches and edits that touch become one patch; `end` is how far that run reaches.
		let end = Math.min(edits[i].from, startOfNext());
		const from = end - shift;
		const parts: Bytes[] = [];
		let tail: Bytes = new Uint8Array();
		for (;;) {
			if (startOfNext() <= end) {
				const start = startOfNext();
				parts.push(tail);
				tail = pass().insert.subarray(end - start);
				end += tail.length;
			} else if (i < edits.length && edits[i].from <= end) {
				const edit = edits[i++];
				const start = end - tail.length;
				parts.push(tail.subarray(0, edit.from - start), edit.insert);
				tail = tail.subarray(edit.to - start);
				end = Math.max(end, edit.to);
			} else break;
		}
		const patch = { from, to: end - shift, insert: joinBytes([...parts, tail]) };
		if (patch.to > from || patch.insert.length > 0) result.push(patch);
	}
	return result.concat(patches.slice(next));
}

/** The patches that turn the patched bytes back into the base. `removed[i]` is what patch i took out. */
export function invert(patches: Edit[], removed: Bytes[]): Edit[] {
	let shift = 0;
	return patches.map((patch, i) => {
		const from = patch.from + shift;
		shift += growthOf(patch);
		return { from, to: from + patch.insert.length, insert: removed[i] };
	});
}
