// Entries over Node's file system, for the command and for tests. Not part of index.ts.
import { randomUUID } from 'node:crypto';
import { openAsBlob } from 'node:fs';
import * as fs from 'node:fs/promises';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { blobSource } from './blob';
import { checkName, isPlainName, sortByName } from './names';
import type { Bytes, ByteSource, Entry, FileEntry, Folder } from './types';

export class NodeFile implements FileEntry {
	readonly kind = 'file';
	readonly writable = true;
	readonly name: string;

	constructor(readonly path: string) {
		this.name = basename(path);
	}

	async open(): Promise<ByteSource> {
		const { mtimeMs } = await fs.stat(this.path);
		const source = blobSource((await openAsBlob(this.path)) as Blob);
		return { ...source, name: this.name, modified: mtimeMs };
	}

	async write(data: Bytes | string): Promise<void> {
		const temporary = join(this.path, '..', `.fringe-${randomUUID()}`);
		try {
			await fs.writeFile(temporary, data);
			await fs.rename(temporary, this.path);
		} catch (error) {
			await fs.rm(temporary, { force: true });
			throw error;
		}
	}
}

export class NodeFolder implements Folder {
	readonly kind = 'folder';
	readonly writable = true;
	readonly name: string;

	constructor(readonly path: string) {
		this.name = basename(resolve(path));
	}

	async list(): Promise<Entry[]> {
		const found = await fs.readdir(this.path, { withFileTypes: true });
		const entries = await Promise.all(
			found.map((item) => {
				const path = join(this.path, item.name);
				return item.isFile() ? new NodeFile(path) : nodeEntry(path);
			})
		);
		return sortByName(entries.filter((entry) => entry !== undefined));
	}

	async get(name: string): Promise<Entry | undefined> {
		return isPlainName(name) ? nodeEntry(join(this.path, name)) : undefined;
	}

	async isSame(other: Folder): Promise<boolean> {
		return (await this.pathTo(other))?.length === 0;
	}

	realPath(): Promise<string> {
		return fs.realpath(this.path);
	}

	async pathTo(other: Folder): Promise<string[] | undefined> {
		if (!(other instanceof NodeFolder)) return undefined;
		const path = relative(await this.realPath(), await other.realPath());
		const names = path === '' ? [] : path.split(sep);
		return names[0] === '..' || isAbsolute(path) ? undefined : names;
	}

	async writeFile(name: string, data: Bytes | string): Promise<void> {
		checkName(name);
		await new NodeFile(join(this.path, name)).write(data);
	}

	async makeFolder(name: string): Promise<Folder> {
		checkName(name);
		await fs.mkdir(join(this.path, name), { recursive: true });
		return new NodeFolder(join(this.path, name));
	}
}

/** The file or folder at a path, following links; undefined for anything else or nothing. */
export async function nodeEntry(path: string): Promise<Entry | undefined> {
	const stats = await fs.stat(path).catch((error: NodeJS.ErrnoException) => {
		if (!['ENOENT', 'ENOTDIR', 'ELOOP'].includes(error.code ?? '')) throw error;
	});
	if (stats?.isDirectory()) return new NodeFolder(path);
	return stats?.isFile() ? new NodeFile(path) : undefined;
}
