import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blobSource, decode, encode, type Encoding } from '../../../src/lib/files';
import { linesAround, mergeLines } from '../../../src/lib/view/read/context';
import { Excerpt, visible } from '../../../src/lib/view/read/excerpt';
import { LONG_LINE, PIECE } from '../../../src/lib/view/read/rows';

/** In each, some characters have a byte that looks like a line end or a first byte. */
const ALPHABETS: [Encoding, string][] = [
	['utf-8', 'a é東🌋'],
	['utf-16le', 'a\u0a0a\u0a00\u0100🌋'],
	['utf-16be', 'a\u0a0a\u0a00\u0100🌋'],
	['windows-1251', 'a Жя'],
	['shift_jis', 'a表ソ亜ｱ'],
	['gbk', 'a中丂文'],
	['euc-kr', 'a한글']
];

const files = fc
	.record({
		alphabet: fc.constantFrom(...ALPHABETS),
		eol: fc.constantFrom('\n', '\r\n', '\r'),
		shapes: fc.array(
			fc.tuple(fc.array(fc.nat(4), { maxLength: 6 }), fc.constantFrom(1, 1, 30, 3000, 40_000)),
			{ minLength: 1, maxLength: 8 }
		),
		copies: fc.constantFrom(1, 1, 300)
	})
	.map(({ alphabet: [encoding, letters], eol, shapes, copies }) => {
		const chars = [...letters];
		const lines = shapes.flatMap(([word, times]) =>
			Array(times > 30 ? 1 : copies).fill(
				word
					.map((i) => chars[i % chars.length])
					.join('')
					.repeat(times)
			)
		);
		const bytes = encode(lines.join(eol), encoding);
		return {
			bytes,
			lines,
			format: { encoding, eol, bom: 0 },
			source: blobSource(new Blob([bytes]))
		};
	});
const share = fc.double({ min: 0, max: 1, noNaN: true });
const seeded = { seed: 7, numRuns: 120 };

describe('an excerpt', () => {
	test('holds the offset asked for, and never garbles a character or a line end', async () => {
		await fc.assert(
			fc.asyncProperty(files, share, async ({ bytes, format, source }, where) => {
				const offset = Math.floor(where * bytes.length);
				const excerpt = await Excerpt.around(source, format, offset);
				const text = excerpt.texts
					.map((row, i) => (i && !excerpt.rows[i].continued ? format.eol : '') + row)
					.join('');
				const before = decode(bytes.subarray(0, excerpt.from), format.encoding);
				expect(excerpt.has(offset)).toBe(true);
				expect(decode(bytes, format.encoding).startsWith(before + text)).toBe(true);
				expect(excerpt.rows.every(({ from, to }) => to - from <= LONG_LINE)).toBe(true);
				const snapped = excerpt.offsetOf(excerpt.positionOf(offset));
				expect(Math.abs(snapped - offset)).toBeLessThan(4);
				expect(decode(bytes.subarray(0, snapped), format.encoding)).not.toContain('\ufffd');
			}),
			seeded
		);
	});

	test('cuts the same rows from wherever it is read', async () => {
		await fc.assert(
			fc.asyncProperty(files, share, async ({ bytes, format, source }, where) => {
				const first = await Excerpt.around(source, format, Math.floor(where * bytes.length));
				const second = await Excerpt.around(source, format, first.to);
				const shared = ({ rows }: Excerpt) =>
					rows.filter(
						({ from }) =>
							from >= Math.max(first.from, second.from) && from <= first.rows.at(-1)!.from
					);
				expect(shared(second)).toEqual(shared(first));
			}),
			seeded
		);
	});

	test('after an edit equals one read from the edited bytes', async () => {
		const format = { encoding: 'utf-8', eol: '\n', bom: 0 } as const;
		const old = await Excerpt.around(blobSource(new Blob(['one\ntwo\nthree'])), format, 0);
		const edited = old.edited([{ from: 1, to: 5, insert: encode('é\n\n', 'utf-8') }])!;
		const fresh = await Excerpt.around(blobSource(new Blob(['oé\n\nwo\nthree'])), format, 0);
		expect([edited.shown, edited.rows]).toEqual([fresh.shown, fresh.rows]);
	});

	test('of a terabyte of NUL bytes reads a few kilobytes', async () => {
		let read = 0;
		const source = {
			size: 2 ** 40,
			read: async (from, to) => ((read += to - from), new Uint8Array(to - from))
		};
		const excerpt = await Excerpt.around(
			source,
			{ encoding: 'utf-8', eol: '\n', bom: 0 },
			2 ** 39 + 5
		);
		expect(excerpt.rows[excerpt.rowAt(2 ** 39 + 5)]).toMatchObject({
			from: 2 ** 39,
			to: 2 ** 39 + PIECE
		});
		expect(read).toBeLessThan(100_000);
	});

	test('shows control characters as pictures, and keeps tabs', () => {
		expect(visible('a\0\t\r\x1b\x7f')).toBe('a␀\t␍␛␡');
	});
});

test('hits with context list each line once, as grep -C does', async () => {
	const source = blobSource(new Blob(['a\nb\nc\nd\ne\nf\ng\nh\n']));
	const groups = await Promise.all(
		[1, 3, 4, 8].map(async (line, hit) => {
			const rows = await linesAround(
				source,
				{ encoding: 'utf-8', eol: '\n', bom: 0 },
				{ line, offset: 2 * line - 2 },
				1
			);
			return rows.map((row) => (row.line === line ? { ...row, hit } : row));
		})
	);
	const shown = mergeLines(groups).map(
		({ line, text, hit, gap }) => `${gap ? '--' : ''}${line}${hit === undefined ? '-' : ':'}${text}`
	);
	expect(shown).toEqual(['1:a', '2-b', '3:c', '4:d', '5-e', '--7-g', '8:h']);
});
