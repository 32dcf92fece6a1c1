// Runs the user's patterns on the rows in view. They may never end, so only a worker calls this.
import { compileQuery, expandReplacement } from '../scan/query';
import type { Query } from '../types';

/** More matches than this in one row are not coloured. */
export const MAX_SPANS_PER_ROW = 200;

/** A match of `queries[query]` in a row, as positions in that row's text. */
export type Span = [from: number, to: number, query: number];

/** The spans of each text, query by query. An invalid pattern matches nothing. */
export function paint(texts: string[], queries: Query[]): Span[][] {
	const spans = texts.map((): Span[] => []);
	queries.forEach((query, q) => {
		let pattern: RegExp;
		try {
			pattern = compileQuery(query);
		} catch {
			return;
		}
		texts.forEach((text, row) => {
			let left = MAX_SPANS_PER_ROW;
			for (const { index, 0: match } of text.matchAll(pattern)) {
				if (match && spans[row].push([index, index + match.length, q]) && --left === 0) break;
			}
		});
	});
	return spans;
}

/** What replaces the text `from`..`to` of a line, or undefined if that is not a match. */
export function replacementFor(
	line: string,
	[from, to]: [number, number],
	query: Query,
	replacement: string
): string | undefined {
	const pattern = compileQuery(query);
	pattern.lastIndex = from;
	const match = pattern.exec(line);
	if (match?.index !== from || match[0].length !== to - from) return undefined;
	return expandReplacement(query, replacement, match);
}
