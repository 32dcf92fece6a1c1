import type { Folder } from '../../files';
import { Settings } from '../../ui/settings.svelte';
import { parseEnvironment, parseRoot, withHome } from '../import';
import type { Query } from '../inspector';
import { defaultNames } from '../locate';
import { isSecret } from '../secrets';
import type { Answer, Environment, Mode, Question } from '../types';
import { Edits } from './edits.svelte';
import { folderRecords, globalRecords, readTab, writeTab } from './records';
import type { FolderSettings, GlobalSettings } from './records';

const DEFAULT_BASE = 'HOME=/home/user\nLANG=C.UTF-8\nPATH=/usr/local/bin:/usr/bin:/bin';

export const globals = new Settings<GlobalSettings>(globalRecords, {});

function system(): Query['system'] {
	const { userAgent } = navigator;
	if (/Android|iPhone|iPad/.test(userAgent)) return undefined;
	return /Macintosh/.test(userAgent) ? 'Darwin' : /Linux/.test(userAgent) ? 'Linux' : undefined;
}

/** An open folder, and all that the user has said about it. */
export class Project {
	file = $state('');
	answers = $state.raw<Answer[]>([]);
	/** Real values, which are never stored. */
	imports = $state.raw<Record<string, Environment>>({});
	readonly edits: Edits;
	#base = $state<string>();
	#own: FolderSettings;

	/** `partial` marks a folder that is made of single files. */
	constructor(
		readonly folder: Folder,
		own: FolderSettings,
		readonly partial = false
	) {
		const { file, base, drafts, answers } = readTab(folder.name);
		[this.file, this.#base, this.answers] = [file, base, answers];
		this.#own = $state.raw(own);
		this.edits = new Edits(folder, drafts);
	}

	/** Keeps what is typed for a reload of this tab, and tells whether that worked. */
	keep(): boolean {
		const { file, answers, edits } = this;
		return writeTab(this.folder.name, { file, base: this.#base, answers, drafts: edits.drafts });
	}

	/** The settings of this folder alone. */
	get own(): FolderSettings {
		return this.#own;
	}

	change(changes: FolderSettings): void {
		this.#own = { ...this.#own, ...changes };
		void folderRecords.update(this.folder.name, (old) => ({ ...old, ...changes }));
	}

	get mode(): Mode {
		return this.#own.mode ?? globals.value.mode ?? 'shell';
	}

	get baseText(): string {
		return this.#base ?? globals.value.base ?? DEFAULT_BASE;
	}

	set baseText(text: string) {
		this.#base = text;
	}

	get base(): Environment {
		return parseEnvironment(this.baseText, 'Base environment');
	}

	/** Makes the base environment the one for later visits, without its secrets. */
	rememberBase(): Promise<void> {
		const plain = Object.entries(this.base).filter((pair) => !isSecret(...pair));
		return globals.change({ base: plain.map((pair) => pair.join('=')).join('\n') });
	}

	get defaultRoot(): string {
		return `/${this.folder.name}`;
	}

	/** Replaces the answer to a question; without one, forgets it. */
	answer({ kind, subject }: Question, reply?: Omit<Answer, keyof Question>): void {
		const others = this.answers.filter((old) => old.kind !== kind || old.subject !== subject);
		this.answers = reply ? [...others, { kind, subject, ...reply }] : others;
	}

	/** Throws where a text box has a fault. */
	query(trusted: string[], file = this.file): Query {
		const { base, mode, answers, imports, partial } = this;
		const setting = (name: 'names' | 'command' | 'dotenvCommand') =>
			this.#own[name]?.trim() || globals.value[name]?.trim();
		const names = setting('names')?.split(/\s*\n\s*/) ?? defaultNames(mode);
		return {
			file: withHome(file.trim(), base),
			root: parseRoot(this.#own.root?.trim() || this.defaultRoot, base),
			names: names.map((name) => withHome(name, base)),
			command: setting('command'),
			dotenvCommand: setting('dotenvCommand'),
			drafts: this.edits.texts,
			system: system(),
			...{ base, mode, answers, imports, partial, trusted }
		};
	}
}
