import fc from 'fast-check';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { byCodePoint, entryOf, memoryFolder } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import { READ, SAMPLE, tryReading, tryWriting, WRITTEN } from '../../support/folders';
import { onDisk } from '../paths/support';

const folderOf = (files) => new NodeFolder(onDisk(files));
const names = async (folder) => (await folder.list()).map(({ name }) => name);

test('a folder on disk is read and written', async () => {
	const folder = folderOf(SAMPLE);
	expect(await tryReading(folder)).toEqual(READ);
	expect(await tryWriting(folder)).toEqual(WRITTEN);
});

test('a folder in memory is read, also by its ref, and refuses to be written', async () => {
	const folder = memoryFolder('root', Object.entries(SAMPLE));
	expect(await tryReading(folder)).toEqual(READ);
	expect(await tryReading(entryOf(folder.ref))).toEqual(READ);
	await expect(folder.makeFolder('x')).rejects.toThrow('root is open read-only');
	await expect(folder.writeFile('x', '')).rejects.toThrow('root is open read-only');
	const file = entryOf((await folder.get('b.txt')).ref);
	await expect(file.write('')).rejects.toThrow('b.txt is open read-only');
});

test('on disk, links are followed, and those that lead nowhere are left out', async () => {
	const folder = folderOf({ 'real/x': '' });
	for (const [name, target] of Object.entries({ link: 'real', broken: 'none', loop: 'loop' })) {
		fs.symlinkSync(target, join(folder.path, name));
	}
	expect(await names(folder)).toEqual(['link', 'real']);
	expect(await (await folder.get('link')).isSame(await folder.get('real'))).toBe(true);
});

test('a write replaces a link, and leaves its target alone', async () => {
	const folder = folderOf({ target: 'old' });
	fs.symlinkSync('target', join(folder.path, 'link'));
	await folder.writeFile('link', 'new');
	const read = (name) => fs.readFileSync(join(folder.path, name), 'utf8');
	expect([read('link'), read('target')]).toEqual(['new', 'old']);
});

test('a write that fails leaves nothing behind', async () => {
	const folder = folderOf({ 'taken/x': '' });
	await expect(folder.writeFile('taken', 'text')).rejects.toThrow('EISDIR');
	expect(await names(folder)).toEqual(['taken']);
});

test('names sort as their UTF-8 bytes do', () => {
	const name = fc.string({ unit: fc.constantFrom('a', 'B', 'é', '\uff5e', '😀', '😁', '𐀀') });
	const property = fc.property(name, name, (a, b) => {
		expect(Math.sign(byCodePoint(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
	});
	fc.assert(property, { seed: 1, numRuns: 500 });
});
