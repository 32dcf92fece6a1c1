// Scores one word against one name. Both are folded; a lower cost is a better match.

/** Kinds of match, best first. */
const EXACT = 0;
const STEM = 1;
const PREFIX = 2;
const WORD = 3;
const INSIDE = 4;
const SCATTERED = 5;
/** Each run of letters past the second adds one to `SCATTERED`, up to this. */
export const WORST = 10;

/** Lower case without accents, so that `resume` finds `Résumé` however the disk composes it. */
export function fold(text: string): string {
	const lower = text.toLowerCase();
	if (!/[^\0-\x7f]/.test(lower)) return lower;
	return lower
		.normalize('NFD')
		.replace(/[\u0300-\u036f]/g, '')
		.normalize('NFC');
}

/** One bit for each class of character in a text: a name that lacks a word's bits cannot match. */
export function letterMask(text: string): number {
	let mask = 0;
	for (let i = 0; i < text.length; i++) {
		const code = text.charCodeAt(i);
		mask |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 4));
	}
	return mask;
}

/** How many characters from the start of `word` occur in `text` in order. */
export function consumed(word: string, text: string): number {
	let count = 0;
	for (let at = 0; count < word.length; count++) {
		at = text.indexOf(word[count], at) + 1;
		if (at === 0) break;
	}
	return count;
}

/** The cost of `word` from `from` on, as scattered characters of `name`, or -1. */
export function scatteredCost(word: string, name: string, from = 0): number {
	let runs = 0;
	let last = -2;
	for (let i = 0; i < name.length && from < word.length; i++) {
		if (name.charCodeAt(i) !== word.charCodeAt(from)) continue;
		if (i !== last + 1) runs++;
		last = i;
		from++;
	}
	return from < word.length ? -1 : Math.min(WORST, SCATTERED + Math.max(0, runs - 2));
}

/** A blank, `-`, `.` or `_`. */
const isSeparator = (code: number): boolean =>
	code === 32 || code === 45 || code === 46 || code === 95;

/** From 0 for the whole name to `WORST`, or -1 where the characters do not occur in order. */
export function cost(word: string, name: string): number {
	const at = name.indexOf(word);
	if (at < 0) return scatteredCost(word, name);
	if (at > 0) return isSeparator(name.charCodeAt(at - 1)) ? WORD : INSIDE;
	return word.length === name.length ? EXACT : name[word.length] === '.' ? STEM : PREFIX;
}

type Range = [from: number, to: number];

/** Where a word matches a text from `from` on: one run if there is one, else single characters. */
function rangesOf(word: string, text: string, from: number): Range[] | undefined {
	let at = text.indexOf(word, from);
	if (at >= 0) return [[at, at + word.length]];
	if (consumed(word, text.slice(from)) < word.length) return undefined;
	at = from - 1;
	return Array.from(word, (letter) => [(at = text.indexOf(letter, at + 1)), at + letter.length]);
}

/** What to highlight of a file's full name for the words of a query, unsorted. */
export function matchedRanges(words: readonly string[], fullName: string): Range[] {
	const text = fold(fullName);
	if (text.length !== fullName.length) return [];
	const name = text.lastIndexOf('/') + 1;
	return words.flatMap((word) => {
		const cut = word.lastIndexOf('/') + 1;
		const inName = rangesOf(word.slice(cut), text, name);
		if (!inName) return rangesOf(word, text, 0) ?? [];
		return cut > 0 ? [...(rangesOf(word.slice(0, cut), text, 0) ?? []), ...inName] : inName;
	});
}
