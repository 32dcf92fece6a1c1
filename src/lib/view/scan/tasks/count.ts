import { openRecipe } from '../../recipe';
import type { Range, Text } from '../../types';
import { extend, type Run } from '../checkpoints';
import { countLineEnds } from '../match/kernel';
import { Newline } from '../newline';
import type { Sizes } from '../sizes';
import { Tape } from '../tape';

export async function countLines(text: Text, { from, to }: Range, sizes: Sizes): Promise<Run> {
	const run = { offsets: [from], counts: [0] };
	const { code } = new Newline(text);
	const tape = new Tape(openRecipe(text.recipe), from, to);
	try {
		for (let at = from; at < to; at += sizes.chunk) {
			const bytes = await tape.view(at, at + sizes.chunk);
			extend(run, at + bytes.length, countLineEnds(bytes, text.encoding, code));
		}
	} finally {
		tape.close();
	}
	return run;
}
