// Gathers a `:core` package from an Emacs source tree.
import { entryAt, memoryFolder, readBytes, type Bytes, type Folder } from '../../files';
import { walkFiles, type FoundFile } from '../../paths';
import type { Findings } from '../diagnostics';
import type { Checkout } from './discover';
import { glob } from './glob';
import type { Spec } from './specs';

const inside = (folder: string, name: string): string => folder.replace(/([^/])$/, '$1/') + name;

/** `label` is how diagnostics name the Emacs tree. */
export async function gatherCore(
	spec: Spec,
	emacs: Folder,
	label: string,
	findings: Findings
): Promise<Checkout | undefined> {
	const excludes = spec.excludes.map((pattern) => glob(pattern, true));
	const files = new Map<string, Bytes>();
	const origins = new Map<string, string>();

	async function take({ path, file }: FoundFile, to: string): Promise<void> {
		if (/(\.elc|~)$/.test(path) || excludes.some((excluded) => excluded(path))) return;
		files.set(to, await readBytes(file));
		origins.set(to, path);
	}

	for (const [from, to] of spec.core ?? []) {
		const entry = await entryAt(emacs, from);
		if (!entry) {
			const remedy = 'Mend the path, or give an Emacs source tree that has it.';
			return findings.error(spec.place, `The Emacs tree has no ${from}.`, remedy);
		} else if (entry.kind === 'file') {
			await take({ path: from, file: entry }, /(^|\/)$/.test(to) ? to + entry.name : to);
		} else {
			for await (const { path, file } of walkFiles(entry)) {
				await take({ path: inside(from, path), file }, inside(to, path));
			}
		}
	}
	const locate = (path: string): string => label + (origins.get(path) ?? path);
	return { folder: memoryFolder(spec.name, files), locate };
}
