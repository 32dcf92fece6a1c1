import { detectFormat, messageOf, SAMPLE_SIZE, type Bytes, type FileRef } from '../../../files';
import type { FileHits, Hit, HitLine, Query, Text } from '../../types';
import { TextReader } from '../chunks';
import { Line } from '../match/line';
import { Newline, type Format } from '../newline';
import { sieveFor } from '../match/sieve';
import type { Sizes } from '../sizes';

/** The most characters that are shown of a matching line, and how many of them precede the match. */
export const MAX_PREVIEW = 300;
const PREVIEW_LEAD = 60;
/** Files read at once by one worker. Opening a file is mostly waiting. */
const OPEN_FILES = 8;

/** A file, or the whole content of a small one. Contents may share a buffer: never transfer one. */
export type Searchable = FileRef | Bytes;

/** A file that is too large for one worker comes back unsearched, as `large`. */
export type Outcome = Omit<FileHits, 'index'> & { large?: Text };

function preview(bytes: Uint8Array, format: Format, regexp: RegExp): string {
	const { text } = new Line(bytes, format);
	if (text.length <= MAX_PREVIEW) return text;
	const from = Math.max(0, Math.min(text.search(regexp) - PREVIEW_LEAD, text.length - MAX_PREVIEW));
	const to = from + MAX_PREVIEW;
	const shown = text.slice(from, to).replace(/^\p{Surrogate}|\p{Surrogate}$/gu, '');
	return `${from > 0 ? '…' : ''}${shown}${to < text.length ? '…' : ''}`;
}

async function searchFile(
	ref: Searchable,
	query: Query,
	maxLines: number,
	sizes: Sizes
): Promise<Outcome> {
	if (ref instanceof Uint8Array) return searchBytes(ref, query, maxLines);
	const [blob, handle] = 'getFile' in ref ? [await ref.getFile(), ref] : [ref];
	const small = blob.size <= sizes.line;
	const head = new Uint8Array(await (small ? blob : blob.slice(0, SAMPLE_SIZE)).arrayBuffer());
	if (small) return searchBytes(head, query, maxLines);
	const { binary, ...format } = detectFormat(head);
	const large: Text = { ...format, recipe: { kind: 'blob', blob, handle } };
	return { count: 0, binary, lines: [], ...(binary ? {} : { large }) };
}

function searchBytes(all: Bytes, query: Query, maxLines: number): Outcome {
	const format = detectFormat(all);
	const outcome: Outcome = { count: 0, binary: format.binary, lines: [] };
	if (format.binary) return outcome;

	const sieve = sieveFor(query, format);
	const bytes = all.subarray(format.bom);
	const add = (line: number, from: number, to: number): void => {
		if (outcome.count++ >= maxLines) return;
		const text = preview(bytes.subarray(from, to), format, sieve.regexp);
		outcome.lines.push({ line, offset: format.bom + from, text });
	};
	const end = new Newline(format).last(bytes);
	const { count, rows, lines } = sieve.select(bytes.subarray(0, end));
	for (let i = 0; i < 3 * count; i += 3) add(rows[i + 2] + 1, rows[i], rows[i + 1]);
	const rest = bytes.subarray(end);
	if (rest.length > 0 && new Line(rest, format).text.search(sieve.regexp) >= 0) {
		add(lines + 1, end, bytes.length);
	}
	return outcome;
}

export async function* searchBatch(
	files: Searchable[],
	query: Query,
	maxLines: number,
	sizes: Sizes
): AsyncGenerator<Outcome[], void> {
	const outcomes: Outcome[] = [];
	const queue = files.entries();
	const work = async (): Promise<void> => {
		for (const [i, ref] of queue) {
			outcomes[i] = await searchFile(ref, query, maxLines, sizes).catch((error) => ({
				count: 0,
				binary: false,
				lines: [],
				error: messageOf(error, 'name' in ref ? ref.name : undefined)
			}));
		}
	};
	await Promise.all(Array.from({ length: OPEN_FILES }, work));
	yield outcomes;
}

export async function* previewLines(
	text: Text,
	query: Query,
	hits: Hit[],
	sizes: Sizes
): AsyncGenerator<HitLine, void> {
	const reader = new TextReader(text, sizes);
	const { regexp } = sieveFor(query, text);
	for (const hit of hits) {
		const bytes = await reader.source.read(
			hit.offset,
			await reader.lineEnd(hit.offset, sizes.line)
		);
		yield { ...hit, text: preview(bytes, text, regexp) };
	}
}
