import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, type Encoding } from '../../../src/lib/files';
import {
	both,
	compare,
	Differences,
	engineOf,
	sidesOf,
	sumOf
} from '../../../src/lib/view/compare';
import { pointBefore, pointNear, rowsAfter } from '../../../src/lib/view/compare';
import { applied, rootOf } from './edit-support';

const SMALL = { least: 1024, most: 16 * 1024 };

async function compared(
	left: string | Buffer,
	right: string | Buffer,
	windows?,
	encoding: Encoding = 'utf-8'
) {
	const bytes = [left, right].map((text) =>
		Buffer.from(typeof text === 'string' ? encode(text, encoding) : text)
	);
	const sides = sidesOf(both((i) => ({ recipe: rootOf(bytes[i]), encoding, bom: 0, eol: '\n' })));
	const list = new Differences([0, 0]);
	const ends = both((i) => bytes[i].length);
	for await (const found of compare(engineOf(sides, windows), [0, 0], ends)) {
		for (const difference of found.differences) list.push(difference);
	}
	const all = Array.from({ length: list.length }, (_, i) => list.at(i)!);
	const edits = all.map(({ from, to }) => ({
		from: from[0],
		to: to[0],
		insert: bytes[1].subarray(from[1], to[1])
	}));
	expect(
		applied(bytes[0], edits).equals(bytes[1]),
		'copying all across makes the files equal'
	).toBe(true);
	const texts = all.map(({ from, to }) =>
		both((i) => new TextDecoder(encoding).decode(bytes[i].subarray(from[i], to[i])))
	);
	return { sides, list, texts, ends };
}

const lines = (name: string, from: number, to: number) =>
	Array.from(
		{ length: to - from },
		(_, i) => `${name} ${from + i} took ${((from + i) * 7919) % 997} ms\n`
	).join('');

test('equal files have no difference, even empty ones', async () => {
	expect((await compared('', '')).texts).toEqual([]);
	expect((await compared(lines('a', 0, 90_000), lines('a', 0, 90_000))).texts).toEqual([]);
});

test.each<Encoding>(['utf-8', 'utf-16le', 'utf-16be', 'shift_jis'])(
	'an added, a changed and a dropped line are three differences in %s',
	async (encoding) => {
		const [a, b, c, d] = [0, 1, 2, 3].map((n) => lines('上', 5000 * n, 5000 * (n + 1)));
		const { texts } = await compared(
			`${a}${b}old 上\n${c}gone\n${d}`,
			`${a}new\n${b}old 下\n${c}${d}`,
			undefined,
			encoding
		);
		expect(texts).toEqual([
			['', 'new\n'],
			['old 上\n', 'old 下\n'],
			['gone\n', '']
		]);
	}
);

test.each([
	['one', '', 'a\nb\n', [['', 'a\nb\n']]],
	['the last line end', 'a\nb', 'a\nb\n', [['b', 'b\n']]],
	['a tail', 'a\n', 'a\nb\n', [['', 'b\n']]],
	[
		'a line among equal ones',
		'same\n'.repeat(50_000),
		`${'same\n'.repeat(20_000)}x\n${'same\n'.repeat(30_000)}`,
		[['', 'x\n']]
	]
])('a file that lacks %s has one difference', async (_, left, right, expected) => {
	expect((await compared(left, right)).texts).toEqual(expected);
	expect((await compared(right, left)).texts).toEqual(expected.map((pair) => pair.toReversed()));
});

test('insertions and deletions of any size are one difference each', async () => {
	const sizes = fc.array(fc.tuple(fc.constantFrom(1, 30, 700, 9000), fc.constantFrom(0, 1, 2)), {
		maxLength: 3
	});
	const property = fc.asyncProperty(
		sizes,
		fc.constantFrom<Encoding>('utf-8', 'utf-16be'),
		async (changes, encoding) => {
			const files = ['', ''];
			const expected = changes.map(([size, kind], n) => {
				const pair = [0, 1].map((i) => (kind === 1 - i ? '' : lines(`only ${i}.${n}`, 0, size)));
				for (const i of [0, 1]) files[i] += pair[i] + lines(`both ${n}`, 0, 2000);
				return pair;
			});
			const { texts } = await compared(files[0], files[1], SMALL, encoding);
			expect(texts.map(String).join('|') === expected.map(String).join('|')).toBe(true);
		}
	);
	await fc.assert(property, { seed: 7, numRuns: 30, endOnFailure: true });
});

test('it finds its footing after megabytes that have blank and common lines too', async () => {
	const prose = (name, count) => lines(name, 0, count).replaceAll('0 ms\n', '0 ms\n\n}\n');
	const [head, tail] = [prose('head', 3000), prose('tail', 150_000)];
	const { texts } = await compared(
		`${head}${tail}x\n`,
		`${head}${prose('new', 250_000)}${tail}y\n`
	);
	expect(texts.map((pair) => pair.map((text) => text.slice(0, 5)))).toEqual([
		['', 'new 0'],
		['x\n', 'y\n']
	]);
});

test('changes beyond the first megabytes are found in any lane', async () => {
	const left = Buffer.alloc(30 * 2 ** 20, 'abcdefg\n');
	for (let at = 0; at < left.length; at += 512) left.write(at.toString(16), at);
	const places = [5, 13, 29].map((mib) => mib * 2 ** 20 + 8);
	const right = Buffer.from(left);
	for (const at of places) right.write('X', at);
	const { list } = await compared(left, right);
	expect(Array.from({ length: list.length }, (_, i) => list.at(i)!.from[1])).toEqual(places);
});

test('a change in a giant line stays small', async () => {
	const line = lines('é', 0, 40_000).replaceAll('\n', ' ');
	const { texts } = await compared(
		line,
		line.replace('é 9000 ', 'é nine thousand ').replace('é 30000 ', '')
	);
	expect(texts).toHaveLength(2);
	expect(texts.flat().join('').length).toBeLessThan(10_000);
	expect(texts.flat().join('')).not.toContain('\ufffd');
});

test('files with nothing in common are one difference', async () => {
	const { texts } = await compared(
		`${lines('a', 0, 5000)}end\n`,
		`${'b\n'.repeat(90_000)}end\n`,
		SMALL
	);
	expect(texts.map((pair) => pair.map((text) => text.length))).toEqual([
		[lines('a', 0, 5000).length, 180_000]
	]);
});

const word = fc.constantFrom(
	'a\n',
	'b\n',
	'\n',
	'c',
	'dé\r\n',
	'\0',
	'long '.repeat(500),
	lines('x', 0, 60)
);
const anyText = fc.array(word, { maxLength: 40, size: 'max' }).map((words) => words.join(''));

test('rows show all of any two files, and scrolling keeps the sides in step', async () => {
	const encodings = fc.constantFrom<Encoding>('utf-8', 'utf-16le');
	const property = fc.asyncProperty(
		anyText,
		anyText,
		encodings,
		fc.nat(),
		async (left, right, encoding, pick) => {
			const { sides, list, ends } = await compared(
				left,
				right,
				{ least: 256, most: 4096 },
				encoding
			);
			const rows = await rowsAfter(sides, list, [0, 0], 5000);
			const shown = both((i) =>
				rows.map(({ cells }) => (cells[i] ? cells[i].text + cells[i].end : '')).join('')
			);
			expect(shown).toEqual([left, right]);
			const back = await pointBefore(sides, list, ends, 1 + (pick % 9));
			for (const point of [back, await pointNear(sides, list, pick % (sumOf(ends) + 1))]) {
				for (const row of await rowsAfter(sides, list, point, 30)) {
					if (row.difference === undefined) expect(row.cells[0]).toEqual(row.cells[1]);
				}
			}
		}
	);
	await fc.assert(property, { seed: 8, numRuns: 100 });
});

test('scrolling back retraces the rows', async () => {
	const { sides, list } = await compared('a\nb\nc\nd\ne\nf\n', 'a\n1\n2\n3\nc\ne\nf\ng\n');
	const rows = await rowsAfter(sides, list, [0, 0], 99);
	expect(rows.map(({ cells }) => cells.map((cell) => cell?.text ?? '-').join(''))).toEqual(
		'aa b1 -2 -3 cc d- ee ff -g'.split(' ')
	);
	for (const [i, row] of rows.entries()) {
		for (let back = 0; back <= i + 1; back++) {
			expect(await pointBefore(sides, list, row.from, back)).toEqual(
				rows[Math.max(0, i - back)].from
			);
		}
	}
});

test('a difference that was copied across moves the later ones', async () => {
	const { list } = await compared('a\nb\nc\nd\n', 'a\nlonger\nc\nx\n');
	list.resolve(0, 0);
	expect([list.length, list.at(0)]).toEqual([1, { from: [11, 11], to: [13, 13] }]);
});
