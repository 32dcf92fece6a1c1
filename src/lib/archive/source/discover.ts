// Finds the packages in a source: a tree, a folder of packages, one package, or one file.
import {
	byCodePoint,
	decodeText,
	memoryFolder,
	readBytes,
	readText,
	type Entry,
	type FileEntry,
	type Folder
} from '../../files';
import type { Findings } from '../diagnostics';
import { INDEX } from '../names';
import { mapPooled } from '../pool';
import { gatherCore } from './core';
import type { Repository } from './git';
import { emptySpec, LISTS, readSpecs, type Spec } from './specs';

export interface Checkout {
	folder: Folder;
	/** How diagnostics name a path inside `folder`. */
	locate(path: string): string;
}

export interface Candidate {
	spec: Spec;
	/** Whether a package list names it. */
	listed?: boolean;
	/** Gets the files. Without them, it adds an error if that is one, or else a warning. */
	checkOut(findings: Findings): Promise<Checkout | undefined>;
}

/** A Version header lies within this many bytes of a file's start. */
const HEADER_SIZE = 16_384;

const isFolder = (entry: Entry | undefined): entry is Folder => entry?.kind === 'folder';
const isLisp = (entry: Entry): entry is FileEntry =>
	entry.kind === 'file' && /^[^.].*(?<!-pkg|-autoloads)\.el$/i.test(entry.name);
const stem = (entry: Entry): string => entry.name.slice(0, -3);
const visible = (entries: Entry[]): Entry[] => entries.filter(({ name }) => name[0] !== '.');

/** The archive's own folder may lie among the packages. */
async function listWithout(folder: Folder, output?: Folder): Promise<Entry[]> {
	const entries = await folder.list();
	const namesake = entries.find(({ name }) => name === output?.name);
	const isOutput = isFolder(namesake) && (await namesake.isSame(output!));
	return entries.filter((entry) => !isOutput || entry !== namesake);
}

/** `path` is the folder's place in the source, with a final slash unless it is the source. */
function inPlace(folder: Folder, path: string, main: Pick<Spec, 'name' | 'lispDir'>): Candidate {
	const spec = { ...emptySpec(main.name, { file: path || '.' }), ...main };
	return { spec, checkOut: async () => ({ folder, locate: (file) => path + file }) };
}

function loneFile(file: FileEntry, path = ''): Candidate {
	const spec = emptySpec(stem(file), { file: path + file.name });
	async function checkOut(): Promise<Checkout> {
		const folder = memoryFolder(spec.name, [[`${spec.name}.el`, await readBytes(file)]]);
		return { folder, locate: () => spec.place.file };
	}
	return { spec, checkOut };
}

/** The main file that a folder is named after, also as `kiwi.el`, `emacs-kiwi` or `kiwi-1.0`. */
async function namedMain(folder: Folder, entries: Entry[]) {
	const plain = folder.name.replace(/-(master|main|v?\d[\w.]*)$/, '');
	const names = [folder.name, plain, plain.replace(/^emacs-|[.-]el$|-emacs$/g, '')];
	const find = (files: Entry[]): FileEntry | undefined => {
		const lisp = files.filter(isLisp);
		return names.flatMap((name) => [
			...lisp.filter((file) => stem(file) === name),
			...lisp.filter((file) => stem(file).toLowerCase() === name.toLowerCase())
		])[0];
	};
	const top = find(entries);
	if (top) return { name: stem(top) };
	const lispDir = entries.filter(isFolder).find(({ name }) => name === 'lisp');
	const nested = lispDir && find(await lispDir.list());
	return nested && { name: stem(nested), lispDir: 'lisp' };
}

async function hasVersion(file: FileEntry): Promise<boolean> {
	const { text } = decodeText(await (await file.open()).read(0, HEADER_SIZE));
	return /^;+[ \t]*(package-)?version[ \t]*:/im.test(text);
}

/** The main file of a folder with some other name. Undefined if its files are unrelated. */
async function guessedMain(entries: Entry[]) {
	const files = entries.filter(isLisp).sort((a, b) => a.name.length - b.name.length);
	const described = files.find((file) => entries.some((e) => e.name === `${stem(file)}-pkg.el`));
	if (described) return { name: stem(described) };
	if (files.length === 0) return undefined;
	const name = stem(files[0]);
	if (files.every((file, i) => i === 0 || file.name.startsWith(`${name}-`))) return { name };
	const versions = await mapPooled(files, hasVersion);
	const versioned = files.filter((_, i) => versions[i]).map(stem);
	const isProject = entries.some((entry) => /^(\.git|\.elpaignore|readme.*)$/i.test(entry.name));
	const related = versioned.every((other) => other.startsWith(versioned[0]));
	return isProject && versioned[0] && related ? { name: versioned[0] } : undefined;
}

/** A subfolder as a package. Undefined for one with no Lisp, or for a built archive. */
async function subfolder(folder: Folder): Promise<(Candidate & { sure: boolean }) | undefined> {
	const path = `${folder.name}/`;
	try {
		const entries = await folder.list();
		if (entries.some(({ name }) => name === INDEX)) return undefined;
		const named = await namedMain(folder, entries);
		if (!named && !entries.some(isLisp)) return undefined;
		const main = named ?? (await guessedMain(entries)) ?? { name: folder.name };
		const helper = /^(tests?|lisp|examples?|scripts?)$/.test(folder.name);
		return { ...inPlace(folder, path, main), sure: !!named && !helper };
	} catch {
		// Checking the package meets the same fault, and reports it.
		return { ...inPlace(folder, path, { name: folder.name }), sure: false };
	}
}

async function inFolder(folder: Folder, entries: Entry[]): Promise<Candidate[]> {
	const folders = await mapPooled(visible(entries).filter(isFolder), subfolder);
	const packages = folders.filter((candidate) => candidate !== undefined);
	const main = packages.some(({ sure }) => sure) ? undefined : await guessedMain(entries);
	if (main) return [inPlace(folder, '', main)];
	return [...packages, ...entries.filter(isLisp).map((file) => loneFile(file))];
}

async function inTree(tree: Folder, entries: Entry[], given?: Folder, output?: Folder) {
	const get = (name: string): Entry | undefined => entries.find((entry) => entry.name === name);
	const [packages, dotGit, ownEmacs] = ['packages', '.git', 'emacs'].map(get);
	const found = isFolder(packages) ? visible(await listWithout(packages, output)) : [];
	const candidates = new Map<string, Candidate>();
	for (const file of found.filter(isLisp)) candidates.set(stem(file), loneFile(file, 'packages/'));
	const folders = new Map(found.filter(isFolder).map((folder) => [folder.name, folder]));
	for (const [name, folder] of folders) {
		candidates.set(name, inPlace(folder, `packages/${name}/`, { name }));
	}
	let repository: Promise<Repository> | undefined;

	async function filesOf(name: string): Promise<Checkout | undefined> {
		const folder = folders.get(name);
		if (folder && visible(await folder.list()).length > 0) {
			return { folder, locate: (path) => `packages/${name}/${path}` };
		}
		if (!isFolder(dotGit)) return undefined;
		repository ??= import('./git').then(({ Repository }) => new Repository(dotGit));
		for (const branch of [`externals/${name}`, `elpa/${name}`]) {
			const files = await (await repository).branch(branch, name);
			if (files) return { folder: files, locate: (path) => `${branch}:${path}` };
		}
	}

	async function checkOut(spec: Spec, findings: Findings): Promise<Checkout | undefined> {
		const { name, place, core, shares } = spec;
		if (core) {
			if (given) return gatherCore(spec, given, `${given.name}:`, findings);
			if (isFolder(ownEmacs)) return gatherCore(spec, ownEmacs, 'emacs/', findings);
			const remedy = 'Give an Emacs source tree: "Emacs tree…" in the page, or --emacs DIR.';
			return findings.warn(place, `${name} is a :core package, whose files are in Emacs.`, remedy);
		}
		const checkout = (await filesOf(name)) ?? (shares && (await filesOf(shares)));
		if (checkout) return checkout;
		const branch = isFolder(dotGit) ? `externals/${name} branch` : '.git folder to read it from';
		const message = `${name} is missing: there is no packages/${name}/, and no ${branch}.`;
		return findings.error(place, message, 'Fetch it with git, or take it off the list.');
	}

	for (const list of LISTS.map(get)) {
		if (list?.kind !== 'file') continue;
		for (const spec of readSpecs(list.name, (await readText(list)).text)) {
			candidates.set(spec.name, { spec, listed: true, checkOut: (f) => checkOut(spec, f) });
		}
	}
	return [...candidates.values()];
}

async function inSource(source: Entry, emacs?: Folder, output?: Folder): Promise<Candidate[]> {
	if (source.kind === 'file') return /\.el$/i.test(source.name) ? [loneFile(source)] : [];
	const entries = await listWithout(source, output);
	const hasList = entries.some(({ name, kind }) => kind === 'file' && LISTS.includes(name));
	const main = hasList ? undefined : await namedMain(source, entries);
	if (main) return [inPlace(source, '', main)];
	const isTree = hasList || entries.some((entry) => isFolder(entry) && entry.name === 'packages');
	return isTree ? inTree(source, entries, emacs, output) : inFolder(source, entries);
}

/** The packages in a source, by name. Throws a ReadError for an unreadable package list. */
export async function discover(
	source: Entry,
	emacs?: Folder,
	output?: Folder
): Promise<Candidate[]> {
	const candidates = await inSource(source, emacs, output);
	return candidates.sort((a, b) => byCodePoint(a.spec.name, b.spec.name));
}
