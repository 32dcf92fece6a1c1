// Checks one package, without regard to what is already published.
import {
	blobSource,
	entryAt,
	isAbort,
	MAX_WHOLE_FILE,
	messageOf,
	type ByteSource,
	type Entry,
	type Folder
} from '../../files';
import { decodeSource } from '../../files/coding';
import { readWhole } from '../bytes';
import { printDescriptor } from '../contents';
import { Findings, Lines, quoted } from '../diagnostics';
import { readHeaders, type Headers } from '../headers/metadata';
import { readPeople } from '../headers/people';
import { formatOf, type Document } from '../markup/document';
import { isPackageName, MAX_NAME } from '../names';
import { joinVersion } from '../version';
import type { Candidate, Checkout } from './discover';
import { IGNORE_FILE, IgnoreList, MAX_IGNORE_FILE } from './ignore';
import { moved, movesOf, selectFiles, type Scope, type Selection, type Shipped } from './select';
import type { Spec } from './specs';

export interface Texts {
	description?: Document;
	/** A Markdown readme that the description passed over. Only the web page shows it. */
	readme?: Document;
	news?: Document;
}

export interface Package extends Selection, Texts {
	headers: Headers;
	/** `NAME-VERSION`. */
	root: string;
}

export interface Inspection {
	/** That of the folder, file or list entry, until the plan lets a title line change it. */
	name: string;
	candidate: Candidate;
	findings: Findings;
	/** The files that were opened, by the names that diagnostics give them. */
	opened: Map<string, ByteSource>;
	/** Absent if the files or the main headers are. */
	package?: Package;
}

export interface InspectOptions {
	output?: Folder;
	/** Whether an entry of the package in `folder` is a link that must not be followed. */
	escapes?: (entry: Entry, folder: Folder) => boolean;
}

const NAME_RULE = `Use up to ${MAX_NAME} letters, digits and - + . _ @ =, starting with a letter or digit.`;
const READMES = ['README', 'README.rst', 'README.org'];
const OTHER_READMES = /^readme(\.(md|markdown|org|rst|txt))?$/i;
const NEWS = ['NEWS', 'NEWS.rst', 'NEWS.md', 'NEWS.org'];

async function openAt(scope: Scope, path: string, limit = MAX_WHOLE_FILE) {
	const entry = await entryAt(scope.folder, path);
	if (entry?.kind !== 'file') return undefined;
	const source = await scope.open(entry, path);
	if (source.size > limit) {
		throw new RangeError(`${path} has more than ${limit.toLocaleString('en-US')} bytes.`);
	}
	return source;
}

const decoded = async (source: ByteSource) => decodeSource(await readWhole(source));

async function findMain(scope: Scope): Promise<Shipped | undefined> {
	const { spec } = scope;
	const file = spec.mainFile ?? `${spec.name}.el`;
	const moves = movesOf(spec);
	const origins = moves.flatMap(([from]) => [from, from.replace(/\/?$/, '/') + file]);
	for (const from of [...origins.filter((path) => moved(path, moves) === file), file]) {
		const source = await openAt(scope, from);
		if (source) return { from, path: moved(from, moves), source };
	}
	const remedy = 'Give the main file the name of its folder, or name it with :lisp-dir in a list.';
	return scope.findings.error(spec.place, `The main file, ${file}, is missing.`, remedy);
}

async function readTexts(scope: Scope, headers: Headers): Promise<Texts> {
	const { spec, findings } = scope;
	const names = (await scope.folder.list()).flatMap((e) => (e.kind === 'file' ? e.name : []));
	const first = (wanted: string[]): string | undefined => wanted.find((n) => names.includes(n));
	const plain = (text: string): Document | undefined =>
		text ? { format: 'text', text } : undefined;

	async function read(path: string | false | undefined): Promise<Document | undefined> {
		if (!path) return undefined;
		const source = await openAt(scope, path);
		if (!source) return findings.warn(spec.place, `${path} is missing.`, 'Mend the list entry.');
		const { text } = await decoded(source);
		return text.trim() ? { format: formatOf(path, text), text } : undefined;
	}

	const own = await read(spec.readme ?? first(READMES));
	const passedOver = !own && spec.readme !== false && names.find((n) => OTHER_READMES.test(n));
	const [description, readme] = [own, plain(headers.commentary), await read(passedOver)].filter(
		(document) => document && (!own || document === own)
	);
	const news = (await read(spec.news ?? first(NEWS))) ?? plain(headers.news);
	return { description, readme, news };
}

function reportUnfollowed({ unfollowed, place }: Spec, findings: Findings): void {
	for (const [key, value] of unfollowed) {
		if (/release|version/.test(key)) {
			const message = `${key} ${value} is not followed: the files at hand are released.`;
			findings.warn(place, message, 'Check out the revision that you want to release.');
		} else {
			const message = `${key} ${value} needs make or another program, and none is ever run.`;
			findings.warn(place, message, 'Run it yourself first, or what it makes will not ship.');
		}
	}
}

async function inspectFiles(scope: Scope): Promise<Package | undefined> {
	const { spec, findings, locate } = scope;
	const main = await findMain(scope);
	const headers = main && readHeaders(locate(main.from!), await decoded(main.source), findings);
	if (!main || !headers) return undefined;
	if (spec.mainFile) headers.name = spec.name;
	if (spec.maintainer) headers.maintainers = readPeople(spec.maintainer).map((p) => p.person);
	const { name, places } = headers;
	if (!isPackageName(name)) {
		return findings.error(places.title, `${quoted(name)} cannot name a package.`, NAME_RULE);
	}

	const root = `${name}-${joinVersion(headers.version)}`;
	const rules = await openAt(scope, IGNORE_FILE, MAX_IGNORE_FILE);
	const lines = rules && new Lines(locate(IGNORE_FILE), (await decoded(rules)).text);
	const ignore = lines && new IgnoreList(lines, root, findings);
	const selection = await selectFiles({ ...scope, name }, main, headers.simple, ignore);
	if (selection.kind === 'tar') {
		const path = `${name}-pkg.el`;
		const [all, rule] = [ignore?.match('', true), ignore?.match(path, false)];
		const source = blobSource(new Blob([printDescriptor(headers)]));
		if (all) {
			const message = `${quoted(all.pattern)} matches too much: all of ${root}/.`;
			findings.error(all.place, message, 'Narrow the pattern or remove the line.');
		} else if (rule) {
			const message = `${quoted(rule.pattern)} matches too much: the generated ${path}.`;
			findings.warn(rule.place, message, 'Remove the line, or package-install-file will fail.');
		} else selection.files.unshift({ path, source });
	}
	if (!findings.failed) ignore?.review();
	return { ...selection, ...(await readTexts(scope, headers)), headers, root };
}

/** Never throws for a fault of the package: that becomes a diagnostic. */
export async function inspect(candidate: Candidate, options: InspectOptions): Promise<Inspection> {
	const { spec } = candidate;
	const findings = new Findings();
	const result: Inspection = { name: spec.name, candidate, findings, opened: new Map() };
	if (spec.fault) {
		findings.error(spec.place, `The list entry is unusable. ${spec.fault}`, 'Mend the entry.');
	} else if (candidate.listed && !isPackageName(spec.name)) {
		findings.error(spec.place, `${quoted(spec.name)} cannot name a package.`, NAME_RULE);
	}
	if (findings.failed) return result;
	reportUnfollowed(spec, findings);
	let checkout: Checkout | undefined;
	try {
		checkout = await candidate.checkOut(findings);
		if (!checkout) return result;
		const { folder, locate } = checkout;
		const open: Scope['open'] = async (file, path) => {
			if (options.escapes?.(file, folder)) {
				throw new Error(`${path} is a link to a file outside the source.`);
			}
			const source = await file.open();
			result.opened.set(locate(path), source);
			return source;
		};
		const scope = { ...checkout, name: spec.name, spec, findings, open, output: options.output };
		result.package = await inspectFiles(scope);
	} catch (error) {
		if (isAbort(error)) throw error;
		const remedy =
			checkout || !candidate.listed || spec.core
				? `Mend it, or leave the file out with ${IGNORE_FILE}.`
				: `Run git fetch, or put its files in packages/${spec.name}/.`;
		findings.error(spec.place, `The package cannot be read. ${messageOf(error)}`, remedy);
	}
	return result;
}
