// The file system that a script sees: the folder, read on demand, under a layer of writes.
import type { Entry, Folder } from '../../files';
import { LimitError, MAX_BYTES } from '../limits';
import type { World } from '../types';
import { toBinary, binaryUtf8 } from '../../files/bytes';
import { toText } from './bytes';
import { basename, below, dirname, resolvePath } from './paths';

export interface FileNode {
	kind: 'file';
	size: number;
	modified: number;
	/** Undefined for files on disk: browsers do not tell. */
	executable?: boolean;
	/** The target, for a symbolic link that is known to be there. */
	link?: string;
	read(): Promise<string>;
}

/** `made` marks a folder that holds nothing but what the script wrote. */
export type FsNode = FileNode | { kind: 'folder'; made?: boolean };

export class MemoryFile implements FileNode {
	readonly kind = 'file';
	modified = Date.now();
	executable?: boolean = false;
	link?: string;

	constructor(public data = '') {}

	get size(): number {
		return this.data.length;
	}

	async read(): Promise<string> {
		return this.data;
	}
}

/** What was found at a path, and the shortest way to tell whether that still holds. */
export interface Probe {
	found: boolean;
	holds(): Promise<boolean>;
}

const namesOf = (entries: Entry[]): string => entries.map(({ name }) => name).join('/');

/** Paths are absolute, resolved and in bytes. */
export class Files {
	readonly root: string;
	/** Everything that was looked at, by path in the folder. A final `/` stands for a listing. */
	readonly touched = new Map<string, Probe>();
	readonly #partial: boolean;
	/** Null marks what is known to be absent. */
	readonly #layer = new Map<string, FsNode | null>();
	readonly #entries = new Map<string, Promise<Entry | undefined>>();
	readonly #nodes = new Map<string, Promise<FsNode | undefined>>();

	constructor(
		readonly folder: Folder,
		{ root, drafts = {}, answers = [], partial = false }: Omit<World, 'base'>,
		/** Called for a path about which nothing can be known. */
		readonly onoutside: (path: string) => void = () => {}
	) {
		this.root = resolvePath('/', binaryUtf8(root));
		this.#partial = partial;
		for (const [path, text] of Object.entries(drafts)) {
			this.put(this.absolute(path), new MemoryFile(binaryUtf8(text)));
		}
		for (const { kind, subject, text, status, isFolder } of answers) {
			if (kind !== 'file') continue;
			const file = Object.assign(new MemoryFile(binaryUtf8(text)), { executable: true });
			this.put(binaryUtf8(subject), status !== 0 ? null : isFolder ? { kind: 'folder' } : file);
		}
	}

	put(path: string, node: FsNode | null): void {
		if (!node)
			for (const other of this.#layer.keys()) if (below(path, other)) this.#layer.delete(other);
		this.#layer.set(path, node);
	}

	/** Whether the script wrote this path, or the user told of it. */
	holds(path: string): boolean {
		return this.#layer.has(path) || this.#covered(path);
	}

	/** The path as the page shows it. */
	display(path: string): string {
		return toText(below(this.root, path) ?? path);
	}

	async stat(path: string): Promise<FsNode | undefined> {
		if (this.#layer.has(path)) return this.#layer.get(path) ?? undefined;
		if (this.#covered(path)) return undefined;
		const inside = below(this.root, path);
		if (inside === undefined) {
			if (below(path, this.root) || path === '/tmp') return { kind: 'folder' };
			return void this.onoutside(path);
		}
		if (!this.#nodes.has(path)) this.#nodes.set(path, this.#load(toText(inside)));
		const node = (await this.#nodes.get(path)) ?? (await this.#interpreter(path));
		if (!node && this.#partial) this.onoutside(path);
		return node;
	}

	/** The absolute path in bytes of a path as the page shows it. */
	absolute(shown: string): string {
		return resolvePath(this.root, binaryUtf8(shown));
	}

	/** The file at a path as the page shows it. */
	async file(shown: string): Promise<FileNode | undefined> {
		const node = await this.stat(this.absolute(shown));
		return node?.kind === 'file' ? node : undefined;
	}

	/** The names in a folder, in byte order. */
	async list(path: string): Promise<string[]> {
		const names = new Set<string>();
		const inside = below(this.root, path);
		if (this.#covered(`${path}/_`)) names.clear();
		else if (inside === undefined) this.onoutside(path);
		else {
			if (this.#partial) this.onoutside(path);
			const entry = await this.#entry(toText(inside));
			const entries = entry?.kind === 'folder' ? await entry.list() : [];
			if (entry?.kind === 'folder') {
				const holds = async () => namesOf(await entry.list()) === namesOf(entries);
				this.touched.set(`${toText(inside)}/`, { found: true, holds });
			}
			for (const { name } of entries) names.add(binaryUtf8(name));
		}
		for (const [other, node] of this.#layer) {
			if (dirname(other) === path) names[node ? 'add' : 'delete'](basename(other));
		}
		return [...names].sort();
	}

	/** Whether the layer replaces a folder above this path. */
	#covered(path: string): boolean {
		while (path !== '/') {
			const node = this.#layer.get((path = dirname(path)));
			if (node === null || (node && (node.kind === 'file' || node.made))) return true;
		}
		return false;
	}

	#entry(path: string): Promise<Entry | undefined> {
		if (path === '') return Promise.resolve(this.folder);
		if (!this.#entries.has(path)) {
			const parent = this.#entry(path.slice(0, Math.max(0, path.lastIndexOf('/'))));
			const child = async (above?: Entry): Promise<Entry | undefined> => {
				if (above?.kind !== 'folder') return undefined;
				const entry = await above.get(basename(path));
				const holds = async () => (await above.get(basename(path)))?.kind === entry?.kind;
				this.touched.set(path, { found: !!entry, holds });
				return entry;
			};
			this.#entries.set(path, parent.then(child));
		}
		return this.#entries.get(path)!;
	}

	async #load(path: string): Promise<FsNode | undefined> {
		const entry = await this.#entry(path);
		if (entry?.kind !== 'file') return entry && { kind: 'folder' };
		const source = await entry.open();
		const { size, modified } = source;
		const holds = () => entry.open().then((now) => now.size === size && now.modified === modified);
		this.touched.set(path, { found: true, holds });
		let content: Promise<string> | undefined;
		const read = async (): Promise<string> => {
			if (size > MAX_BYTES) throw new LimitError(`${path} is larger than ${MAX_BYTES >> 20} MiB`);
			return (content ??= source.read(0, size).then(toBinary));
		};
		return { kind: 'file', size, modified, read };
	}

	/** A virtualenv's `bin/python` is a link, which browsers hide; `pyvenv.cfg` tells of it. */
	async #interpreter(path: string): Promise<FileNode | undefined> {
		const [, venv, suffix] = /^(.*)\/bin\/python([\d.]*)$/.exec(path) ?? [];
		if (venv === undefined || below(this.root, venv) === undefined) return undefined;
		const config = await this.stat(`${venv}/pyvenv.cfg`);
		const text = config?.kind === 'file' ? await config.read() : '';
		const setting = (name: string) => new RegExp(`^${name} *= *(.*?)\\s*$`, 'm').exec(text)?.[1];
		const [major, minor] = setting('version(?:_info)?')?.split('.') ?? [];
		if (!setting('home') || !['', major, `${major}.${minor}`].includes(suffix)) return undefined;
		const link = setting('executable') ?? `${setting('home')}/python${major ?? ''}`;
		return Object.assign(new MemoryFile('\0'), { executable: true, link });
	}
}
