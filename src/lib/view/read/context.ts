// The lines that a list of results shows for its hits.
import { decode, unitSize } from '../../files';
import type { Hit } from '../types';
import type { BatchSource } from './batches';
import { splitLines, type Format } from './rows';

/** A listed line is cut after this many bytes. */
export const MAX_LISTED_BYTES = 2000;
export const MAX_CONTEXT = 20;

export interface ListedLine {
	line: number;
	text: string;
	/** The index of the hit, unless this is a line of context. */
	hit?: number;
	/** Lines are left out before this one. */
	gap?: boolean;
}

/** A hit's line with up to `context` lines on each side; fewer where they are very long. */
export async function linesAround(
	source: BatchSource,
	format: Format,
	{ line, offset }: Hit,
	context: number
): Promise<ListedLine[]> {
	const from = Math.max(0, offset - context * MAX_LISTED_BYTES);
	const base = from - (from % unitSize(format.encoding));
	const bytes = await source.read(base, offset + (context + 1) * MAX_LISTED_BYTES);
	const { size } = source;
	const rows = splitLines({ bytes, base, size }, format);
	const at = rows.findLastIndex((row) => row.from <= Math.max(offset, format.bom));
	return rows.flatMap((row, i) => {
		const headless = i === 0 && row.from < offset && base > format.bom;
		if (Math.abs(i - at) > context || headless || (i > at && row.from === base + bytes.length))
			return [];
		const to = Math.min(row.to, row.from + MAX_LISTED_BYTES);
		const text = decode(bytes.subarray(row.from - base, to - base), format.encoding);
		const cut = to < row.to || (to === base + bytes.length && to < size);
		return { line: line + i - at, text: cut ? `${text.replace(/\ufffd$/, '')}…` : text };
	});
}

/** Joins the lines of hits that follow one another, so that none comes twice. */
export function mergeLines(groups: ListedLine[][]): ListedLine[] {
	const merged: ListedLine[] = [];
	for (const group of groups) {
		const own = group.find(({ hit }) => hit !== undefined)?.line ?? Infinity;
		while (merged.at(-1)?.hit === undefined && (merged.at(-1)?.line ?? 0) >= own) merged.pop();
		for (const row of group) {
			const last = merged.at(-1)?.line;
			if (last !== undefined && row.line <= last && row.hit === undefined) continue;
			merged.push({ ...row, gap: group.length > 1 && last !== undefined && row.line > last + 1 });
		}
	}
	return merged;
}
