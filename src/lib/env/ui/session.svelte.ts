import { createContext } from 'svelte';
import { memoryFolder, readBytes, type Entry, type Folder } from '../../files';
import { Activity } from '../../ui/activity.svelte';
import { download } from '../../ui/download';
import { workspace } from '../../ui/workspace.svelte';
import { compareEnvironments } from '../changes';
import { FORMATS, type FormatName } from '../export';
import type { Query, Report } from '../inspector';
import { MAX_BYTES } from '../limits';
import type { Reply } from '../prompt';
import type { Gap } from '../types';
import { Engine } from './engine';
import { Masking } from './masking.svelte';
import { globals, Project } from './project.svelte';
import { folderRecords, trustRecords } from './records';
import { summaryOf } from './words';

export type Tab = 'variables' | 'path' | 'messages' | 'dialects' | 'compare' | 'prompt';

const TYPING_PAUSE_MS = 80;

/** The state of the page. */
export class Session {
	readonly activity = new Activity();
	readonly engine = new Engine();
	project = $state.raw<Project>();
	report = $state.raw<Report>();
	/** What `report` answers. */
	query = $state.raw<Query>();
	/** The file to compare with, once one is chosen. */
	otherFile = $state<string>();
	other = $state.raw<Report>();
	trusted = $state.raw<string[]>([]);
	tab = $state<Tab>('variables');
	dialog = $state.raw<'settings' | 'export' | 'import' | 'answers' | Gap>();
	log = $state.raw<(Reply & { command: string })[]>([]);
	readonly masking = new Masking(() => [this.report, this.other]);
	#running: Promise<unknown> = Promise.resolve();
	#timer: ReturnType<typeof setTimeout> | undefined;

	/** Starts the worker and follows other tabs. Returns the way to stop. */
	start(): () => void {
		const stops = [this.engine.start(), trustRecords.watch(() => this.#readTrust())];
		return () => {
			clearTimeout(this.#timer);
			this.activity.cancel();
			for (const stop of stops) stop();
		};
	}

	async openEntries(entries: Entry[], params: URLSearchParams): Promise<void> {
		const linked = params.get('file');
		if (linked !== null && workspace.folder) return this.open(workspace.folder, linked);
		const folder = entries.find((entry) => entry.kind === 'folder');
		if (folder) return this.open(folder);
		const files = entries.filter((entry) => entry.kind === 'file');
		const read = files.map(async (file) => [file.name, await readBytes(file, MAX_BYTES)] as const);
		return this.open(memoryFolder('files', await Promise.all(read)), files[0].name, true);
	}

	async open(folder: Folder, file?: string, partial = false): Promise<void> {
		const [own] = await Promise.all([
			folderRecords.get(folder.name),
			globals.load(),
			this.#readTrust()
		]);
		if (this.project?.folder !== folder) {
			this.project = new Project(folder, own ?? {}, partial);
			this.report = this.query = this.other = this.otherFile = undefined;
			this.log = [];
			this.masking.reset();
		}
		if (file !== undefined) this.project.file = file;
		await this.run();
	}

	/** Brings the result up to date. `first` is part of the job, and may change its inputs. */
	async run(first?: () => unknown): Promise<void> {
		const { project, engine } = this;
		if (!project) return;
		clearTimeout(this.#timer);
		await (this.#running = this.activity.run('Running…', async ({ signal }) => {
			const inspect = (query: Query) =>
				engine.call(project.folder, (api) => api.inspect(query), signal);
			let report: Report;
			try {
				await first?.();
				await project.edits.findStale();
				const query = project.query(this.trusted);
				report = await inspect(query);
				const moved = report.script !== this.report?.script;
				if (report.id !== this.report?.id) [this.report, this.query] = [report, query];
				const shown = moved ? report.script : (project.edits.shown?.path ?? report.script);
				project.edits.show(shown).catch((error) => this.activity.fail(error, shown));
			} catch (error) {
				// An old result must not pass for the answer to new inputs.
				if (!signal.aborted) this.report = undefined;
				throw error;
			}
			const { otherFile } = this;
			this.other =
				otherFile === undefined ? undefined : await inspect(project.query(this.trusted, otherFile));
			return summaryOf(report);
		}));
	}

	runSoon(): void {
		clearTimeout(this.#timer);
		this.#timer = setTimeout(() => this.run(), TYPING_PAUSE_MS);
	}

	/** Runs again after a change that may have happened on disk, unless that would disturb. */
	refresh(): void {
		if (this.report && !this.activity.busy && !this.activity.error) void this.run();
	}

	choose(file: string): Promise<void> {
		this.project!.file = file;
		return this.run();
	}

	trust({ hash, script }: Pick<Report, 'hash' | 'script'>): Promise<void> {
		return this.run(() => this.#allow(hash!, script!));
	}

	distrust(hash: string): Promise<void> {
		this.trusted = this.trusted.filter((other) => other !== hash);
		return this.run(() => trustRecords.delete(hash));
	}

	/** Saves the shown file, or downloads it where the folder is read-only. Trust passes on. */
	async save(): Promise<void> {
		const { edits } = this.project!;
		const { draft } = edits;
		if (!draft) return;
		if (!edits.shown!.entry.writable) return edits.download(draft);
		await this.activity.attempt(async () => {
			const hash = await edits.save(draft);
			if (this.trusted.includes(draft.from)) await this.#allow(hash, draft.path);
			await this.run();
			this.activity.status = `Saved ${draft.path}`;
		});
	}

	async command(command: string): Promise<void> {
		const { project, report, query } = this;
		if (!project || !report?.result || !query) return;
		const { root, system, answers, drafts, partial, mode } = query;
		const world = { root, system, answers, drafts, partial, base: report.result.variables };
		await this.activity.run('Running…', async ({ signal }) => {
			const reply = await this.engine.call(
				project.folder,
				(api) => api.command(command, world, mode, report.folder),
				signal
			);
			this.log = [...this.log, { ...reply, command }];
			return `The command ended with status ${reply.status}`;
		});
	}

	/** The result for the present inputs as text. */
	async exported(format: FormatName, changesOnly = false): Promise<string> {
		for (let awaited; awaited !== this.#running;) await (awaited = this.#running);
		const query = this.project!.query(this.trusted);
		const current = () => this.report && JSON.stringify(query) === JSON.stringify(this.query);
		if (!current()) await this.run();
		if (!current()) throw new Error(this.activity.error || 'The script has not run to its end.');
		const { result, base, script } = this.report!;
		if (!result) throw new Error(`Trust ${script} first: it has not run.`);
		const { status } = result;
		if (status === 'failed' && format !== 'json')
			throw new Error(`${script} failed, so there is no environment.`);
		const changes = compareEnvironments(base, result.variables);
		const kept = changes.filter(
			({ kind }) => kind !== 'removed' && (kind !== 'same' || !changesOnly)
		);
		return FORMATS[format].write({
			status,
			mode: query.mode,
			variables: Object.fromEntries(kept.map(({ name, after }) => [name, after!])),
			removed: changes.filter(({ kind }) => kind === 'removed').map(({ name }) => name)
		});
	}

	async download(format: FormatName, changesOnly = false): Promise<void> {
		download(FORMATS[format].file, await this.exported(format, changesOnly));
	}

	#allow(hash: string, script: string): Promise<void> {
		this.trusted = [...new Set([...this.trusted, hash])];
		return trustRecords.set(hash, { script, trusted: Date.now() });
	}

	async #readTrust(): Promise<void> {
		this.trusted = (await trustRecords.entries()).map(([hash]) => hash);
	}
}

export const [useSession, provideSession] = createContext<Session>();
