// A whole archive as one zip file, for browsers that cannot write to a folder.
import { unzipSync, Zip, ZipPassThrough } from 'fflate';
import {
	byCodePoint,
	isPlainName,
	memoryFolder,
	readBytes,
	type Bytes,
	type FileEntry,
	type Folder
} from '../files';
import { INDEX } from './names';
import type { Plan } from './plan';
import { publish, type PublishOptions } from './publish';

/** What the zip format holds without its 64-bit extension. */
export const MAX_ZIP_FILES = 65_535;
export const MAX_ZIP = 2 ** 32 - 2 ** 24;

/** Builds the archive, with all that was published before. Files are stored, not compressed. */
export async function publishZip(plan: Plan, options: PublishOptions = {}): Promise<Blob> {
	const written = new Map<string, Bytes>();
	const writeFile = async (name: string, data: Bytes | string): Promise<void> =>
		void written.set(name, data as Bytes);
	await publish(plan, { writeFile }, options);

	const { files, ledger } = plan.published;
	const earlier = [...files.keys()].filter((name) => name[0] !== '.');
	const names = [...new Set([...earlier, ...written.keys()])].sort(
		// Unpacking over a live archive is as safe as a build, as the index comes last.
		(a, b) => +(a === INDEX) - +(b === INDEX) || byCodePoint(a, b)
	);
	const dates = [
		...Object.values(ledger.dates),
		...plan.packages.map((p) => p.release?.date ?? '')
	];
	const newest = dates.reduce((a, b) => (a > b ? a : b), '2000-01-01');
	const parts: Blob[] = [];
	let chunks: Bytes[] = [];
	let size = 0;
	const zip = new Zip((error, chunk) => {
		if (error) throw error;
		chunks.push(chunk as Bytes);
	});
	for (const name of names) {
		options.signal?.throwIfAborted();
		const data = written.get(name) ?? (await readBytes(files.get(name)!, MAX_ZIP));
		if ((size += data.length) > MAX_ZIP || names.length > MAX_ZIP_FILES) {
			throw new RangeError('A zip holds at most 4 GiB and 65,535 files. Build to a folder.');
		}
		const member = new ZipPassThrough(name);
		// Zip times are local, so this gives the same bytes in every time zone.
		member.mtime = `${newest}T00:00:00`;
		zip.add(member);
		member.push(data, true);
		written.delete(name);
		if (name.endsWith('.tar')) {
			parts.push(new Blob(chunks));
			chunks = [];
		}
	}
	zip.end();
	return new Blob([...parts, ...chunks]);
}

/** The archive in a zip, which may have it inside a folder. */
export async function unzipArchive(file: FileEntry): Promise<Folder> {
	const bytes = await readBytes(file, MAX_ZIP);
	let size = 0;
	let members: Record<string, Uint8Array>;
	try {
		members = unzipSync(bytes, { filter: (member) => (size += member.originalSize) <= MAX_ZIP });
	} catch (cause) {
		throw new Error(`${file.name} is not a readable zip file.`, { cause });
	}
	if (size > MAX_ZIP) throw new RangeError(`${file.name} unpacks to more than 4 GiB.`);
	const index = Object.keys(members).find((path) => path.split('/').at(-1) === INDEX);
	if (!index) throw new Error(`${file.name} is not a built archive: it has no ${INDEX}.`);
	const prefix = index.slice(0, -INDEX.length);
	const inside = Object.entries(members).filter(([path]) => path.startsWith(prefix));
	const paths = inside.map(([path, data]) => [path.slice(prefix.length), data as Bytes] as const);
	return memoryFolder(
		file.name,
		paths.filter(([path]) => isPlainName(path))
	);
}
