// From a file to all that the page shows of its environment.
import type { Folder } from '../files';
import { compareDialects, type Disagreements } from './disagreements';
import { DOTENV_COMMAND, importKey, isDotenv, runsCode, SHELL_OWN } from './kinds';
import { MAX_CACHED_RESULTS } from './limits';
import { findScript, locate, parentOf, USUAL_NAMES, type Location } from './locate';
import { newMachine, runScript } from './run';
import { describePath, type PathEntry } from './search-path';
import { binaryUtf8 } from '../files/bytes';
import { hashOf, toText } from './shell/bytes';
import { Files, type Probe } from './shell/files';
import type { Machine } from './shell/machine';
import { below } from './shell/paths';
import type { Environment, Gap, Mode, Result, World } from './types';
import * as checks from './warnings';

export interface Query extends World {
	/** In the folder, or absolute. It need not exist, like a new buffer's file. */
	file: string;
	mode: Mode;
	names: string[];
	/** What replaces the usual commands. */
	command?: string;
	dotenvCommand?: string;
	/** SHA-256 hashes of the scripts that may run. Drafts of such a script may too. */
	trusted: string[];
	/** Real environments that stand in for a run, by the script's path and hash. */
	imports?: Record<string, Environment>;
}

export interface Report extends Omit<Location, 'warnings'> {
	file: string;
	base: Environment;
	/** Of the script as it is on disk. */
	hash?: string;
	imported: boolean;
	/** Absent while the script waits for trust. Without a script, it holds the base environment. */
	result?: Result;
	path: PathEntry[];
	dialects: Disagreements[];
	/** Where no script was found: the usual names that would find one. */
	otherNames: string[];
	/** The paths that the script looked for in vain. */
	absent: string[];
	cached: boolean;
	/** The same for a report and its copies from the cache. */
	id: number;
}

function given(variables: Environment, gaps: Gap[] = []): Result {
	return {
		status: gaps.length > 0 ? 'incomplete' : 'complete',
		variables: Object.fromEntries(
			Object.entries(variables).filter(([name]) => !SHELL_OWN.includes(name))
		),
		exitCode: 0,
		gaps,
		warnings: [],
		messages: '',
		history: {},
		sources: []
	};
}

/** One inspection. `readers` collects the views of the folder that it has used. */
class Inspection {
	readonly machine: Machine;
	/** The folder before the script has written to it. */
	readonly files: Files;
	readonly readers: Files[];

	constructor(
		readonly folder: Folder,
		readonly query: Query
	) {
		this.machine = newMachine(folder, query, query.mode);
		this.files = new Files(folder, query);
		this.readers = [this.files, this.machine.files];
	}

	async report(): Promise<Report> {
		const { files, query } = this;
		const absolute = files.absolute(query.file);
		if (below(files.root, absolute) === undefined) {
			throw new Error(`${query.file} is outside ${query.root}. Open the folder that holds it.`);
		}
		const file = files.display(absolute);
		const node = await files.stat(absolute);
		const isFolder = node ? node.kind === 'folder' : query.file.endsWith('/');
		const { warnings, ...location } = await locate(files, file, isFolder, query.names);
		if (query.partial && node?.kind === 'file') location.script ??= file;
		const blank = {
			imported: false,
			cached: false,
			path: [],
			dialects: [],
			otherNames: [],
			absent: []
		};
		const report: Report = {
			...location,
			...blank,
			id: Math.random(),
			file,
			base: given(query.base).variables
		};
		const result = await (report.script ? this.#run(report, report.script) : this.#none(report));
		if (!result) return report;
		if (!node && !isFolder) {
			warnings.push({
				file: '',
				line: 0,
				message: `There is no ${file} yet. This is what it would get`
			});
		}
		result.warnings.unshift(...warnings);
		const path = await describePath(this.machine.files, report.folder, query.base, result);
		return { ...report, result, path };
	}

	async #none(report: Report): Promise<Result> {
		const { files, machine, query } = this;
		for (const name of USUAL_NAMES) {
			if (await findScript(files, report.folder, [name])) report.otherNames.push(name);
		}
		// A fixed path outside the folder becomes a gap.
		for (const name of report.names.filter((name) => name.startsWith('/'))) {
			await machine.files.stat(binaryUtf8(name));
		}
		return given(query.base, [...machine.gaps]);
	}

	async #hash(script: string): Promise<string> {
		const drafted = Object.hasOwn(this.query.drafts ?? {}, script);
		// The machine keeps what it has read, so the text that was trusted is the text that runs.
		const files = drafted ? new Files(this.folder, { root: this.query.root }) : this.machine.files;
		this.readers.push(files);
		return hashOf((await (await files.file(script))?.read()) ?? '');
	}

	async #run(report: Report, script: string): Promise<Result | undefined> {
		const { files, machine, query } = this;
		const { mode } = query;
		const hash = (report.hash = await this.#hash(script));
		const imported = query.imports?.[importKey(script, hash)];
		report.imported = imported !== undefined;
		if (imported) return given(imported);
		const trusted = query.trusted.includes(hash);
		if (!trusted && runsCode(mode)) return undefined;
		const command = isDotenv(script) ? query.dotenvCommand : query.command;
		const result = await runScript(machine, { script, mode, command });
		report.absent = [...machine.files.touched].flatMap(([path, { found }]) => (found ? [] : path));
		const { warnings } = result;
		warnings.unshift(...checks.checkMode(mode, result), ...checks.checkVirtualenv(files, result));
		for (const source of result.sources) {
			const bytes = await (await files.file(source))?.read();
			if (bytes === undefined) continue;
			warnings.push(...checks.checkBytes(source, bytes));
			if (!isDotenv(source) && runsCode(mode)) continue;
			const own = mode === 'shell' && source === script;
			const bash = own ? result : trusted ? await this.#sourced(source) : undefined;
			const table = compareDialects(source, toText(bytes), query.base, bash);
			if (table.rows.length + table.refusals.length === 0) continue;
			report.dialects.push(table);
			warnings.push(...checks.checkDialects(table));
		}
		warnings.push(...(await checks.checkParent(files, script, mode, result)));
		warnings.push(...(await checks.checkExample(files, script, result)));
		return result;
	}

	#sourced(script: string): Promise<Result> {
		const machine = newMachine(this.folder, this.query, 'shell');
		this.readers.push(machine.files);
		return runScript(machine, { script, mode: 'shell', command: DOTENV_COMMAND });
	}
}

/** A folder needs no probe of its own where something in it has one. */
function probesOf(readers: Files[]): Probe[] {
	const all = new Map(readers.flatMap(({ touched }) => [...touched]));
	for (const [path, { found }] of [...all]) if (found) all.delete(parentOf(path));
	return [...all.values()];
}

/** A probe fails where its file or folder is gone. */
function allHold(probes: Probe[]): Promise<boolean> {
	return Promise.all(probes.map(({ holds }) => holds())).then(
		(all) => all.every(Boolean),
		() => false
	);
}

/** Answers queries about one folder, from a cache for as long as nothing that was read changes. */
export class Inspector {
	readonly #cache = new Map<string, { report: Report; probes: Probe[] }>();

	constructor(readonly folder: Folder) {}

	async inspect(query: Query): Promise<Report> {
		const key = JSON.stringify(query);
		const known = this.#cache.get(key);
		if (known && (await allHold(known.probes))) return { ...known.report, cached: true };
		this.#cache.delete(key);
		const inspection = new Inspection(this.folder, query);
		const report = await inspection.report();
		const probes = probesOf(inspection.readers);
		if (!inspection.machine.volatile) this.#cache.set(key, { report, probes });
		if (this.#cache.size > MAX_CACHED_RESULTS) this.#cache.delete([...this.#cache.keys()][0]);
		return report;
	}
}
