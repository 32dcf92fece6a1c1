// Keeps the open files and those on disk in step.
import { encodeText, entryAt, isHandle, readText, type FileEntry } from '../../files';
import { reopen } from '../../store';
import { download } from '../../ui/download';
import { baseName } from '../gather';
import { afterAudit } from './export/formats';
import type { Studio } from './studio.svelte';

async function fileOnDisk({ homes }: Studio, path: string): Promise<FileEntry | undefined> {
	for (const home of homes.filter(isHandle)) {
		if (home.kind === 'file' && home.name !== path) continue;
		const root = await reopen(home);
		const entry = root.kind === 'file' ? root : await entryAt(root, path);
		if (entry?.kind === 'file') return entry;
	}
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
			const entry = await fileOnDisk(studio, path);
			return { path, text: files.get(path)!, entry, disk: entry && (await readText(entry)) };
		})
	);
	const write = async (): Promise<void> => {
		// Encoding can fail, and should do so before any file of a family is written.
		const contents = targets.map(({ text, disk }) => (disk ? encodeText(text, disk) : text));
		for (const [i, { path, text, entry, disk }] of targets.entries()) {
			if (!entry) download(baseName(path), contents[i]);
			else if (disk?.text !== text) await entry.write(contents[i]);
			studio.originals = new Map(studio.originals).set(path, text);
		}
		studio.store();
		studio.activity.status = targets.every(({ entry }) => entry) ? 'Saved' : 'Saved as a download';
	};
	const changed = targets.filter(
		({ path, text, disk }) => disk && disk.text !== text && disk.text !== studio.originals.get(path)
	);
	if (changed.length === 0) return void (await afterAudit(studio, 'Save', write));
	studio.question = {
		title: 'Changed on disk',
		text: `${changed.map(({ path }) => path).join(', ')} changed on disk since it was opened here. Your version stays in the library either way.`,
		answers: [{ title: 'Overwrite', run: write }]
	};
}
