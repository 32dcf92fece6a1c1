import { sieveFor } from '../match/sieve';

const LINE = '2026-01-01 12:00:00 A line to rehearse on, with a word or two and the number 42.\n';
const LINES = 3000;
const ROUNDS = 4;

/** Searches a made-up text, so that the first real search finds its code compiled. */
export async function rehearse(): Promise<void> {
	const bytes = new TextEncoder().encode(LINE.repeat(LINES));
	for (const pattern of ['rehearses', 'word|[a-c]{3}', '\\S\\s\\S\\S$']) {
		const query = { pattern, regexp: true, matchCase: false };
		const sieve = sieveFor(query, { encoding: 'utf-8', eol: '\n' });
		for (let round = 0; round < ROUNDS; round++) sieve.select(bytes);
	}
}
