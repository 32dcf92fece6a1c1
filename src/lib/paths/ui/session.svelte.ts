import type { Entry } from '../../files/types';
import { Activity, type RunningJob } from '../../ui/activity.svelte';
import { plural } from '../../ui/format';
import { pickFolder } from '../../ui/pick';
import { workspace } from '../../ui/workspace.svelte';
import { DEFAULT_RULES } from '../rules';
import type { Listing } from '../types';
import { Definition, type Source, type SourcedLocation } from './definition.svelte';
import { Library } from './library.svelte';
import type { StoredPath } from './records';
import { Search } from './search.svelte';
import { Walk } from './walk.svelte';
import { Watcher } from './watcher.svelte';

/** A path that took less than this to walk is walked again by itself when the disk changes. */
export const AUTO_REFRESH_MS = 500;
/** Changes come in bursts; a refresh waits for this much calm. */
const CALM_MS = 300;

export type Tab = 'directories' | 'find' | 'resolve' | 'shadows' | 'search';

/** What a tab's text box and list hold. */
class Cursor {
	query = $state('');
	selected = $state(0);
}

/** All of the page's state. It outlives the page, so a visit to another tool loses nothing. */
class Session {
	readonly activity = new Activity();
	readonly definition = new Definition();
	readonly library = new Library();
	readonly search = new Search(({ root, path }) =>
		this.watcher.shelfOf((root as SourcedLocation).source.folder)?.below(path)
	);
	readonly watcher = new Watcher((folder, change) => {
		if (this.walk.notice(folder, change)) this.#refreshSoon();
	});
	readonly cursors = {
		directories: new Cursor(),
		find: new Cursor(),
		resolve: new Cursor(),
		shadows: new Cursor()
	};
	walk = $state.raw(new Walk(this.definition));
	tab = $state<Tab>('directories');
	/** Full names of the directories whose rows are folded. */
	folded = $state.raw<ReadonlySet<string>>(new Set());
	/** What Step gave last, until the tree has shown it. */
	stepped = $state.raw<Listing>();
	#outdated = false;
	#loading: Promise<void> | undefined;
	#refresh: ReturnType<typeof setTimeout> | undefined;

	/** Reads the stored paths and brings back this tab's, once. */
	load(): Promise<void> {
		return (this.#loading ??= this.library.load().then((draft) => {
			if (!draft?.members.length) return;
			this.definition.load(draft);
			void this.refresh();
		}));
	}

	/** Adds folders as recursive roots. A link to a file asks which copy of its name wins. */
	async open(entries: Entry[], params: URLSearchParams): Promise<void> {
		await this.load();
		const linked = params.get('file');
		const { folder } = workspace;
		const before = this.definition.members;
		if (linked !== null && folder) {
			const names = linked.split('/').filter((name) => name !== '' && name !== '.');
			const isFile = entries[0].kind === 'file';
			if (isFile) [this.tab, this.cursors.resolve.query] = ['resolve', entries[0].name];
			if (!isFile)
				await this.definition.addFolder(folder, names.map((name) => `${name}/`).join(''));
			else if (!(await this.definition.sourceOf(folder))) await this.definition.addFolder(folder);
			if (this.definition.members === before) return;
		} else {
			const folders = entries.filter((entry) => entry.kind === 'folder');
			if (folders.length === 0)
				throw new Error(
					`${entries[0].name} is a file. A path is made of folders: drop the one that holds it.`
				);
			for (const folder of folders) await this.definition.addFolder(folder);
		}
		await this.changed();
	}

	async openStored(name: string, path: StoredPath): Promise<void> {
		this.definition.load(path);
		this.library.using(name, path);
		this.search.clear();
		await this.changed();
		const lost = this.definition.sources.filter((source) => !source.folder && source.lasting);
		if (lost.length > 0) await this.allow(lost);
	}

	clear(): Promise<void> {
		[this.definition.members, this.definition.rules] = [[], DEFAULT_RULES];
		this.library.using('');
		this.search.clear();
		return this.changed();
	}

	/** Asks the browser, or else the user, for sources again. */
	async allow(sources: readonly Source[]): Promise<void> {
		try {
			for (const source of sources) {
				if (source.lasting) await source.allow();
				else {
					const folder = await pickFolder();
					if (folder) source.use(folder);
				}
			}
		} finally {
			await this.changed();
		}
	}

	/** Call after any change to the definition. */
	async changed(): Promise<void> {
		void this.keep();
		await this.refresh();
	}

	/** Stores the definition for a reload. */
	keep(): Promise<void> {
		return this.library.keepDraft(this.definition.toRecord());
	}

	/** Forgets all that was read, and walks again. */
	reset(): Promise<boolean> {
		this.watcher.clearShelves();
		return this.refresh();
	}

	/** Walks again. Searches keep the files that have not changed. */
	refresh(): Promise<boolean> {
		return this.activity.run('Walking…', async (job) => {
			await this.#renew(job);
			return this.#finish(job);
		});
	}

	run(): Promise<boolean> {
		return this.activity.run('Walking…', (job) => this.#finish(job));
	}

	restart(): Promise<boolean> {
		return this.activity.run('Restarting…', async () => {
			this.walk.restart();
			const cached = plural(this.walk.cachedBefore, 'directory', 'directories');
			return `At the start, with ${cached} in the cache. Step or Run.`;
		});
	}

	/** Takes one directory. After the last one, it starts over. */
	step(): Promise<boolean> {
		return this.activity.run('Listing…', async () => {
			const { walk } = this;
			if (walk.complete && walk.position === walk.iterator.cached.length) walk.restart();
			const listing = (this.stepped = await walk.step());
			if (!listing) return 'End of the path';
			return `${listing.name} from the ${walk.position > walk.cachedBefore ? 'disk' : 'cache'}`;
		});
	}

	/** Runs a job on the whole path as it is on disk now, walking first if need be. */
	withPath(
		label: string,
		work: (directories: readonly Listing[], job: RunningJob) => string | Promise<string>
	): Promise<boolean> {
		return this.activity.run(label, async (job) => {
			const { sources } = this.definition;
			await Promise.all(sources.map((source) => source.check()));
			if (this.#outdated || this.walk.change) await this.#renew(job);
			if (!this.walk.complete) await this.walk.run(job);
			return work(this.walk.iterator.cached, job);
		});
	}

	async #renew({ signal }: RunningJob): Promise<void> {
		// A job that takes over before the new walk exists must not use the old one.
		this.#outdated = true;
		await Promise.all(this.definition.sources.map((source) => source.check()));
		signal.throwIfAborted();
		this.#outdated = false;
		this.walk.close();
		this.walk = new Walk(this.definition);
		void this.watcher.watch(this.definition.sources.flatMap(({ folder }) => folder ?? []));
	}

	async #finish(job: RunningJob): Promise<string> {
		const { walk } = this;
		await walk.run(job);
		const { rows, files } = walk.found.outline;
		if (this.definition.members.length === 0) return '';
		const cached = walk.cachedBefore === rows.length && rows.length > 0 ? ', from the cache' : '';
		return `${plural(rows.length, 'directory', 'directories')}, ${plural(files, 'file')}${cached}`;
	}

	#refreshSoon(): void {
		clearTimeout(this.#refresh);
		this.#refresh = setTimeout(() => {
			const { complete, position, iterator, cost, change } = this.walk;
			const resting = !this.activity.busy && complete && position === iterator.cached.length;
			if (change && resting && cost < AUTO_REFRESH_MS) void this.refresh();
		}, CALM_MS);
	}
}

export const session = new Session();
