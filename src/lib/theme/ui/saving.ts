// Keeps the open files and those on disk in step.
import { encodeText, entryAt, isHandle, type Bytes, type Entry } from '../../files';
import { isGranted, reopen, type StoredEntry } from '../../store';
import { download } from '../../ui/download';
import { difference } from '../edits/text';
import { baseName, readLisp } from '../gather';
import { afterAudit } from './export/formats';
import type { Studio } from './studio.svelte';

/** The file at a path, or else the folder in which it would be. */
async function onDisk(homes: StoredEntry[], path: string): Promise<Entry | undefined> {
	let folder: Entry | undefined;
	for (const home of homes.filter(isHandle)) {
		if (home.kind === 'file' && home.name !== path) continue;
		const root = await reopen(home);
		if (root.kind === 'file') return root;
		const entry = await entryAt(root, path);
		if (entry?.kind === 'file') return entry;
		folder ??= await entryAt(root, path.replace(/[^/]*$/, ''));
	}
	return folder?.kind === 'folder' ? folder : undefined;
}

async function put(entry: Entry | undefined, name: string, data: Bytes | string): Promise<void> {
	if (!entry) download(name, data);
	else await (entry.kind === 'file' ? entry.write(data) : entry.writeFile(name, data));
}

/**
 * Writes each changed file back, in the encoding and line ends that it has, or downloads it where
 * the browser cannot write. Asks first if a file has changed on disk.
 */
export async function save(studio: Studio): Promise<void> {
	await studio.buffer!.settled();
	const { files, path: own } = studio.buffer!;
	const targets = await Promise.all(
		(studio.unsaved.length > 0 ? studio.unsaved : [own]).map(async (path) => {
			const entry = await onDisk(studio.homes, path);
			const disk = entry?.kind === 'file' ? await readLisp(entry) : undefined;
			return { path, text: files.get(path)!, entry, disk };
		})
	);
	const write = async (): Promise<void> => {
		// Encoding can fail, and should do so before any file of a family is written.
		const contents = targets.map(({ text, disk }) => (disk ? encodeText(text, disk) : text));
		for (const [i, { path, text, entry, disk }] of targets.entries()) {
			if (disk?.text !== text) await put(entry, baseName(path), contents[i]);
			studio.originals = new Map(studio.originals).set(path, text);
		}
		studio.store();
		studio.activity.status = targets.every(({ entry }) => entry) ? 'Saved' : 'Saved as a download';
	};
	const changed = targets.filter(
		({ path, text, disk }) => disk && disk.text !== text && disk.text !== studio.originals.get(path)
	);
	if (changed.length === 0) return afterAudit(studio, 'Save', write);
	studio.question = {
		title: 'Changed on disk',
		text: `${changed.map(({ path }) => path).join(', ')} changed on disk since it was opened here. Your version stays in the library either way.`,
		answers: [{ title: 'Overwrite', run: () => afterAudit(studio, 'Save', write) }]
	};
}

/** Takes in what another editor has saved to the theme's files, unless they are changed here too. */
export async function revert(studio: Studio): Promise<void> {
	const { buffer, homes, originals } = studio;
	if (!buffer || !(await Promise.all(homes.map(isGranted))).every(Boolean)) return;
	const changed = new Map<string, string>();
	for (const path of buffer.loaded.files) {
		const entry = await onDisk(homes, path);
		// A file that has gone is no reason to interrupt: Save reports it.
		const disk = entry?.kind === 'file' ? await readLisp(entry).catch(() => undefined) : undefined;
		if (disk && disk.text !== originals.get(path)) changed.set(path, disk.text);
	}
	await buffer.settled();
	if (studio.buffer !== buffer || studio.originals !== originals) return;
	const taken = [...changed].filter(([path]) => !studio.unsaved.includes(path));
	if (taken.length === 0) return;
	studio.originals = new Map([...originals, ...taken]);
	buffer.change(
		taken.map(([file, text]) => ({ file, ...difference(buffer.files.get(file)!, text) }))
	);
	studio.activity.status = `Read ${taken.map(([path]) => path).join(', ')} again from disk`;
}
