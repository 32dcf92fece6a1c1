import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { memoryFolder } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import { walkFiles } from '../../../src/lib/paths';
import { writeTree } from '../../support/disk';

const project = memoryFolder(
	'project',
	['z', 'a/b/c', 'a/x', '.git/HEAD', 'B/y'].map((path) => [path, ''])
);

async function paths(...args) {
	const found = [];
	for await (const { path } of walkFiles(...args)) found.push(path);
	return found;
}

test('files come by folder, without those of version control', async () => {
	expect(await paths(project)).toEqual(['z', 'B/y', 'a/x', 'a/b/c']);
});

test('ignore gets relative paths of files and folders, and replaces the default', async () => {
	const ignore = (path) => path === 'a/b' || path === 'B/y';
	expect(await paths(project, { ignore })).toEqual(['z', '.git/HEAD', 'a/x']);
});

test('an abort ends the walk', async () => {
	const controller = new AbortController();
	const files = walkFiles(project, { signal: controller.signal });
	await files.next();
	controller.abort();
	await expect(files.next()).rejects.toMatchObject({ name: 'AbortError' });
});

test('links that loop or lead to a folder seen before add nothing', async () => {
	const dir = writeTree(mkdtempSync(join(tmpdir(), 'fringe-')), { 'a/b/file': '', 'z/last': '' });
	onTestFinished(() => rmSync(dir, { recursive: true }));
	symlinkSync(dir, join(dir, 'a/up'));
	symlinkSync(join(dir, 'a'), join(dir, 'a/b/up'));
	symlinkSync(join(dir, 'a'), join(dir, 'twin'));
	expect(await paths(new NodeFolder(dir))).toEqual(['a/b/file', 'z/last']);
});
