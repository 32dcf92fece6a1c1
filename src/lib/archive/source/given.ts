// What a user gives, before any package in it is read.
import { sortByName, type Entry, type Folder } from '../../files';
import { TreeFolder } from '../../files/tree';
import { INDEX } from '../names';

/** Files and folders that were given together, as one read-only folder. */
class Group extends TreeFolder {
	readonly #entries: Entry[];

	constructor(entries: Entry[]) {
		super({ name: 'selection', children: new Map() });
		this.#entries = sortByName([...entries]);
	}

	override async list(): Promise<Entry[]> {
		return [...this.#entries];
	}

	override async get(name: string): Promise<Entry | undefined> {
		return this.#entries.find((entry) => entry.name === name);
	}
}

/** The source that a drop of one or more entries stands for. */
export function sourceOf(entries: Entry[]): Entry {
	return entries.length === 1 ? entries[0] : new Group(entries);
}

/** A tree may keep an index beside its packages, and is still a source. */
export async function isArchive(folder: Folder): Promise<boolean> {
	return !!(await folder.get(INDEX)) && !(await folder.get('packages'));
}
