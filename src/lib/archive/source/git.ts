// Reads branches straight from a repository's objects. No program runs, and nothing is written.
import { Buffer } from 'buffer';
import git, { type PromiseFsClient } from 'isomorphic-git';
import { decode, entryAt, memoryFolder, readBytes, type Bytes, type Folder } from '../../files';
import { mapPooled } from '../pool';

/** Bytes in one pack file, which is read into memory whole. */
export const MAX_PACK = 2 ** 31 - 1;
/** Links that lead to further links are followed this many times. */
const MAX_LINKS = 8;
const LINK = '120000';

// isomorphic-git counts on Node's global.
globalThis.Buffer ??= Buffer;

/** The read-only file system that isomorphic-git needs, with `folder` as its root. */
function fileSystem(folder: Folder): PromiseFsClient {
	async function find(path = '', kind?: 'file' | 'folder') {
		const entry = await entryAt(folder, path);
		if (entry && entry.kind === (kind ?? entry.kind)) return entry;
		throw Object.assign(new Error(`There is no ${path}.`), { code: 'ENOENT' });
	}
	async function readFile(path: string, options?: string | { encoding?: string }) {
		const file = await find(path, 'file');
		const bytes = await readBytes(file as Exclude<typeof file, Folder>, MAX_PACK);
		const asText = typeof options === 'string' || options?.encoding;
		return asText ? decode(bytes, 'utf-8') : bytes.buffer;
	}
	async function stat(path: string) {
		const { kind } = await find(path);
		const is = (wanted: string) => () => kind === wanted;
		return { isFile: is('file'), isDirectory: is('folder'), isSymbolicLink: is('link') };
	}
	async function readdir(path: string) {
		return (await ((await find(path, 'folder')) as Folder).list()).map(({ name }) => name);
	}
	const no = () => Promise.reject(new Error('The repository is open read-only.'));
	const writes = { writeFile: no, unlink: no, mkdir: no, rmdir: no, readlink: no, symlink: no };
	return { promises: { readFile, readdir, stat, lstat: stat, ...writes } };
}

/** Replaces each link by what it points to, as `tar -h` does. A link to nothing is left out. */
function followLinks(files: Map<string, Bytes>, links: Map<string, string>): void {
	for (let round = 0; round < MAX_LINKS; round++) {
		for (const [path, target] of links) {
			const names = path.split('/').slice(0, -1);
			for (const name of target.split('/')) {
				if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
				else if (name && name !== '.') names.push(name);
			}
			const to = names.join('/');
			if (target.startsWith('/') || `${path}/`.startsWith(`${to}/`)) continue;
			for (const [found, data] of [...files]) {
				if (!`${found}/`.startsWith(`${to}/`)) continue;
				files.set(path + found.slice(to.length), data);
				links.delete(path);
			}
		}
	}
}

export class Repository {
	readonly #options;
	#remotes: Promise<string[]> | undefined;

	/** @param folder The `.git` folder. */
	constructor(folder: Folder) {
		this.#options = { fs: fileSystem(folder), gitdir: '/', cache: {} };
	}

	/** The files of a local branch, or else of a remote's. Undefined if there is neither. */
	async branch(branch: string, name: string): Promise<Folder | undefined> {
		this.#remotes ??= git.listRemotes(this.#options).then((all) => all.map((r) => r.remote));
		const remotes = new Set(['origin', ...(await this.#remotes)]);
		for (const where of ['heads', ...[...remotes].map((remote) => `remotes/${remote}`)]) {
			const ref = `refs/${where}/${branch}`;
			const commit = await git.resolveRef({ ...this.#options, ref }).catch((error) => {
				if (!(error instanceof git.Errors.NotFoundError)) throw error;
			});
			if (!commit) continue;
			return this.#checkOut(commit, name).catch((cause) => {
				throw new Error(`The branch ${branch} is unreadable: ${cause.message}`, { cause });
			});
		}
	}

	async #checkOut(commit: string, name: string): Promise<Folder> {
		const files = new Map<string, Bytes>();
		const links = new Map<string, string>();
		const read = async (oid: string, folder: string): Promise<void> => {
			const { tree } = await git.readTree({ ...this.#options, oid });
			for (const { type, oid, path } of tree) {
				if (type === 'tree') await read(oid, `${folder}${path}/`);
			}
			const blobs = tree.filter(({ type }) => type === 'blob');
			await mapPooled(blobs, async ({ oid, path, mode }) => {
				const { blob } = await git.readBlob({ ...this.#options, oid });
				if (mode === LINK) links.set(folder + path, decode(blob, 'utf-8'));
				else files.set(folder + path, blob as Bytes);
			});
		};
		await read(commit, '');
		followLinks(files, links);
		return memoryFolder(name, files);
	}
}
