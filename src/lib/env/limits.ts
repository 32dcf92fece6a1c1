/** Commands and loop turns in one run. */
export const MAX_STEPS = 1_000_000;
export const MAX_RUN_MS = 5000;
/** The page ends a worker that one regular expression keeps from looking at the clock. */
export const MAX_SILENCE_MS = 20_000;
/** Functions, sourced files, `eval` and subshells inside each other. */
export const MAX_DEPTH = 500;
/** Brackets and compound commands inside each other, in one piece of text. */
export const MAX_NESTING = 200;
/** Bytes in one value, pipe or file. */
export const MAX_BYTES = 16 * 2 ** 20;
/** Bytes that all commands of a run write together. */
export const MAX_OUTPUT = 64 * 2 ** 20;
/** Words from one expansion, and elements in one array. */
export const MAX_WORDS = 200_000;
/** Bytes of the script's own messages that are kept. */
export const MAX_MESSAGES = 256 * 2 ** 10;
/** Reasons for "incomplete", and shell errors, that are kept. */
export const MAX_GAPS = 200;
/** Changes that are remembered for one variable. */
export const MAX_HISTORY = 200;
export const MAX_CACHED_RESULTS = 100;

/** Ends the whole run: no script can catch it. */
export class LimitError extends Error {}

export function checkSize(bytes: number): void {
	if (bytes > MAX_BYTES) throw new LimitError(`A value grew past ${MAX_BYTES >> 20} MiB`);
}

export function checkCount(words: number): void {
	if (words > MAX_WORDS) {
		throw new LimitError(`A list grew past ${MAX_WORDS.toLocaleString('en-US')} words`);
	}
}
