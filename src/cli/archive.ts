// `fringe archive SOURCE OUT`: checks packages, prints the plan, and builds the archive.
import { realpathSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import {
	addressOf,
	archiveLine,
	EXAMPLE_URL,
	makePlan,
	placeText,
	publish,
	reportOf,
	STATUSES,
	summarize,
	versionChange,
	type Diagnostic,
	type Report
} from '../lib/archive';
import { PUBLIC_KEY } from '../lib/archive/names';
import type { Signer } from '../lib/archive/sign';
import { messageOf, type Entry, type Folder } from '../lib/files';
import { nodeEntry, NodeFile, NodeFolder } from '../lib/files/node';

const OPTIONS = {
	'dry-run': { type: 'boolean' },
	name: { type: 'string' },
	url: { type: 'string' },
	emacs: { type: 'string' },
	key: { type: 'string' }
} as const;

/** Packages' text must not reach a terminal as commands, nor a log as lines of its own. */
const harmless = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, '\ufffd');
const say = (text: string): void => console.log(harmless(text));

async function folderAt(path: string): Promise<Folder | undefined> {
	const entry = await nodeEntry(path);
	if (entry?.kind === 'file') throw new Error(`${path} is a file, not a folder.`);
	return entry;
}

async function signerFrom(path: string): Promise<Signer> {
	const { openSigner } = await import('../lib/archive/sign');
	try {
		return await openSigner(await readFile(path), process.env.FRINGE_PASSPHRASE);
	} catch (cause) {
		const hint = /passphrase/.test(messageOf(cause)) ? ' Set FRINGE_PASSPHRASE.' : '';
		throw new Error(`${path}: ${messageOf(cause).replace(/\.?$/, hint && '.')}${hint}`, { cause });
	}
}

function buildTime(): number {
	const epoch = process.env.SOURCE_DATE_EPOCH;
	if (!epoch) return Date.now();
	if (!/^\d{1,11}$/.test(epoch)) throw new Error(`SOURCE_DATE_EPOCH is "${epoch}", not seconds.`);
	return Number(epoch) * 1000;
}

/** Keeps a link in a package from publishing a file from elsewhere on the machine. */
function linkGuard(source: string): (entry: Entry, folder: Folder) => boolean {
	const top = realpathSync.native(source);
	return (entry, folder) => {
		if (!(entry instanceof NodeFile && folder instanceof NodeFolder)) return false;
		const target = realpathSync.native(entry.path);
		const isOutside = (root: string): boolean => {
			const path = relative(root, target);
			return path.startsWith(`..${sep}`) || isAbsolute(path);
		};
		return isOutside(top) && isOutside(realpathSync.native(folder.path));
	};
}

function printPlan({ packages, kept }: Report): void {
	const width = (texts: string[]): number => texts.reduce((n, text) => Math.max(n, text.length), 0);
	const statusWidth = width(packages.map(({ status }) => STATUSES[status]));
	const nameWidth = width(packages.map(({ name }) => name));
	for (const report of packages) {
		const status = STATUSES[report.status].padEnd(statusWidth);
		say(`${status}  ${report.name.padEnd(nameWidth)}  ${versionChange(report)}`.trimEnd());
	}
	say(`Plan: ${summarize(packages)}.`);
	if (kept.length > 0) say(`Not in this source, and still listed: ${kept.join(', ')}.`);
}

/** In the form that compilation-mode follows. `base` is the folder that paths start from. */
function printDiagnostic(diagnostic: Diagnostic, base: string): void {
	const { severity, message, remedy } = diagnostic;
	const file = diagnostic.file.includes(':') ? diagnostic.file : join(base, diagnostic.file);
	console.error(harmless(`${placeText({ ...diagnostic, file })}: ${severity}: ${message}`));
	console.error(harmless(`    ${remedy}`));
}

/** Resolves to the exit status: 1 if a package failed. Throws if nothing can be built. */
export async function archive(args: string[]): Promise<number> {
	const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
	if (positionals.length !== 2) throw new Error('Usage: fringe archive SOURCE OUT. See --help.');
	const [from, to] = positionals;
	const source = await nodeEntry(from);
	if (!source) throw new Error(`There is no file or folder ${from}.`);
	const emacs = values.emacs === undefined ? undefined : await folderAt(values.emacs);
	if (values.emacs !== undefined && !emacs) throw new Error(`There is no folder ${values.emacs}.`);
	const signer = values.key === undefined ? undefined : await signerFrom(values.key);

	const output = await folderAt(to);
	const plan = await makePlan(source, {
		output,
		emacs,
		now: buildTime(),
		escapes: linkGuard(from)
	});
	const address = addressOf(values, plan.published.ledger);
	const shown = new Set<Diagnostic>();
	const printDiagnostics = ({ packages }: Report): void => {
		for (const diagnostic of packages.flatMap(({ diagnostics }) => diagnostics)) {
			if (shown.has(diagnostic)) continue;
			printDiagnostic(diagnostic, source.kind === 'file' ? join(from, '..') : from);
			shown.add(diagnostic);
		}
	};
	const report = reportOf(plan);
	printDiagnostics(report);
	printPlan(report);

	if (!values['dry-run']) {
		await mkdir(to, { recursive: true });
		const written = await publish(plan, new NodeFolder(to), { ...address, signer });
		printDiagnostics(reportOf(plan));
		const count = `${written.toLocaleString('en-US')} file${written === 1 ? '' : 's'}`;
		say(written > 0 ? `Wrote ${count} to ${to}.` : `Nothing to write: ${to} is up to date.`);
		say(`To install from this folder, or once it is served${address.url ? '' : ' (set --url)'}:`);
		say(`  ${archiveLine(address.name, resolve(to))}`);
		say(`  ${archiveLine(address.name, address.url ?? EXAMPLE_URL)}`);
		if (signer) {
			say(`Signed with ${signer.fingerprint}. Emacs lists no package until its user imports the`);
			say(`public key: M-x package-import-keyring, with ${join(to, PUBLIC_KEY)}.`);
		}
	}
	return plan.packages.some(({ status }) => status === 'failed') ? 1 : 0;
}
