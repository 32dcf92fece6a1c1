// The ways in: files, folders, text, links, starters and the library.
import type { Entry, FileEntry, Job } from '../../files';
import { storeEntry } from '../../store';
import { plural } from '../../ui/format';
import { workspace } from '../../ui/workspace.svelte';
import { baseName, gatherAddress, gatherFiles, gatherFolder } from '../gather';
import type { ThemeFiles } from '../model';
import { isShareLink, unpackLink } from '../share';
import { STARTERS, type Starter } from '../starters';
import { worker } from './buffer.svelte';
import type { Shelved } from './library.svelte';
import { revert } from './saving';
import type { Opening, Studio } from './studio.svelte';

const fromShelf = (shelved: Shelved): Opening => ({
	...shelved,
	files: new Map(shelved.files),
	shelved
});
const fromStarter = ({ path, source }: Starter): Opening => ({ files: new Map([[path, source]]) });

function run(studio: Studio, get: (job: Job) => Opening | Promise<Opening>): Promise<boolean> {
	return studio.activity.run('Opening…', async (job) => studio.open(await get(job), job.signal));
}

export function openStarter(studio: Studio, starter = STARTERS[0]): Promise<boolean> {
	return run(studio, () => fromStarter(starter));
}

export async function openShelved(studio: Studio, shelved: Shelved): Promise<void> {
	if (await run(studio, () => fromShelf(shelved)))
		await studio.activity.attempt(() => revert(studio));
}

/** Opens a copy of the theme, with its unsaved changes, under another name. */
export function openCopy(studio: Studio, name: string): Promise<boolean> {
	const { buffer, homes, foreign, originals } = studio;
	return run(studio, async ({ signal }) => {
		const source = await buffer!.current();
		const [path, text] = await worker.call(
			(api) => api.copyTheme(source.files, source.path, name),
			signal
		);
		const files = new Map(source.files).set(path, text);
		if (homes.length > 0) files.set(source.path, originals.get(source.path)!);
		else files.delete(source.path);
		return { files, path, homes, foreign, originals: [...originals, [path, '']] };
	});
}

/** Opens what this tab had before a reload, unless something else has come meanwhile. */
export async function reopenLast(studio: Studio): Promise<void> {
	const last = await studio.library.lastOpen();
	const { activity, buffer } = studio;
	if (last && !buffer && !activity.busy && !activity.error) await openShelved(studio, last);
}

/** Opens a share link, the address of a Lisp file, or the source of a theme. */
export function openText(studio: Studio, input: string): Promise<boolean> {
	const text = input.replace(/\r\n?/g, '\n');
	return run(studio, async (job) => {
		const lisp = /^\s*[(;]/.test(text);
		if (!lisp && isShareLink(text)) {
			const { entry, files } = await unpackLink(text);
			return { files: new Map(files), path: entry, foreign: true };
		}
		if (/^https?:\/\/\S+$/i.test(text.trim())) {
			const files = await gatherAddress(text.trim(), job);
			return { files, path: [...files.keys()][0], foreign: true };
		}
		if (!text.includes('(')) throw new Error('This is neither Lisp nor a link.');
		const name = /\((?:[\w-]*deftheme\s+|provide-theme\s+')([\w.+-]+)/.exec(text)?.[1] ?? 'pasted';
		return { files: new Map([[`${name}-theme.el`, text]]) };
	});
}

/** Offers templates for the faces that some files define, in the open theme or else a starter. */
async function openPackage(
	studio: Studio,
	files: ThemeFiles,
	name: string,
	job: Job
): Promise<string | undefined> {
	const group = name.replace(/\.el$/i, '');
	const found = await worker.call((api) => api.findFaces(files, group), job.signal);
	const count = Object.keys(found[group] ?? {}).length;
	if (count === 0) return undefined;
	if (!studio.buffer) {
		const last = await studio.library.lastOpen();
		await studio.open(last ? fromShelf(last) : fromStarter(STARTERS[0]), job.signal);
	}
	await studio.addPackages(found);
	[studio.package, studio.tab] = [group, 'templates'];
	return `Added ${plural(count, 'face')} of ${group} to the catalogue`;
}

async function read(entries: Entry[], job: Job): Promise<Opening> {
	const folder = entries.find((entry) => entry.kind === 'folder');
	if (folder) return { files: await gatherFolder(folder, job), homes: [storeEntry(folder)] };
	const named = new Map(entries.map((entry) => [entry.name, entry as FileEntry]));
	return { files: await gatherFiles(named), homes: entries.map(storeEntry) };
}

/** Opens what was dropped, picked or linked to. `linked` is the entry's path in the open folder. */
export function openEntries(
	studio: Studio,
	entries: Entry[],
	linked: string | null
): Promise<boolean> {
	const [first] = entries;
	return studio.activity.run(`Opening ${first.name}…`, async (job) => {
		const opening = await read(entries, job);
		const { files } = opening;
		if (files.size === 0) throw new Error(`There is no .el file in ${first.name}.`);
		const themes = await worker.call((api) => api.findThemes(files), job.signal);
		const { buffer } = studio;
		if (themes.length === 0 && !/-theme\.el$/i.test(first.name)) {
			const stems = [...files.keys()].map((path) => baseName(path).replace(/\.el$/i, ''));
			const missed = buffer?.loaded.diagnostics.some(({ message }) =>
				stems.some((stem) => message.includes(stem))
			);
			if (buffer && missed) {
				studio.homes = [...studio.homes, ...opening.homes!];
				return studio.turnTo(buffer.path, files, job.signal);
			}
			const added = await openPackage(studio, files, first.name, job);
			if (added) return added;
			if (first.kind === 'folder')
				throw new Error(`${first.name} has no theme and no defface form.`);
		}
		const { folder } = workspace;
		if (!linked || !folder || first.kind === 'folder') return studio.open(opening, job.signal);
		const path = linked
			.split('/')
			.filter((name) => name && name !== '.')
			.join('/');
		const family = await gatherFolder(folder, job, [path, first]);
		return studio.open({ files: family, path, homes: [storeEntry(folder)] }, job.signal);
	});
}
