import type { Query, Range, Text } from '../../types';
import type { Run } from '../checkpoints';
import { TextReader } from '../chunks';
import { replacerFor, type Block } from '../replaced';
import type { Sizes } from '../sizes';
import { Tally } from './tally';

export interface Measured {
	/** The chunks that have matches. */
	blocks: Omit<Block, 'start'>[];
	count: number;
	run: Run;
}

/** Finds how replacing changes the chunks of a range. Matches before `resume` are dealt with. */
export async function measureReplacements(
	text: Text,
	query: Query,
	replacement: string,
	range: Range,
	resume: number,
	sizes: Sizes
): Promise<Measured> {
	const reader = new TextReader(text, sizes);
	const replacer = await replacerFor(query, replacement, text);
	const tally = new Tally(reader.newline);
	const measured: Measured = { blocks: [], count: 0, run: tally.run };
	for await (const chunk of reader.chunks(range)) {
		const { offset, to, whole } = chunk;
		const from = Math.max(chunk.from, resume - offset);
		const { bytes, consumed, count, lines } = replacer.rewrite({ ...chunk, from });
		tally.add(chunk, lines);
		if (count === 0) continue;
		const length = chunk.bytes.length;
		measured.blocks.push({ offset, length, whole, from, to, consumed, size: bytes.length });
		measured.count += count;
		resume = offset + consumed;
	}
	return measured;
}
