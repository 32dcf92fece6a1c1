import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NodeFolder } from '../../../src/lib/files/node';
import { walkFiles } from '../../../src/lib/paths';
import { collect, inMemory, onDisk } from './support';

const project = inMemory('project', ['z', 'a/b/c', 'a/x', '.git/HEAD', 'B/y']);

const paths = async (...args) => (await collect(walkFiles(...args))).map(({ path }) => path);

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
	const dir = onDisk({ 'a/b/file': '', 'z/last': '' });
	symlinkSync(dir, join(dir, 'a/up'));
	symlinkSync(join(dir, 'a'), join(dir, 'a/b/up'));
	symlinkSync(join(dir, 'a'), join(dir, 'twin'));
	expect(await paths(new NodeFolder(dir))).toEqual(['a/b/file', 'z/last']);
});
