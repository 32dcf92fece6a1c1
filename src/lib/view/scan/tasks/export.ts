import { decode } from '../../../files';
import type { Hit, Text } from '../../types';
import { TextReader } from '../chunks';
import { unpack, type Pack } from '../hits';
import type { Sizes } from '../sizes';

/** Hits this many chunks apart are read apart. */
const FAR_CHUNKS = 4;

/** `LINE:TEXT` rows in UTF-8. */
export async function* exportRows(
	text: Text,
	packs: Pack[],
	sizes: Sizes
): AsyncGenerator<Blob, void> {
	const reader = new TextReader(text, sizes);
	const hits = packs.flatMap(unpack);
	const parts: Blob[] = [];
	let rows = '';
	for (let first = 0, end = 1; first < hits.length; end++) {
		if (hits[end]?.offset - hits[end - 1].offset < FAR_CHUNKS * sizes.chunk) continue;
		for await (const some of readRows(reader, hits.slice(first, end))) {
			rows += some;
			if (rows.length < sizes.line) continue;
			parts.push(new Blob([rows]));
			rows = '';
		}
		first = end;
	}
	yield new Blob([...parts, rows]);
}

async function* readRows(reader: TextReader, hits: Hit[]): AsyncGenerator<string> {
	const { newline, text } = reader;
	const range = { from: hits[0].offset, to: await reader.lineEnd(hits.at(-1)!.offset) };
	let next = 0;
	/** Whether the fragments that come belong to a hit. */
	let inside = false;
	for await (const { bytes, offset, whole, from, to } of reader.chunks(range)) {
		const textOf = (start: number, end: number): string =>
			decode(bytes.subarray(start, newline.trim(bytes, end)), text.encoding);
		let rows = '';
		for (; hits[next]?.offset < offset + to; next++) {
			const start = hits[next].offset - offset;
			rows += `${hits[next].line}:`;
			if (whole) rows += `${textOf(start, newline.next(bytes, start))}\n`;
			else inside = true;
		}
		if (inside) {
			inside = to < bytes.length;
			rows += textOf(from, to) + (inside ? '' : '\n');
		}
		yield rows;
	}
}
