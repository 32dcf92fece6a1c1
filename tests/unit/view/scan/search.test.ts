import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../../../../src/lib/files';
import { byteOffset, compileQuery, Hits } from '../../../../src/lib/view';
import { openRecipe } from '../../../../src/lib/view/recipe';
import * as model from './model';

const { all, hitsOf, linesOf, matchingLines, seeded, textOf } = model;

const CASES = {
	'whole lines': [model.files(), model.queries(), model.scanners],
	'lines in fragments': [model.files(300, 1), model.queries(true), model.fragmenting]
};

function matchesOf(file, query) {
	return linesOf(file).flatMap(({ offset, content, text }) => {
		const at = (position) => offset + byteOffset(content, file.text.encoding, position);
		return [...text.matchAll(compileQuery(query))].map((match) => ({
			from: at(match.index),
			to: at(match.index + match[0].length)
		}));
	});
}

describe.each(Object.entries(CASES))('in %s', (name, [files, queries, scanners]) => {
	const check = (runs, more, test) =>
		fc.assert(fc.asyncProperty(files, queries, scanners, more, test), seeded(runs));

	it('Occur finds what a RegExp finds, and exports it as grep -n does', () =>
		check(500, fc.option(queries, { freq: 2 }), async (file, include, scanner, exclude) => {
			const filter = { include, exclude: exclude ?? undefined };
			const expected = matchingLines(file, filter);
			const hits = new Hits();
			await scanner.occur(file.text, filter, hits);
			expect(all(hits)).toEqual(hitsOf(expected));
			const rows = Buffer.from(await (await scanner.exportHits(file.text, hits)).arrayBuffer());
			expect(rows.toString()).toBe(expected.map(({ line, text }) => `${line}:${text}\n`).join(''));
			expect(scanner.index(file.text).indexed).toBe(file.bytes.length);
		}));

	it('Occur extends its hits as the text grows', () =>
		check(150, fc.nat(), async (file, include, scanner, cut) => {
			const { encoding, eol, bom } = file.text;
			const head = file.bytes.subarray(0, Math.max(bom, cut % (file.bytes.length + 1)));
			const hits = new Hits();
			await scanner.occur(textOf(head, encoding, eol, bom), { include }, hits);
			await scanner.occur(file.text, { include }, hits);
			expect(all(hits)).toEqual(hitsOf(matchingLines(file, { include })));
		}));

	it('a forward search finds the first match from any place', () =>
		check(300, fc.nat(), async (file, query, scanner, place) => {
			const from = place % (file.bytes.length + 1);
			const regexp = compileQuery(query);
			let expected;
			for (const { offset, content, text } of linesOf(file)) {
				const at = (position) => offset + byteOffset(content, file.text.encoding, position);
				let start = 0;
				while (start <= text.length && (at(start) < from || /^[\udc00-\udfff]/.test(text[start]))) {
					start++;
				}
				regexp.lastIndex = start;
				const match = regexp.exec(text);
				if (match) expected ??= { from: at(match.index), to: at(regexp.lastIndex) };
			}
			expect(await scanner.find(file.text, query, from, 1)).toEqual(expected);
		}));

	it('a backward search finds the last match before any place', () =>
		check(300, fc.nat(), async (file, query, scanner, place) => {
			const from = place % (file.bytes.length + 1);
			const expected = matchesOf(file, query).findLast((match) => match.from < from);
			const found = await scanner.find(file.text, query, from, -1);
			// Each fragment starts afresh, and so may find a match that overlaps the one before.
			if (name === 'whole lines' || !expected || found?.from === expected.from) {
				expect(found).toEqual(expected);
			} else expect(Math.abs(found.from - expected.from)).toBeLessThan(64);
		}));

	const templates = fc.constantFrom('', 'x', 'longer é', '<$&>', '$2$1', '$$1 $0 $10', '$<a>');

	it('Replace all changes the matches and no other byte', () =>
		check(400, fc.tuple(templates, fc.nat(), fc.nat()), async (file, query, scanner, more) => {
			const [template, a, b] = more;
			const { encoding } = file.text;
			fc.pre(model.fits(template, encoding));
			const { source, flags } = compileQuery(query);
			const parts = [];
			let copied = 0;
			let count = 0;
			for (const { offset, content, text } of linesOf(file)) {
				const at = (position) => offset + byteOffset(content, encoding, position);
				for (const match of text.matchAll(new RegExp(source, `${flags}d`))) {
					parts.push(file.bytes.subarray(copied, at(match.index)));
					// JavaScript expands the template, with a private character for each group.
					const groups = match.slice(1).map((_, i) => String.fromCharCode(0xe001 + i));
					const stand = new RegExp(`\ue000${groups.map((char) => `(?=.*(${char}))`).join('')}`);
					const expanded = query.regexp
						? `\ue000${groups.join('')}`.replace(stand, template).slice(0, -groups.length || 99)
						: template;
					for (const char of expanded) {
						const group = char.charCodeAt(0) - 0xe000;
						if (group < 0) parts.push(encode(char, encoding));
						else parts.push(file.bytes.subarray(...(match.indices[group] ?? [0, 0]).map(at)));
					}
					copied = at(match.index + match[0].length);
					count++;
				}
			}
			const expected = Buffer.concat([...parts, file.bytes.subarray(copied)]);

			const result = await scanner.replaceAll(file.text, query, template);
			expect(result.count).toBe(count);
			const replaced = openRecipe(structuredClone(result.recipe));
			const streamed = await new Response(replaced.stream(0, replaced.size)).arrayBuffer();
			expect(Buffer.from(streamed).toString('hex')).toBe(expected.toString('hex'));
			const [from, to] = [a, b].map((n) => n % (expected.length + 2)).sort((x, y) => x - y);
			expect(Buffer.from(await replaced.read(from, to))).toEqual(expected.subarray(from, to));
		}));
});

it('a byte search finds what Buffer finds, across line ends too', () =>
	fc.assert(
		fc.asyncProperty(
			model.files(200),
			model.scanners,
			fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 40 })),
			async ({ bytes, text }, scanner, [a, b, length]) => {
				const buffer = Buffer.from(bytes);
				const [start, from] = [a % (bytes.length + 1), b % (bytes.length + 1)];
				const needle = Uint8Array.from([...bytes, 7]).slice(start, start + (length % 7 || length));
				const range = (at) => (at < 0 ? undefined : { from: at, to: at + needle.length });
				expect(await scanner.findBytes(text.recipe, needle, from, 1)).toEqual(
					range(buffer.indexOf(needle, from))
				);
				expect(await scanner.findBytes(text.recipe, needle, from, -1)).toEqual(
					range(from === 0 ? -1 : buffer.lastIndexOf(needle, from - 1))
				);
			}
		),
		seeded(200)
	));
