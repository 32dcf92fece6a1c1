import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { NodeFolder } from '../../../src/lib/files/node';
import { searchPath } from '../../../src/lib/paths/grep';
import { MAX_UNPACKED } from '../../../src/lib/paths/gzip';
import { MAX_SMALL_FILE } from '../../../src/lib/paths/read';
import { Shelf } from '../../../src/lib/paths/shelf';
import { fullName, onDisk, walked } from './support';

/** Walks a tree, and gives a function that searches it for `needle`. */
async function searcher(root, shelf) {
	const { cached } = await walked(new NodeFolder(root));
	return async (job = {}) => {
		const selections = cached.map((directory) => ({
			directory,
			names: directory.files,
			shelf: shelf?.below(directory.path)
		}));
		const results = [];
		const query = { pattern: 'needle', regexp: false, matchCase: true };
		await searchPath(selections, query, (result) => results.push(result), job);
		return results;
	};
}

const pathOf = ({ place }) => fullName(place).replace(/^.*?\//, '');
const kept = (results) => results.filter(({ kept }) => kept).map(pathOf);

test('files that are read together keep their own lines, in path order', async () => {
	const paths = Array.from({ length: 300 }, (_, i) => `${Math.floor(i / 100)}/${1000 + i}`);
	const files = Object.fromEntries(
		paths.map((path, i) => [path, `dle${'\n'.repeat(i)} needle nee`])
	);
	files['1/1150'] += '\n'.repeat(MAX_SMALL_FILE);
	const results = await (await searcher(onDisk({ ...files, '0/1000-empty': '' })))();
	const matched = results.filter(({ count }) => count > 0);
	expect(results).toHaveLength(301);
	expect(matched.map((file) => [pathOf(file), file.lines])).toMatchObject(
		paths.map((path, i) => [path, [{ line: i + 1 }]])
	);
});

test('a file that has vanished is reported, and the rest are searched', async () => {
	const root = onDisk({ a: 'needle', b: 'needle', c: 'needle' });
	const search = await searcher(root);
	rmSync(join(root, 'b'));
	expect((await search()).map(({ count, error }) => error ?? count)).toEqual([
		'Could not use b: it was moved or deleted.',
		1,
		1
	]);
});

test('.gz files are binary unless unpacked, and bad ones are named', async () => {
	const search = await searcher(
		onDisk({
			'a.el.gz': gzipSync('one\nneedle'),
			'b.GZ': gzipSync(`${'\n'.repeat(MAX_SMALL_FILE)}needle`),
			'cut.gz': gzipSync('needle').subarray(0, 14),
			'huge.gz': gzipSync(Buffer.alloc(MAX_UNPACKED + 1), { level: 1 })
		})
	);
	expect((await search()).map(({ binary }) => binary)).toEqual([true, true, true, true]);
	const outcomes = (await search({ gzip: true })).map(({ error, lines }) => error ?? lines[0].line);
	expect(outcomes.toSorted()).toEqual([
		2,
		MAX_SMALL_FILE + 1,
		'cut.gz is not a single, whole gzip stream.',
		'huge.gz unpacks to more than 64 MiB.'
	]);
});

test('a shelf serves files until it is told to forget them', async () => {
	const shelf = new Shelf();
	const root = onDisk({ a: '', 'd/b': '', 'd/e/c': '' });
	const search = await searcher(root, shelf);
	expect(kept(await search())).toEqual([]);
	expect(kept(await search())).toEqual(['a', 'd/b', 'd/e/c']);

	writeFileSync(join(root, 'd/b'), 'needle');
	shelf.forget(['d', 'b']);
	shelf.forget(['none', 'a']);
	const results = await search();
	expect(kept(results)).toEqual(['a', 'd/e/c']);
	expect(results.map(({ count }) => count)).toEqual([0, 1, 0]);

	shelf.forget(['d']);
	expect(kept(await search())).toEqual(['a']);
	shelf.forget([]);
	expect(kept(await search())).toEqual([]);
});

test('a file that changes while it is read is not kept', async () => {
	const shelf = new Shelf();
	const search = await searcher(onDisk({ a: '', b: '' }), shelf);
	const slot = shelf.slot.bind(shelf);
	shelf.slot = (name) => {
		if (name === 'b') queueMicrotask(() => shelf.forget(['b']));
		return slot(name);
	};
	await search();
	expect(kept(await search())).toEqual(['a']);
});

test('a shelf keeps no more than it has room for', async () => {
	const search = await searcher(onDisk({ a: '123', b: '456', c: '7' }), new Shelf({ bytes: 4 }));
	await search();
	expect(kept(await search())).toEqual(['a', 'c']);
});
