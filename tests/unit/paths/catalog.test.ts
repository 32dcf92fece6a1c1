import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Catalog } from '../../../src/lib/paths/catalog';
import { matchedRanges } from '../../../src/lib/paths/fuzzy';
import { Outline } from '../../../src/lib/paths/outline';
import { fullName, inMemory, walked } from './support';

async function filled(index, paths) {
	for (const listing of (await walked(inMemory('r', paths))).cached) index.add(listing);
	return index;
}

async function find(query, paths) {
	const catalog = await filled(new Catalog(), paths);
	return catalog.find(query).map((id) => fullName(catalog.at(id)).slice(2));
}

test('whole names come first, then prefixes, words, parts, scattered letters and folders', async () => {
	const best = [
		'z/org',
		'z/org.el',
		'org-id.el',
		'org-agenda.el',
		'ox-org.el',
		'forge.el',
		'orange.el',
		'org/x.el'
	];
	expect(await find('org', [...best, 'gro.el'])).toEqual(best);
});

test('a slash or a second word narrows by folder', async () => {
	const paths = ['lib/index.ts', 'test/index.ts', 'test/other.ts'];
	expect(await find('test/ind', paths)).toEqual(['test/index.ts']);
	expect(await find('index lib', paths)).toEqual(['lib/index.ts']);
	expect(await find('test/', paths)).toEqual(['test/index.ts', 'test/other.ts']);
});

test('case, accents and composition do not matter', async () => {
	const paths = ['Re\u0301sume\u0301.txt', 'résumé.md', '한글.txt'.normalize('NFD')];
	expect(await find('RESUMÉ', paths)).toEqual([paths[1], paths[0]]);
	expect(await find('한글', paths)).toEqual([paths[2]]);
});

test('it finds just the files whose full name has the letters of each word in order', () => {
	const name = fc.string({ unit: fc.constantFrom(...'abc-1'), minLength: 1, maxLength: 4 });
	const paths = fc.uniqueArray(
		fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => `${names.join('/')}.f`)
	);
	const query = fc.string({ unit: fc.constantFrom(...'abc-1/ '), maxLength: 6 });
	return fc.assert(
		fc.asyncProperty(paths, query, async (paths, query) => {
			const patterns = query.split(' ').map((word) => new RegExp([...word].join('.*')));
			const expected = paths.filter((path) =>
				patterns.every((pattern) => pattern.test(`r/${path}`))
			);
			const catalog = await filled(new Catalog(), paths);
			// Each query narrows the one before, as in typing.
			for (let typed = 1; typed < query.length; typed++) catalog.find(query.slice(0, typed));
			const found = catalog.find(query).map((id) => fullName(catalog.at(id)).slice(2));
			expect(found.sort()).toEqual(expected.sort());
		}),
		{ seed: 4, numRuns: 500 }
	);
});

test('equal names are told apart by as few folders as will do', async () => {
	const catalog = await filled(new Catalog(), [
		'only',
		'x',
		'a/src/x',
		'b/src/x',
		'b/test/x',
		'r/x',
		'z/X'
	]);
	expect(catalog.find('').map((id) => catalog.distinction(catalog.at(id)))).toEqual([
		'',
		'r',
		'a/src',
		'b/src',
		'test',
		'r/r',
		''
	]);
});

test('highlights cover a run where there is one, else single letters', () => {
	expect(matchedRanges(['mode', 'lg', 'zz'], 'Log-Mode.el')).toEqual([
		[4, 8],
		[0, 1],
		[2, 3]
	]);
	expect(matchedRanges(['a', 'b/c'], 'ab/x/ac')).toEqual([
		[5, 6],
		[1, 3],
		[6, 7]
	]);
});

test('the outline counts what is below each row, and folds it away', async () => {
	const outline = await filled(new Outline(), ['x', 'a/x', 'a/b/x', 'a/b/y', 'c/']);
	const show = (rows) =>
		rows.map(({ depth, title, below, files }) => `${depth} ${title} ${below} ${files}`);
	expect(show(outline.rows)).toEqual(['0 r/ 3 4', '1 a/ 1 3', '2 b/ 0 2', '1 c/ 0 0']);
	expect(show(outline.visible(new Set(['r/a/'])))).toEqual(['0 r/ 3 4', '1 a/ 1 3', '1 c/ 0 0']);
});
