import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode } from '../../../../src/lib/files';
import { charBoundary, Hits } from '../../../../src/lib/view';
import { all, files, linesOf, scanners, seeded, textOf } from './model';

async function expectLines(index, file) {
	const lines = linesOf(file);
	await index.build();
	expect(index.lines).toBe(lines.length);
	for (const { line, offset, content } of lines) {
		expect(await index.offsetOf(line)).toBe(offset);
		expect(await index.lineAt(offset)).toBe(line);
		expect(await index.lineAt(offset + (content.length >> 1))).toBe(line);
	}
}

it('a line is found from either end before the index is built, and after', () =>
	fc.assert(
		fc.asyncProperty(files(200), scanners, fc.nat(), async (file, scanner, n) => {
			const lines = linesOf(file);
			fc.pre(lines.length > 0);
			const index = scanner.index(file.text);
			const line = 1 + (n % (lines.length + 1));
			expect(await index.offsetOf(-line)).toBe(lines.at(-line)?.offset);
			expect(await index.offsetOf(line)).toBe(lines[line - 1]?.offset);
			await expectLines(index, file);
		}),
		seeded(120)
	));

it('an index that is carried over an edit gives the lines of the new text', () =>
	fc.assert(
		fc.asyncProperty(
			files(200),
			scanners,
			fc.tuple(fc.nat(), fc.nat(9), fc.array(fc.constantFrom(0, 10, 13, 97), { maxLength: 6 })),
			async ({ bytes, text }, scanner, [place, length, insert]) => {
				const from = text.bom + (place % (bytes.length - text.bom + 1));
				const to = Math.min(bytes.length, from + length);
				const edited = Uint8Array.from([...bytes.slice(0, from), ...insert, ...bytes.slice(to)]);
				const after = textOf(edited, text.encoding, text.eol, text.bom);
				await scanner.index(text).build();
				scanner.carry(text, after, { from, to, size: insert.length });
				await expectLines(scanner.index(after), { bytes: edited, text: after });
			}
		),
		seeded(120)
	));

it('a jump to any byte starts at a character', () =>
	fc.assert(
		fc.asyncProperty(files(200), fc.nat(), async ({ bytes, text }, place) => {
			const offset = text.bom + (place % (bytes.length - text.bom + 1));
			const start = await charBoundary(text, offset);
			const read = (from, to) => decode(bytes.subarray(from, to), text.encoding);
			expect(offset - start).toBeGreaterThanOrEqual(0);
			expect(offset - start).toBeLessThan(4);
			// Broken bytes may read as one error or as two.
			const clean = (decoded) => decoded.replaceAll(/\ufffd\d?/g, '');
			expect(clean(read(text.bom, start) + read(start))).toBe(clean(read(text.bom)));
		}),
		seeded(400)
	));

it('hits keep their places beyond a terabyte, over many packs', () => {
	const hits = new Hits();
	const expected = Array.from({ length: 10_000 }, (_, i) => ({
		line: 2 ** 33 + i * i + i,
		offset: 2 ** 41 + i ** 3 + i
	}));
	for (const hit of expected) hits.push(hit);
	expect(all(hits)).toEqual(expected);
	expect(hits.indexAt(expected[5000].offset + 1)).toBe(5001);
	hits.truncate(expected[4097].offset);
	expect(all(hits)).toEqual(expected.slice(0, 4097));
});
