// Decides which files of a package ship, and under which names.
import {
	byCodePoint,
	decodeText,
	type ByteSource,
	type Entry,
	type FileEntry,
	type Folder
} from '../../files';
import { readWhole } from '../bytes';
import { quoted, some, type Findings } from '../diagnostics';
import type { Kind } from '../names';
import { mapPooled } from '../pool';
import { glob } from './glob';
import type { IgnoreList, Rule } from './ignore';
import type { Move, Spec } from './specs';

/** Files and folders in one package, and their total size, which is held in memory. */
export const MAX_FILES = 100_000;
export const MAX_PACKAGE = 2 ** 30;

export interface Shipped {
	/** Inside the release. */
	path: string;
	/** Inside the package's folder. Absent for the generated descriptor. */
	from?: string;
	source: ByteSource;
}

export interface LeftOut {
	/** Inside the package's folder. Folders end in a slash. */
	path: string;
	reason: string;
}

export interface Selection {
	kind: Kind;
	files: Shipped[];
	leftOut: LeftOut[];
}

/** One package's folder, with what is known of it before its files are listed. */
export interface Scope {
	name: string;
	spec: Spec;
	folder: Folder;
	findings: Findings;
	locate(path: string): string;
	/** Opens a file, and throws for one that must not be published. */
	open(file: FileEntry, path: string): Promise<ByteSource>;
	/** The archive's own folder, which may lie inside the package. */
	output?: Folder;
}

interface Found {
	from: string;
	entry: Entry;
	rule?: Rule;
}

/** What `tar --exclude-vcs` leaves out. */
const VERSION_CONTROL =
	/^(CVS|RCS|SCCS|_darcs|\{arch\}|=(RELEASE-ID|meta-update|update)|\.(cvsignore|svn|arch-ids|git(ignore|attributes|modules)?|(bzr|hg)(ignore|tags)?))$/;
/** Files that nobody misses in a single-file package. */
const INCIDENTAL =
	/^(\.|(tests?|docs?|examples?|screenshots?)\/|[^/]*\.(md|org|gif)$|(readme|news|change|copying|licen[cs]e|authors|thanks|install|hacking|todo|contributing|(gnu)?makefile|cask|eask|eldev)[^/]*$)/i;

export function movesOf({ renames, lispDir }: Spec): Move[] {
	return lispDir ? [...renames, [`${lispDir}/`, '']] : renames;
}

/** The name that a file has in the release: the first move that fits applies. */
export function moved(path: string, moves: Move[]): string {
	for (const [from, to] of moves) {
		if (path === from) return /(^|\/)$/.test(to) ? to + path.split('/').at(-1) : to;
		const folder = from.replace(/\/?$/, '/');
		if (path.startsWith(folder)) return to.replace(/([^/])$/, '$1/') + path.slice(folder.length);
	}
	return path;
}

/** Lists the files, and what `.elpaignore` matches, without entering a folder that it matches. */
async function list(scope: Scope, ignore: IgnoreList | undefined, leftOut: LeftOut[]) {
	const { name, spec, output, findings } = scope;
	const ignored = spec.ignored.map((pattern) => glob(pattern.replace(/\/$/, ''), true));
	const moves = movesOf(spec);
	const found: Found[] = [];
	let count = 0;

	function standingReason(path: string, entry: Entry): string | undefined {
		if (VERSION_CONTROL.test(entry.name)) return 'version control';
		if (ignored.some((matches) => matches(path))) return ':ignored-files';
		if (entry.kind === 'folder') return undefined;
		if (/(\.elc|~)$/.test(path)) return path.endsWith('~') ? 'backup' : 'compiled';
		if (moved(path, moves) === `${name}-autoloads.el`) return 'Emacs generates it';
		if (moved(path, moves) !== `${name}-pkg.el`) return undefined;
		const message = `${entry.name} is generated from the headers, so this one is not used.`;
		findings.warn({ file: scope.locate(path), line: 1 }, message, 'Delete it.');
		return 'generated instead';
	}

	async function visit(folder: Folder, prefix: string, above: string[]): Promise<void> {
		const real = await folder.realPath?.();
		if (real && above.includes(real)) throw new Error(`${prefix} is a link to a folder above it.`);
		const entries = await folder.list();
		if ((count += entries.length) > MAX_FILES) {
			throw new RangeError(`It has more than ${MAX_FILES.toLocaleString('en-US')} files.`);
		}
		for (const entry of entries) {
			const from = prefix + entry.name;
			const isFolder = entry.kind === 'folder';
			const rule = ignore?.match(from, isFolder);
			const isOutput = isFolder && entry.name === output?.name && (await entry.isSame(output));
			const reason = isOutput ? 'the archive itself' : standingReason(from, entry);
			if (reason) leftOut.push({ path: isFolder ? `${from}/` : from, reason });
			else if (rule || !isFolder) found.push({ from, entry, rule });
			else await visit(entry, `${from}/`, real ? [...above, real] : above);
		}
	}

	await visit(scope.folder, '', []);
	return found;
}

/** Warns of Lisp files that `.elpaignore` leaves out, although a shipped file requires them. */
async function checkRequired(ruled: Found[], files: Shipped[], findings: Findings): Promise<void> {
	const missing = new Map(ruled.map(({ from, rule }) => [from, rule!]));
	if (![...missing.keys()].some((path) => /^[^./][^/]*\.el$/.test(path))) return;
	for (const { path, source } of files.filter(({ path }) => /^[^/]+\.el$/.test(path))) {
		const { text } = decodeText(await readWhole(source));
		for (const [, feature] of text.matchAll(/^\(require '([^\s()]+)\)/gm)) {
			const rule = missing.get(`${feature}.el`);
			if (!rule) continue;
			const message = `${quoted(rule.pattern)} matches too much: ${path} requires ${feature}.el.`;
			findings.warn(rule.place, message, 'Narrow the pattern or remove the line.');
			missing.delete(`${feature}.el`);
		}
	}
}

/** One file for each name. A moved file takes the place of one that was there. */
function settle(files: Shipped[], { spec, findings }: Scope, leftOut: LeftOut[]): Shipped[] {
	const byPath = new Map<string, Shipped>();
	for (const file of files) {
		const other = byPath.get(file.path);
		const [kept, lost] = other && other.from !== other.path ? [other, file] : [file, other];
		byPath.set(file.path, kept);
		if (!lost) continue;
		const message = `${kept.from} and ${lost.from} both become ${file.path}. The first one ships.`;
		findings.warn(spec.place, message, 'Ignore or rename one of them.');
		leftOut.push({ path: lost.from!, reason: `replaced by ${kept.from}` });
	}
	for (const path of byPath.keys()) {
		const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
		const clash = folders.find((folder) => byPath.has(folder));
		if (!clash) continue;
		findings.error(spec.place, `${clash} would be a file and a folder.`, 'Mend :renames.');
		break;
	}
	return [...byPath.values()].sort((a, b) => byCodePoint(a.path, b.path));
}

/** `simple` is what Package-Type says, if anything. The descriptor is not among the files. */
export async function selectFiles(
	scope: Scope,
	main: Shipped,
	simple: boolean | undefined,
	ignore: IgnoreList | undefined
): Promise<Selection> {
	const { spec, findings } = scope;
	const leftOut: LeftOut[] = [];
	const moves = movesOf(spec);
	const found = await list(scope, ignore, leftOut);
	// As in the classic builder, files count even if .elpaignore then leaves them out.
	const lisp = found.filter(({ from }) => /^(dir|[^/]*\.el)$/.test(moved(from, moves)));
	const ruled = found.filter(({ rule }) => rule);
	const rest = found.filter(({ from, rule }) => !rule && from !== main.from);
	for (const { from, entry, rule } of ruled) {
		const path = entry.kind === 'folder' ? `${from}/` : from;
		leftOut.push({ path, reason: `.elpaignore line ${rule!.place.line}` });
	}

	if (simple ?? lisp.length === 1) {
		const dropped = rest.map(({ from }) => from);
		const missed = dropped.filter((path) => !INCIDENTAL.test(path));
		if (missed.length > 0 && simple === undefined) {
			const message = `With one Lisp file, this package ships without ${some(missed)}.`;
			const remedy = 'To ship them, add ";; Package-Type: multi". If not, make that "simple".';
			findings.warn({ file: scope.locate(main.from!), line: 1 }, message, remedy);
		}
		const others = dropped.map((path) => ({ path, reason: 'single-file package' }));
		const left = [...leftOut, ...others].filter(({ path }) => path !== main.from);
		return { kind: 'single', files: [main], leftOut: left };
	}

	if (!found.some(({ from, rule }) => from === main.from && !rule)) {
		const rule = ruled.find(({ from }) => `${main.from}/`.startsWith(`${from}/`))?.rule;
		const message = `${rule ? quoted(rule.pattern) : ':ignored-files'} matches too much: it leaves out the main file, ${main.from}.`;
		findings.error(rule?.place ?? spec.place, message, 'Narrow the pattern or remove it.');
	}
	const others = await mapPooled(rest, async ({ from, entry }) => ({
		from,
		path: moved(from, moves),
		source: await scope.open(entry as FileEntry, from)
	}));
	const files = settle([main, ...others], scope, leftOut);
	if (files.reduce((sum, { source }) => sum + source.size, 0) > MAX_PACKAGE) {
		throw new RangeError(`Its files have more than ${MAX_PACKAGE / 2 ** 30} GiB.`);
	}
	await checkRequired(ruled, files, findings);
	return { kind: 'tar', files, leftOut };
}
