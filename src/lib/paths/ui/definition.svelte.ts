import { quickFolder } from '../../files/quick';
import type { Folder } from '../../files/types';
import { isGranted, reopen, storeEntry, type StoredEntry } from '../../store';
import { DEFAULT_RULES, type Rules } from '../rules';
import type { Location } from '../types';
import type { StoredPath } from './records';

let nextId = 0;

/** A folder that the user picked. */
export class Source {
	readonly id = nextId++;
	/** Absent while the browser does not allow access. */
	folder = $state.raw<Folder>();
	/** Where it is on disk, for the `load-path` form. */
	place = $state('');
	stored: StoredEntry;

	constructor(stored: StoredEntry, place = '') {
		this.stored = stored;
		this.place = place;
	}

	get name(): string {
		return this.stored.name;
	}

	/** Whether the browser can be asked for access. If not, the folder must be picked again. */
	get lasting(): boolean {
		return 'requestPermission' in this.stored;
	}

	use(folder: Folder): void {
		this.folder = folder;
		this.stored = storeEntry(folder);
	}

	/** Brings `folder` in line with what the browser allows now, without asking the user. */
	async check(): Promise<void> {
		if (!this.lasting) return;
		if (await isGranted(this.stored)) await this.allow();
		else this.folder = undefined;
	}

	/** May ask the user, so call it from a click or key. */
	async allow(): Promise<void> {
		const folder = await reopen(this.stored);
		if (folder.kind === 'folder') this.folder ??= folder;
	}
}

export interface Member {
	readonly source: Source;
	/** Below the source: empty, or with a final slash. */
	readonly path: string;
	readonly recursive: boolean;
}

/** The locations that a definition gives the iterator. */
export interface SourcedLocation extends Location {
	readonly source: Source;
}

/** The path as the user builds it. */
export class Definition {
	members = $state.raw<readonly Member[]>([]);
	rules = $state.raw<Rules>(DEFAULT_RULES);
	readonly sources = $derived([...new Set(this.members.map(({ source }) => source))]);

	/** A source's name, numbered as Emacs numbers buffers if an earlier one has it too. */
	labelOf(source: Source): string {
		const rank = this.sources.filter(({ name }) => name === source.name).indexOf(source);
		return rank > 0 ? `${source.name}<${rank + 1}>` : source.name;
	}

	/** The source that is this folder, or is waiting for a folder of its name. */
	async sourceOf(folder: Folder): Promise<Source | undefined> {
		for (const source of this.sources) {
			if (await source.folder?.isSame(folder).catch(() => false)) return source;
		}
		return this.sources.find((source) => !source.folder && source.name === folder.name);
	}

	/** Adds a recursive root, unless the folder is in the path or only gives back a lost source. */
	async addFolder(folder: Folder, path = ''): Promise<void> {
		const known = await this.sourceOf(folder);
		const source = known ?? new Source(storeEntry(folder));
		const lost = known && !known.folder;
		source.use(folder);
		if (!lost) this.add({ source, path, recursive: true });
	}

	add(member: Member): void {
		if (this.members.some(({ source, path }) => source === member.source && path === member.path))
			return;
		this.members = [...this.members, member];
	}

	move(index: number, to: number): void {
		if (!(to in this.members)) return;
		this.members = this.members.toSpliced(index, 1).toSpliced(to, 0, this.members[index]);
	}

	locations(recursive: boolean): SourcedLocation[] {
		return this.members.flatMap(({ source, path, ...member }) =>
			source.folder && member.recursive === recursive
				? { source, path, folder: quickFolder(source.folder), label: this.labelOf(source) }
				: []
		);
	}

	toRecord(): StoredPath {
		const { sources, members, rules } = this;
		return {
			folders: sources.map(({ stored, place }) => ({ entry: stored, place })),
			members: members.map(({ source, ...rest }) => ({ folder: sources.indexOf(source), ...rest })),
			rules,
			saved: Date.now()
		};
	}

	load({ folders, members, rules }: StoredPath): void {
		const sources = folders.map(({ entry, place }) => new Source(entry, place));
		this.members = members.map(({ folder, ...rest }) => ({ source: sources[folder], ...rest }));
		this.rules = rules;
	}
}
