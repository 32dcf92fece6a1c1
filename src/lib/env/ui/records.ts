import * as v from 'valibot';
import { Collection, tabMemory } from '../../store';
import { MODES } from '../types';

/** What is absent or empty falls back to the global setting, and then to the default. */
const Choices = v.object({
	mode: v.optional(v.picklist(MODES)),
	/** One to a line. */
	names: v.optional(v.string()),
	command: v.optional(v.string()),
	dotenvCommand: v.optional(v.string())
});
export type Choices = v.InferOutput<typeof Choices>;

/** `base` has the rows of the base environment that do not look like secrets. */
const GlobalSettings = v.object({ ...Choices.entries, base: v.optional(v.string()) });
export type GlobalSettings = v.InferOutput<typeof GlobalSettings>;

const FolderSettings = v.object({ ...Choices.entries, root: v.optional(v.string()) });
export type FolderSettings = v.InferOutput<typeof FolderSettings>;

export const globalRecords = new Collection({ name: 'env.settings', schema: GlobalSettings });

/** The id is the folder's name. */
export const folderRecords = new Collection({ name: 'env.folder', schema: FolderSettings });

/** The id is the SHA-256 of a script. `script` is its path when it was trusted. */
export const trustRecords = new Collection({
	name: 'env.trust',
	schema: v.object({ script: v.string(), trusted: v.number() })
});

const TabState = v.object({
	file: v.string(),
	base: v.optional(v.string()),
	/** `from` is the SHA-256 of the file that the edit started from. */
	drafts: v.array(v.object({ path: v.string(), text: v.string(), from: v.string() })),
	answers: v.array(
		v.object({
			kind: v.picklist(['command', 'program', 'file', 'variable']),
			subject: v.string(),
			text: v.string(),
			status: v.number(),
			isFolder: v.optional(v.boolean())
		})
	)
});
export type TabState = v.InferOutput<typeof TabState>;
export type Draft = TabState['drafts'][number];

/** Typed text may hold secrets, so it goes to session storage, which ends with the tab. */
export const tabFormat = new Collection({ name: 'env.tab', schema: TabState });

export function readTab(folder: string): TabState {
	const blank = { file: '', drafts: [], answers: [] };
	try {
		const stored = tabMemory.get(`fringe-env/${folder}`);
		return (stored && tabFormat.open(JSON.parse(stored))) || blank;
	} catch {
		return blank;
	}
}

/** Tells whether the state will outlast a reload. */
export function writeTab(folder: string, data: TabState): boolean {
	const [key, text] = [`fringe-env/${folder}`, JSON.stringify({ version: 1, data })];
	tabMemory.set(key, text);
	return tabMemory.get(key) === text;
}
