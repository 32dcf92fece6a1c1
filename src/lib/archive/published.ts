// What an archive's folder already holds. A folder that another builder wrote reads as well.
import * as v from 'valibot';
import { messageOf, readText, type FileEntry, type Folder } from '../files';
import { ReadError } from '../lisp';
import { readIndex, type IndexEntry } from './contents';
import { INDEX, LEDGER } from './names';
import { mapPooled } from './pool';
import { compareVersions, joinVersion, parseVersion, type Version } from './version';

export interface Release {
	file: string;
	version: Version;
	size: number;
	/** `YYYY-MM-DD`, in UTC. */
	date: string;
}

/** File times do not survive a copy or a git checkout, so the archive records its dates. */
const Ledger = v.object({
	version: v.literal(1),
	name: v.optional(v.string()),
	url: v.optional(v.string()),
	dates: v.record(v.string(), v.pipe(v.string(), v.isoDate()))
});
export type Ledger = v.InferOutput<typeof Ledger>;

export interface Published {
	files: Map<string, FileEntry>;
	entries: Map<string, IndexEntry>;
	/** Each package's files, newest first. */
	releases: Map<string, Release[]>;
	ledger: Ledger;
}

export function dayOf(time: number): string {
	return new Date(time).toISOString().slice(0, 10);
}

/** A browser leaves an empty file when a first write is cut short, so empty means absent. */
async function parsed<T>(file: FileEntry | undefined, parse: (text: string) => T, remedy: string) {
	const text = file && (await readText(file)).text;
	try {
		return text ? parse(text) : undefined;
	} catch (cause) {
		const line = cause instanceof ReadError ? `:${cause.span.line}` : '';
		const fault = messageOf(cause).replace(/\.?$/, '.');
		throw new Error(`${file!.name}${line} in the output is unreadable. ${fault} ${remedy}`, {
			cause
		});
	}
}

function readLedger(text: string): Ledger {
	const data: { version?: number } | null = JSON.parse(text);
	if (Number(data?.version) > 1) throw new Error('It is from a newer Fringe.');
	return v.parse(Ledger, data);
}

/** Throws if the index or the ledger is damaged, as building on would lose what they list. */
export async function readPublished(output: Folder | undefined): Promise<Published> {
	const found = ((await output?.list()) ?? []).filter((entry) => entry.kind === 'file');
	const files = new Map(found.map((file) => [file.name, file]));
	const mend = 'Mend it, or move it away to';
	const entries = await parsed(files.get(INDEX), readIndex, `${mend} list the source afresh.`);
	const ledger = await parsed(files.get(LEDGER), readLedger, `${mend} take dates from the files.`);
	const releases = new Map<string, Release[]>();
	await mapPooled(found, async (file) => {
		const [, name, written = ''] = /^(.+)-([^-]+)\.(?:el|tar)$/.exec(file.name) ?? [];
		const version = parseVersion(written);
		if (!version || joinVersion(version) !== written) return;
		const { size, modified } = await file.open();
		if (size === 0) return;
		const date = ledger?.dates[file.name] ?? dayOf(modified);
		releases.set(name, [...(releases.get(name) ?? []), { file: file.name, version, size, date }]);
	});
	for (const list of releases.values()) {
		list.sort((a, b) => compareVersions(b.version, a.version) || (a.file < b.file ? -1 : 1));
	}
	return {
		files,
		entries: entries ?? new Map(),
		releases,
		ledger: ledger ?? { version: 1, dates: {} }
	};
}
