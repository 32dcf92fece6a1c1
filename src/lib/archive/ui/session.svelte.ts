// The page's state. It outlives the page, so that a trip to another tool comes back to it.
import { proxy, type Remote } from 'comlink';
import {
	isHandle,
	entryOf,
	messageOf,
	type Entry,
	type Folder,
	type FolderRef,
	type Job
} from '../../files';
import { WorkerClient } from '../../files/worker';
import { isGranted, reopen, storeEntry } from '../../store';
import { Activity, type RunningJob } from '../../ui/activity.svelte';
import { download } from '../../ui/download';
import { formatBytes, plural } from '../../ui/format';
import { addressOf, DEFAULT_NAME, type Address } from '../site/address';
import { sourceOf } from '../source/given';
import { summarize } from '../status';
import type { Api, Checked, Inputs, Key } from './archive.worker';
import { BLANK_SETUP, setupRecords, type Setup } from './records';

export type View = 'packages' | 'graph' | 'site' | 'publish';

const BUILDING = 'A build is running. Wait for it, or cancel it.';

class Session {
	readonly activity = new Activity(() => (this.#building ? BUILDING : undefined));
	source = $state.raw<Entry>();
	/** The archive that the plan is made against. Builds go into it if it is writable. */
	output = $state.raw<Folder>();
	emacs = $state.raw<Folder>();
	setup = $state.raw(BLANK_SETUP);
	checked = $state.raw<Checked>();
	key = $state.raw<Key>();
	view = $state<View>('packages');
	/** The name of the package that is shown, and the file that the site preview shows. */
	selected = $state('');
	page = $state('');

	/** The name and URL of the next build, or what is wrong with them. */
	readonly address: Address & { fault?: string } = $derived.by(() => {
		try {
			return addressOf(this.setup, this.checked?.last);
		} catch (error) {
			return { name: DEFAULT_NAME, fault: messageOf(error) };
		}
	});

	/** What `source` is made of. */
	#given: Entry[] = [];
	#building = false;
	readonly #worker = new WorkerClient<Api>(
		() => new Worker(new URL('./archive.worker.ts', import.meta.url), { type: 'module' })
	);

	ask<T>(question: (api: Remote<Api>) => Promise<T>): Promise<T> {
		return this.#worker.call(question);
	}

	async open(given: Entry[]): Promise<void> {
		if (this.#building) throw new Error(BUILDING);
		const source = sourceOf(given);
		const setup = (await setupRecords.get(source.name)) ?? BLANK_SETUP;
		const known = setup.output && (await isGranted(setup.output));
		const output = known ? ((await reopen(setup.output!)) as Folder) : undefined;
		// A remembered folder may be gone.
		this.output = await output?.list().then(
			() => output,
			() => undefined
		);
		[this.source, this.setup, this.checked, this.emacs] = [source, setup, undefined, undefined];
		[this.#given, this.view, this.selected, this.page] = [given, 'packages', '', ''];
		await this.check();
	}

	/** Takes a folder, a zip from an earlier build, or nothing. */
	async setOutput(entry: Entry | undefined): Promise<void> {
		if (this.#building) throw new Error(BUILDING);
		if (entry?.kind !== 'file') this.output = entry;
		else this.output = entryOf(await this.ask<FolderRef>((api) => api.unzip(entry.ref!)));
		this.checked = undefined;
		await this.change({ output: this.output?.writable ? storeEntry(this.output) : undefined });
		await this.check();
	}

	async setEmacs(folder: Folder): Promise<void> {
		this.emacs = folder;
		await this.check();
	}

	/** Stores only the given fields, so that another tab's changes to others stay. */
	async change(changes: Partial<Setup>): Promise<void> {
		this.setup = { ...this.setup, ...changes };
		await setupRecords.update(this.source!.name, (old = BLANK_SETUP) => ({ ...old, ...changes }));
	}

	show(name: string): void {
		[this.view, this.selected] = ['packages', name];
	}

	async check(): Promise<void> {
		await this.activity.run('Checking…', async (job) => {
			const { packages } = await this.#check(job);
			return `${plural(packages.length, 'package')}: ${summarize(packages)}`;
		});
	}

	async build(target: 'folder' | 'zip'): Promise<void> {
		await this.activity.run('Building…', async (job) => {
			if (this.address.fault) throw new Error(this.address.fault);
			const folder = target === 'folder' ? this.output!.ref : undefined;
			if (
				isHandle(folder) &&
				(await folder.requestPermission({ mode: 'readwrite' })) !== 'granted'
			) {
				throw new Error(`Permission to write to ${folder.name}/ was refused. Nothing was written.`);
			}
			const { name, url } = this.setup;
			this.#building = true;
			const { checked, written, zip } = await this.#run(job, (api, inputs, onprogress) =>
				api.build(inputs, { name, url }, target, onprogress)
			).finally(() => (this.#building = false));
			this.checked = checked;
			const summary = summarize(checked.packages);
			if (zip) {
				download(`${this.address.name}.zip`, zip);
				return `Built ${this.address.name}.zip, ${formatBytes(zip.size)}: ${summary}`;
			}
			if (written === undefined)
				return `The plan has changed: ${summary}. Read it and build again.`;
			if (written === 0) return `Nothing to write: ${summary}`;
			await this.#check(job);
			return `Wrote ${plural(written, 'file')} to ${this.output?.name}/: ${summary}`;
		});
	}

	async unlock(file: File, passphrase: string): Promise<void> {
		this.key = await this.ask((api) => api.unlock(file, passphrase));
	}

	async forgetKey(): Promise<void> {
		await this.ask((api) => api.forgetKey());
		this.key = undefined;
	}

	async #check(job: RunningJob): Promise<Checked> {
		const checking = this.#run(job, (api, inputs, onprogress) => api.check(inputs, onprogress));
		const checked = await checking.catch((error) => {
			// A plan for other inputs must not stay on show.
			if (!job.signal.aborted) this.checked = undefined;
			throw error;
		});
		job.signal.throwIfAborted();
		return (this.checked = checked);
	}

	async #run<T>(
		{ signal, onprogress }: RunningJob,
		work: (api: Remote<Api>, inputs: Inputs, onprogress: Job['onprogress']) => Promise<T>
	): Promise<T> {
		const given = this.#given.map(({ ref }) => ref!);
		const inputs = { given, output: this.output?.ref, emacs: this.emacs?.ref };
		const cancel = (): void => void this.ask((api) => api.cancel());
		signal.throwIfAborted();
		signal.addEventListener('abort', cancel);
		try {
			return await this.ask((api) => work(api, inputs, proxy(onprogress)));
		} finally {
			signal.removeEventListener('abort', cancel);
		}
	}
}

export const session = new Session();
