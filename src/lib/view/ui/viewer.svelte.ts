import type { Entry, FileEntry, Folder } from '$lib/files';
import { plainFile } from '$lib/files';
import { Activity } from '$lib/ui/activity.svelte';
import { formatBytes } from '$lib/ui/format';
import { proxy } from 'comlink';
import { scanner } from '..';
import { EXAMPLE_PATTERN } from '../read/example';
import { OpenFile } from './file';
import { form } from './form.svelte';
import { goTo } from './moving';
import { loadResults } from './occur/actions';
import { RESULTS_NAME } from './occur/saved';
import { readingWorker } from './painter';
import { preferences } from './records';
import { Tab } from './tab.svelte';

/** The largest file that is loaded whole, whatever the settings say. */
export const MAX_WHOLE = 2 ** 30;

/** The viewer's open files. They stay open while the user is in another tool. */
class Viewer {
	readonly activity = new Activity((): string | undefined => {
		const name = this.tabs.find(({ file }) => file.saving)?.file.name;
		return name && `${name} is being saved. Wait for that, or cancel it.`;
	});
	tabs = $state.raw<Tab[]>([]);
	tab = $state.raw<Tab>();
	/** The file that the current one is being compared with. */
	compared = $state.raw<Tab>();
	/** A folder whose files are offered. */
	folder = $state.raw<Folder>();
	/** Files about which the settings say to ask: batches, or whole? */
	undecided = $state.raw<Tab[]>([]);
	#starting: Promise<void> | undefined;

	/** Reads the settings and reopens unsaved work, once. */
	start(): Promise<void> {
		return (this.#starting ??= (async () => {
			form.restore();
			scanner.warm();
			const [files] = await Promise.all([OpenFile.restoreDrafts(), preferences.load()]);
			for (const file of files) this.add(file);
		})());
	}

	/** `line`, or `at` with any place that Go to takes, says where to go in the last file. */
	async open(entries: Entry[], params: URLSearchParams): Promise<void> {
		await this.start();
		this.folder = entries.find((entry) => entry.kind === 'folder');
		const files = entries.filter((entry) => entry.kind === 'file');
		const isResults = ({ name }: FileEntry): boolean => RESULTS_NAME.test(name);
		for (const entry of files.toSorted((a, b) => +isResults(a) - +isResults(b))) {
			if (this.tab && isResults(entry)) await loadResults(this.tab, this.activity, entry);
			else await this.openFile(entry).catch((error) => this.activity.fail(error, entry.name));
		}
		const place = params.get('line') ?? params.get('at');
		if (place && this.tab && !this.activity.error) await goTo(this.tab, this.activity, place);
	}

	/** A file that is open already keeps its tab. */
	async openFile(entry: FileEntry): Promise<Tab> {
		for (const tab of this.tabs) {
			if (!(await tab.file.isSame(entry))) continue;
			await tab.file.check();
			if (tab.file.fate === 'grown') await tab.file.takeGrowth();
			return this.choose(tab);
		}
		return this.add(await OpenFile.open(entry));
	}

	add(file: OpenFile): Tab {
		const { batches, threshold, excluded } = preferences.value;
		const large = file.size > threshold;
		const isExcluded = excluded.some((ending) => file.name.toLowerCase().endsWith(ending));
		const wanted = isExcluded || batches === 'never' || (batches !== 'always' && !large);
		const possible = file.size <= MAX_WHOLE && !file.url;
		const tab = new Tab(file, wanted && possible);
		this.tabs = [...this.tabs, tab];
		this.choose(tab);
		if (batches === 'ask' && possible && !wanted) this.undecided = [...this.undecided, tab];
		if (wanted && file.size > MAX_WHOLE) {
			this.activity.status = `${file.name} is over ${formatBytes(MAX_WHOLE)}, so it is read in batches`;
		}
		void tab.marks.load().catch((error) => this.activity.fail(error, file.name));
		return tab;
	}

	choose(tab: Tab): Tab {
		if (tab !== this.tab && !this.activity.busy) this.activity.status = '';
		[this.tab, this.compared] = [tab, undefined];
		return tab;
	}

	/** Steps to the next (1) or previous (-1) tab. */
	turn(step: 1 | -1): void {
		this.choose(this.tabs.at((this.tabs.indexOf(this.tab!) + step) % this.tabs.length)!);
	}

	async close(tab: Tab): Promise<void> {
		const { file } = tab;
		if (file.saving) throw new Error(`${file.name} is being saved. Wait for that, or cancel it.`);
		const index = this.tabs.indexOf(tab);
		this.tabs = this.tabs.toSpliced(index, 1);
		this.compared = undefined;
		if (tab === this.tab) {
			if (!this.tabs.some((other) => other.file.saving)) this.activity.cancel();
			this.tab = this.tabs.at(Math.min(index, this.tabs.length - 1));
		}
		tab.results?.close();
		await file.close();
		this.activity.status = file.dirty
			? `The edits of ${file.name} are kept for when you open it again`
			: '';
	}

	openExample(): Promise<boolean> {
		return this.activity.run(
			'Writing a log of a million lines…',
			async ({ signal, onprogress }) => {
				const worker = readingWorker();
				const log = await worker
					.call((api) => api.exampleLog(proxy(onprogress)), signal)
					.finally(() => worker.stop());
				await this.start();
				await this.openFile(plainFile(log));
				form.fields.pattern ||= EXAMPLE_PATTERN;
				return 'A million lines. Try Occur, or go to line 777,777.';
			}
		);
	}
}

export const viewer = new Viewer();
