// Random files and queries, and the plain way to search them that every path must agree with.
import fc from 'fast-check';
import { BOMS, decode, encode, ENCODINGS } from '../../../../src/lib/files';
import { compileQuery, Scanner } from '../../../../src/lib/view';

export const RUNS = Number(process.env.FRINGE_RUNS ?? 1);
export const seeded = (numRuns) => ({
	seed: Number(process.env.FRINGE_SEED ?? 2),
	numRuns: numRuns * RUNS
});

export function textOf(content, encoding = 'utf-8', eol = '\n', bom = 0) {
	return { recipe: { kind: 'blob', blob: new Blob([content]) }, encoding, bom, eol };
}
export const literal = (pattern, matchCase = true) => ({ pattern, regexp: false, matchCase });
export const regexp = (pattern, matchCase = true) => ({ pattern, regexp: true, matchCase });
export const all = (hits) => Array.from({ length: hits.length }, (_, i) => hits.at(i));

export function fits(text, encoding) {
	try {
		return decode(encode(text, encoding), encoding) === text;
	} catch {
		return false;
	}
}

// With letters whose cases differ in length, trail bytes that look like ASCII, and UTF-16 units
// that hold the bytes of CR and LF.
const CHARS = [...'aaabbcksABKS019_ .-\\[\t\0éÉßſKоОᲂ€表ソ能東한ｱ上ਊ഍\u2028🌋𐐀𐐨'];
const WORDS = ['abc', 'ask', 'ASK', 'ab ab', 'éa', '東表', '10.9'];

/** A file of valid and invalid bytes, with every kind of line end. */
export function files(maxPieces = 60, breaks = 3) {
	const encodings = ['utf-8', 'utf-8', 'utf-8', 'utf-16le', 'utf-16be', 'shift_jis', 'gbk'];
	const piece = fc.oneof(
		{ weight: 12, arbitrary: fc.constantFrom(...CHARS) },
		{ weight: 4, arbitrary: fc.constantFrom(...WORDS) },
		{ weight: breaks, arbitrary: fc.constantFrom('\n', '\n', '\r\n', '\r') },
		{ weight: 1, arbitrary: fc.constantFrom(0x80, 0x81, 0xc3, 0xd8, 0xdc, 0xe2, 0xf0, 0x9f, 0xff) }
	);
	return fc
		.record({
			encoding: fc.oneof(fc.constantFrom(...encodings), fc.constantFrom(...Object.keys(ENCODINGS))),
			eol: fc.constantFrom('\n', '\n', '\r\n', '\r'),
			marked: fc.boolean(),
			pieces: fc.array(piece, { maxLength: maxPieces, size: 'max' }),
			odd: fc.integer({ min: 0, max: 9 })
		})
		.map(({ encoding, eol, marked, pieces, odd }) => {
			const wide = encoding.startsWith('utf-16');
			const bom = (marked && BOMS[encoding]) || [];
			const body = pieces.flatMap((piece) => {
				if (typeof piece === 'number') return wide ? [piece, piece] : [piece];
				return fits(piece, encoding) ? [...encode(piece, encoding)] : [];
			});
			const bytes = Uint8Array.from([...bom, ...body, ...(odd === 9 ? [10] : [])]);
			return { bytes, text: textOf(bytes, encoding, eol, bom.length) };
		});
}

const escaped = (text) => compileQuery(literal(text)).source;
const CLASSES = String.raw`. \d \w \s \D \W \S [a-c] [^a] [A-Z] [ks] [é表] [^\x00-\x7f] \p{L} \ufffd \r \n \- [\s\S]`;

/** Patterns from the whole grammar. With `bounded`, a match looks at a few characters only. */
export function queries(bounded = false) {
	const word = fc.constantFrom(...CHARS, ...WORDS, ...WORDS);
	const repeats = bounded ? ['?', '{2}', '??'] : ['?', '*', '+', '+?', '{2}', '{1,3}', '{2,}'];
	const { pattern } = fc.letrec((tie) => {
		const group = (...opens) =>
			fc.tuple(fc.constantFrom(...opens), tie('pattern')).map(([open, body]) => `${open}${body})`);
		return {
			atom: fc.oneof(
				{ maxDepth: bounded ? 1 : 2, depthIdentifier: 'pattern' },
				{ weight: 6, arbitrary: word.map(escaped) },
				{ weight: 4, arbitrary: fc.constantFrom(...CLASSES.split(' ')) },
				{ weight: 2, arbitrary: group('(', '(?:') }
			),
			term: fc.oneof(
				{ maxDepth: bounded ? 1 : 2, depthIdentifier: 'pattern' },
				{ weight: 10, arbitrary: tie('atom') },
				{ weight: 4, arbitrary: fc.tuple(tie('atom'), fc.constantFrom(...repeats)).map(join) },
				{ weight: 3, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B', '(.)\\1') },
				{ weight: 1, arbitrary: group('(?=', '(?!', '(?<=', '(?<!') }
			),
			pattern: fc
				.array(fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map(join), {
					minLength: 1,
					maxLength: 2
				})
				.map((branches) => branches.join('|'))
		};
	});
	return fc.oneof(
		fc.tuple(fc.array(word, { maxLength: 2 }).map(join), fc.boolean()).map((a) => literal(...a)),
		{ weight: 3, arbitrary: fc.tuple(pattern, fc.boolean()).map((a) => regexp(...a)) }
	);
}
const join = (parts) => parts.join('');

const even = (min, max) => fc.integer({ min: min / 2, max: max / 2 }).map((n) => 2 * n);

/** Scanners that match every line whole, in tasks and chunks of any size. */
export const scanners = fc
	.record({ task: even(8, 600), part: even(8, 200), chunk: even(8, 600) })
	.map((sizes) => new Scanner({ ...sizes, line: 2 ** 16, reach: 64 }));

/** Scanners that cut lines into fragments, with enough context for bounded queries. */
export const fragmenting = fc
	.record({ task: even(8, 300), part: even(8, 200), chunk: even(8, 100), line: even(72, 120) })
	.map((sizes) => new Scanner({ ...sizes, reach: 64 }));

/** Each line with its number, offset, bytes (without the line end) and text. */
export function linesOf({ bytes, text: { encoding, bom, eol } }) {
	const [cr, lf] = ['\r', '\n'].map((char) => Buffer.from(encode(char, encoding)));
	const unit = lf.length;
	const is = (char, at) => char.equals(bytes.subarray(at, at + unit));
	const lines = [];
	const add = (offset, end) => {
		const content = bytes.subarray(offset, end);
		lines.push({ line: lines.length + 1, offset, content, text: decode(content, encoding) });
	};
	let start = bom;
	for (let at = bom; at < bytes.length; at += unit) {
		if (!is(eol === '\r' ? cr : lf, at)) continue;
		add(start, eol !== '\r' && at > start && is(cr, at - unit) ? at - unit : at);
		start = at + unit;
	}
	if (start < bytes.length) add(start, bytes.length);
	return lines;
}

export function matchingLines(file, { include, exclude }) {
	const has = (query, text) => text.search(compileQuery(query)) >= 0;
	return linesOf(file).filter(({ text }) => has(include, text) && !(exclude && has(exclude, text)));
}

export const hitsOf = (lines) => lines.map(({ line, offset }) => ({ line, offset }));
