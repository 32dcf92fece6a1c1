import type { Query, Range, Text } from '../../types';
import { TextReader } from '../chunks';
import { replacerFor, type Block } from '../replaced';
import type { Sizes } from '../sizes';
import { Tally, type Scanned } from './tally';

export interface Measured extends Scanned {
	/** The chunks that have matches. */
	blocks: Omit<Block, 'start'>[];
	count: number;
}

/** Finds how replacing changes the chunks of a range. Matches before `resume` are dealt with. */
export async function* measureReplacements(
	text: Text,
	query: Query,
	replacement: string,
	range: Range,
	resume: number,
	sizes: Sizes
): AsyncGenerator<Measured, void> {
	const reader = new TextReader(text, sizes);
	const replacer = await replacerFor(query, replacement, text);
	const tally = new Tally(reader);
	const blocks: Measured['blocks'] = [];
	let count = 0;
	const part = (): Measured => {
		const measured = { blocks: blocks.splice(0), count, ...tally.take() };
		count = 0;
		return measured;
	};
	for await (const chunk of reader.chunks(range)) {
		const { bytes, offset, to, whole } = chunk;
		const from = Math.max(chunk.from, resume - offset);
		const { size, consumed, matches, lines } = replacer.measure({ ...chunk, from });
		tally.add(chunk, lines);
		if (matches > 0) {
			blocks.push({ offset, length: bytes.length, whole, from, to, consumed, size });
			count += matches;
			resume = offset + consumed;
		}
		if (tally.full) yield part();
	}
	if (tally.size > 0) yield part();
}
