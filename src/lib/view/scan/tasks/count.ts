import { openRecipe } from '../../recipe';
import type { Range, Text } from '../../types';
import { extend } from '../checkpoints';
import { countLineEnds } from '../match/kernel';
import { Newline } from '../newline';
import type { Sizes } from '../sizes';
import { Tape } from '../tape';
import type { Scanned } from './tally';

/** With `whole`, the range is one part. */
export async function* countLines(
	text: Text,
	{ from, to }: Range,
	sizes: Sizes,
	whole = false
): AsyncGenerator<Scanned, void> {
	const { code } = new Newline(text);
	const tape = new Tape(openRecipe(text.recipe), from, to);
	try {
		for (let at = from; at < to; from = at) {
			const run = { offsets: [at], counts: [0] };
			while (at < to && (whole || at - from < sizes.part)) {
				const bytes = await tape.view(at, at + sizes.chunk);
				extend(run, (at += bytes.length), countLineEnds(bytes, text.encoding, code));
			}
			yield { size: at - from, run };
		}
	} finally {
		tape.close();
	}
}
