// The browser's kinds of Folder, on a real drop.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../scripts/shell.js';
import { READ, SAMPLE, WRITTEN } from '../support/folders';
import { drop, expect, test, visit, withoutHandles, writeTree } from '../support/test';

let bundle;
test.beforeAll(async () => {
	const lib = { entry: join(ROOT, 'tests/support/folders.ts'), name: 'folders', formats: ['iife'] };
	const [{ output }] = await build({
		configFile: false,
		logLevel: 'error',
		build: { lib, write: false }
	});
	bundle = `${output[0].code}; void (window.folders = folders)`;
});

/** Drops a folder past the page's own listener, as `window.root`. */
async function dropFolder(page, path) {
	await visit(page, '');
	await page.evaluate(bundle);
	await page.evaluate(() => {
		const ondrop = async (event) => {
			event.preventDefault();
			event.stopImmediatePropagation();
			[window.root] = await folders.droppedEntries(event.dataTransfer);
		};
		addEventListener('drop', ondrop, true);
	});
	await drop(page, path);
	await expect.poll(() => page.evaluate(() => !!window.root)).toBe(true);
}

test('a dropped folder reads the same by handle, by ref, quickly and without handles', async ({
	page,
	dir
}) => {
	const path = writeTree(join(dir, 'root'), SAMPLE);
	await dropFolder(page, path);
	const readings = await page.evaluate(() => {
		const { entryOf, quickFolder, tryReading } = folders;
		return Promise.all(
			[root, entryOf(structuredClone(root.ref)), quickFolder(root)].map(tryReading)
		);
	});
	expect(readings).toEqual([READ, READ, READ]);

	await withoutHandles(page);
	await dropFolder(page, path);
	expect(await page.evaluate(() => folders.tryReading(root))).toEqual(READ);
	expect(await page.evaluate(() => root.writable)).toBe(false);
});

test('handles write to the disk, and the quick listing shows what they hide', async ({
	page,
	dir
}) => {
	const many = Array.from({ length: 250 }, (_, i) => [`many/${i}`, '']);
	const files = { 'notes~': 'old', 'con/x': '', 'a\\b': 'odd', ...Object.fromEntries(many) };
	await dropFolder(page, writeTree(join(dir, 'root'), files));
	const seen = await page.evaluate(async () => {
		const quick = folders.quickFolder(root);
		const names = async (folder) => (await folder.list()).map(({ name }) => name);
		const text = async (name) => (await (await quick.get(name)).open()).blob.text();
		const hidden = await quick.get('con');
		return {
			handles: await names(root),
			quick: await names(quick),
			many: (await names(await quick.get('many'))).length,
			texts: [await text('notes~'), await text('a\\b')],
			hidden: [await names(hidden), await hidden.isSame(await quick.get('con'))],
			same: [await root.isSame(quick), await quick.isSame(root)]
		};
	});
	expect(seen).toEqual({
		handles: ['many'],
		quick: ['a\\b', 'con', 'many', 'notes~'],
		many: 250,
		texts: ['old', 'odd'],
		hidden: [['x'], true],
		same: [true, true]
	});
	expect(await page.evaluate(() => folders.tryWriting(root))).toEqual(WRITTEN);
	expect(readFileSync(join(dir, 'root/made/new.txt'), 'utf8')).toBe('second');
});
