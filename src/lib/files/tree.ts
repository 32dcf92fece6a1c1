// Read-only folders held in memory.
import { plainFile } from './blob';
import { readOnlyError } from './errors';
import { sortByName } from './names';
import type { Entry, Folder, Tree } from './types';

const treeEntry = (node: Tree | File): Entry =>
	'children' in node ? new TreeFolder(node) : plainFile(node);

export class TreeFolder implements Folder {
	readonly kind = 'folder';
	readonly writable = false;
	readonly name: string;

	constructor(readonly ref: Tree) {
		this.name = ref.name;
	}

	async list(): Promise<Entry[]> {
		return sortByName(Array.from(this.ref.children.values(), treeEntry));
	}

	async get(name: string): Promise<Entry | undefined> {
		const node = this.ref.children.get(name);
		return node && treeEntry(node);
	}

	async isSame(other: Folder): Promise<boolean> {
		return this.ref === other.ref;
	}

	async pathTo(other: Folder): Promise<string[] | undefined> {
		const stack: [Tree, string[]][] = [[this.ref, []]];
		for (let top = stack.pop(); top; top = stack.pop()) {
			const [tree, path] = top;
			if (tree === other.ref) return path;
			for (const [name, node] of tree.children) {
				if ('children' in node) stack.push([node, [...path, name]]);
			}
		}
	}

	writeFile(): Promise<never> {
		return Promise.reject(readOnlyError(this.name));
	}

	makeFolder(): Promise<never> {
		return Promise.reject(readOnlyError(this.name));
	}
}

/** A folder from `/`-separated paths and their contents. A path that ends in `/` is a folder. */
export function memoryFolder(name: string, files: Iterable<readonly [string, BlobPart]>): Folder {
	const root: Tree = { name, children: new Map() };
	for (const [path, content] of files) {
		const names = path.split('/');
		const last = names.pop()!;
		let tree = root;
		for (const name of names) {
			let next = tree.children.get(name);
			if (!next || !('children' in next)) {
				tree.children.set(name, (next = { name, children: new Map() }));
			}
			tree = next;
		}
		if (last === '') continue;
		const named = content instanceof File && content.name === last;
		tree.children.set(last, named ? content : new File([content], last));
	}
	return new TreeFolder(root);
}
