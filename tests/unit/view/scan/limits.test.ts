// Texts and patterns too large for the random tests: each overflows one table of the fast path.
import { describe, expect, it } from 'vitest';
import { encode } from '../../../../src/lib/files';
import { compileQuery, Hits, Scanner, scanner } from '../../../../src/lib/view';
import { openRecipe } from '../../../../src/lib/view/recipe';
import { MAX_WHOLE_LINE } from '../../../../src/lib/view/scan/sizes';
import { all, literal, regexp, textOf } from './model';

let state = 1;
const below = (n) => (state = (state * 48271) % 2147483647) % n;
const word = (letters, length) =>
	Array.from({ length }, () => letters[below(letters.length)]).join('');
const linesFrom = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const HAN = linesFrom(200, (i) => String.fromCharCode(0x4e00 + i));
const IDS = linesFrom(300, () => word('0123456789abcdef', 12));
const LOG = linesFrom(9000, (i) => `${i} ${word(['GET ', 'put ', 'ſ', 'Köln ', '🌋', 'a=1 '], 9)}`);
const pairs = linesFrom(3000, () => word('ab', 24));
const ids = linesFrom(600, (i) => `id ${i % 2 ? IDS[i >> 1] : word('abc123', 12)};`);

const CASES = {
	'more states than the automaton holds': [pairs, regexp('a[ab]{13}b$')],
	'more classes than it holds': [linesFrom(400, () => word(HAN, 3)), regexp(HAN.join('.|'))],
	'more needles than buckets': [ids, regexp(IDS.slice(0, 20).join('|'), false)],
	'more alternatives than needles or a program': [ids, regexp(IDS.join('|'))],
	'a literal longer than a needle': [
		linesFrom(50, () => 'x'.repeat(70) + word('yz', 1)),
		literal(`${'x'.repeat(70)}y`)
	],
	'a count above the automaton’s': [
		linesFrom(40, (i) => `<${'a'.repeat(280 + i)}>`),
		regexp('<a{300,310}>')
	],
	'more steps than it takes': [pairs.slice(0, 99), regexp('((a|b){1,200}c){200}|aaaaaa')],
	'deeper backtracking than the stack': [['a'.repeat(100_000) + 'b', 'ac'], regexp('^(a*)b')],
	'more matches in a line than are listed at once': [['ab'.repeat(70_000)], regexp('(a)')],
	'a hit on nearly every line': [LOG, literal('get', false)],
	'groups by number and name': [LOG, regexp('(?<key>\\w+)=(\\d)?|\\bk(ö)ln', false)],
	'a lazy group in a loop': [LOG, regexp('(?:(GET )|(put ))+?a')],
	'groups after a negative look-ahead': [LOG, regexp('(?!(p))(\\w)=')],
	'look-around beside a literal': [LOG, regexp('(?<=put )GET(?= a=)')]
};
const TEMPLATE = '[$2|$<key>|$1|$&|$$]';

describe.each(['utf-8', 'utf-16be'])('in %s', (encoding) => {
	async function replaced(text, query, template) {
		const source = openRecipe((await scanner.replaceAll(text, query, template)).recipe);
		return new TextDecoder(encoding).decode(await source.read(0, source.size));
	}

	it.each(Object.entries(CASES))('%s', async (_name, [lines, query]) => {
		const text = textOf(encode(lines.join('\r\n') + '\r\n', encoding), encoding, '\r\n');
		const pattern = compileQuery(query);
		const hits = new Hits();
		await scanner.occur(text, { include: query }, hits);
		const expected = lines.flatMap((line, i) => (line.search(pattern) < 0 ? [] : i + 1));
		expect(expected).not.toEqual([]);
		expect(all(hits).map(({ line }) => line)).toEqual(expected);

		const changed = lines.map((line) =>
			line.replace(pattern, query.regexp ? TEMPLATE : () => TEMPLATE)
		);
		expect((await replaced(text, query, TEMPLATE)) === changed.join('\r\n') + '\r\n').toBe(true);
	});

	it("$` and $' are the rest of the line", async () => {
		const text = textOf(encode('x\r\né-b\r\n🌋-\r\na-z', encoding), encoding, '\r\n');
		expect(await replaced(text, regexp('-'), "($'$`)")).toBe('x\r\né(bé)b\r\n🌋(🌋)\r\na(za)z');
	});
});

it('a line longer than MAX_WHOLE_LINE is searched to its end, and is one hit', async () => {
	const text = textOf(`one\nneedle${'é,'.repeat(MAX_WHOLE_LINE / 2)}needle\nneedle`);
	const size = text.recipe.blob.size;
	const hits = new Hits();
	await scanner.occur(text, { include: regexp('^needle|needle$') }, hits);
	expect(all(hits).map(({ line }) => line)).toEqual([2, 3]);
	const last = { from: size - 13, to: size - 7 };
	expect(await scanner.find(text, literal('needle'), 5, 1)).toEqual(last);
	expect(await scanner.find(text, literal('needle'), last.from, -1)).toEqual({ from: 4, to: 10 });
	expect((await scanner.replaceAll(text, regexp('^.|.$'), '')).count).toBe(6);
});

it('a search outlasts the snapshot of a file that has grown', async () => {
	const content = `${'-'.repeat(1023)}\n`.repeat(20_000) + 'needle\n';
	const stale = new Blob([content]);
	const refuse = () => Promise.reject(new DOMException('stale', 'NotReadableError'));
	stale.slice = () => ({
		arrayBuffer: refuse,
		stream: () => new ReadableStream({ type: 'bytes', pull: refuse })
	});
	const handle = { getFile: async () => new Blob([content, 'needle\n']) };
	const marks = { head: encode('--', 'utf-8'), tail: encode('e\n', 'utf-8') };
	const text = { ...textOf(''), recipe: { kind: 'blob', blob: stale, handle, marks } };
	const hits = new Hits();
	await scanner.occur(text, { include: literal('needle') }, hits);
	expect(all(hits)).toEqual([{ line: 20_001, offset: 20_480_000 }]);
});

it('an empty file has no lines and no matches', async () => {
	const text = textOf('');
	const hits = new Hits();
	await scanner.occur(text, { include: regexp('^') }, hits);
	expect(hits.length).toBe(0);
	expect(await scanner.find(text, regexp('^'), 0, 1)).toBeUndefined();
	expect((await scanner.replaceAll(text, regexp('^'), 'x')).count).toBe(0);
});

it('an invalid regexp and a replacement that does not fit are refused by name', async () => {
	await expect(scanner.find(textOf('a'), regexp('a('), 0, 1)).rejects.toThrow(
		'Invalid regexp /a(/: unterminated group.'
	);
	await expect(scanner.replaceAll(textOf('a', 'windows-1252'), literal('a'), '東')).rejects.toThrow(
		'Windows-1252 cannot hold the character "東" (U+6771).'
	);
});

it('a cancelled Occur keeps its hits, and goes on from there', async () => {
	const small = new Scanner({ task: 4096, part: 512, chunk: 128, line: 1024, reach: 64 });
	const text = textOf('hit\nmiss\n'.repeat(5000));
	const filter = { include: literal('hit') };
	const hits = new Hits();
	const controller = new AbortController();
	const job = { signal: controller.signal, onhits: () => controller.abort() };
	await expect(small.occur(text, filter, hits, job)).rejects.toMatchObject({ name: 'AbortError' });
	expect(hits.length).toBeGreaterThan(0);
	expect(hits.length).toBeLessThan(5000);
	await small.occur(text, filter, hits);
	expect(all(hits)).toEqual(linesFrom(5000, (i) => ({ line: 2 * i + 1, offset: 9 * i })));
});

it('many files are answered in order, each in its own encoding', async () => {
	const files = [
		encode('\ufeffnone\r\nKÖLN\r\n', 'utf-16le'),
		new File([encode('Köln', 'windows-1252')], 'latin'),
		new File(['köln\0'], 'binary'),
		new File([`${'-\n'.repeat(MAX_WHOLE_LINE / 2)}köln 1\nköln 2\n`], 'large'),
		...linesFrom(40, (i) => encode(`köln ${i}`, 'utf-8'))
	];
	const results = [];
	await scanner.searchFiles(files, literal('köln', false), (one) => results.push(one), {
		maxLines: 1
	});
	const found = (index, count, line, offset, text) => ({
		index,
		count,
		binary: false,
		lines: [{ line, offset, text }]
	});
	expect(results).toEqual([
		found(0, 1, 2, 14, 'KÖLN'),
		found(1, 1, 1, 0, 'Köln'),
		{ index: 2, count: 0, binary: true, lines: [] },
		found(3, 2, MAX_WHOLE_LINE / 2 + 1, MAX_WHOLE_LINE, 'köln 1'),
		...linesFrom(40, (i) => found(4 + i, 1, 1, 0, `köln ${i}`))
	]);
});
