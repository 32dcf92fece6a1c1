import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { memoryFolder } from '../../../src/lib/files';
import { PathIterator } from '../../../src/lib/paths';
import { writeTree } from '../../support/disk';

/** A tree on disk that lasts for one test. */
export function onDisk(files) {
	const dir = writeTree(mkdtempSync(join(tmpdir(), 'fringe-')), files);
	onTestFinished(() => rmSync(dir, { recursive: true }));
	return dir;
}

/** A folder of empty files. */
export const inMemory = (name, paths) =>
	memoryFolder(
		name,
		paths.map((path) => [path, ''])
	);

export async function collect(iterable) {
	const items = [];
	for await (const item of iterable) items.push(item);
	return items;
}

/** An iterator over recursive roots, after its first pass. */
export async function walked(...folders) {
	const iterator = new PathIterator({ recursive: folders.map((folder) => ({ folder })) });
	await collect(iterator);
	return iterator;
}

export const fullName = ({ directory, name }) => directory.name + name;
