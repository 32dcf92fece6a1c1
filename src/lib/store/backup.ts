// All stored records as one file. Records travel as they are, whatever their version or state,
// and are checked and migrated when a tool next reads them.
import { stringify, unflatten } from 'devalue';
import * as v from 'valibot';
import { isHandle } from '../files/refs';
import { ASIDE } from './collection';
import { change, readAll, type Writes } from './database';

export const BACKUP_VERSION = 1;
/** Browsers hold no string much longer. */
export const MAX_BACKUP = 500 * 2 ** 20;
/** A record that holds a larger file is left out, and named. */
export const MAX_BACKED_UP_FILE = 64 * 2 ** 20;

const Header = v.object({ format: v.literal('fringe-backup'), version: v.number() });
const Body = v.object({ records: v.array(v.tuple([v.string(), v.any()])) });

export type Records = [key: string, value: unknown][];
type BlobFields = [content: ArrayBuffer, type: string, name?: string, lastModified?: number];

/** A record's value as JSON. A handle cannot leave the browser, so its kind and name stand in. */
async function pack(value: unknown): Promise<string> {
	const blobs = new Map<Blob, BlobFields | undefined>();
	const write = (): string =>
		stringify(value, {
			Handle: (item) => isHandle(item) && { kind: item.kind, name: item.name },
			Blob: (item) => item instanceof Blob && (blobs.get(item) ?? (blobs.set(item, undefined), []))
		});
	const text = write();
	for (const blob of blobs.keys()) {
		if (blob.size > MAX_BACKED_UP_FILE) throw new RangeError('too large');
		const { name, lastModified } = blob as Partial<File>;
		blobs.set(blob, [await blob.arrayBuffer(), blob.type, name, lastModified]);
	}
	return blobs.size > 0 ? write() : text;
}

function unpack(packed: unknown[]): unknown {
	return unflatten(packed, {
		Handle: (entry) => entry,
		Blob: ([content, type, name, lastModified]: BlobFields) =>
			name === undefined
				? new Blob([content], { type })
				: new File([content], name, { type, lastModified })
	});
}

/** The backup's text in parts, one record to a line, and the keys of records left out. */
export async function writeBackup(records: Records): Promise<{ parts: string[]; left: string[] }> {
	const rows: string[] = [];
	const left: string[] = [];
	for (const [key, value] of records) {
		try {
			rows.push(`${rows.length ? ',' : ''}\n[${JSON.stringify(key)},${await pack(value)}]`);
		} catch {
			left.push(key);
		}
	}
	const head = `{"format":"fringe-backup","version":${BACKUP_VERSION},"records":[`;
	return { parts: [head, ...rows, '\n]}\n'], left };
}

/** Reads a whole backup or throws, so that a damaged one changes nothing. */
export function readBackup(text: string, name: string): Records {
	const refuse = (why: string, cause?: unknown): never => {
		throw new Error(`${name} ${why} Nothing was restored.`, { cause });
	};
	if (!text.includes('"fringe-backup"')) refuse('is not a Fringe backup.');
	let data: unknown;
	try {
		data = JSON.parse(text);
	} catch (cause) {
		refuse('is cut short or damaged.', cause);
	}
	if (v.is(Header, data) && data.version > BACKUP_VERSION) {
		refuse(`is from a newer Fringe (format ${data.version}).`);
	}
	if (!v.is(Header, data) || !v.is(Body, data)) return refuse('is damaged.');
	return data.records.map(([key, packed]) => {
		try {
			return [key, unpack(packed)];
		} catch (cause) {
			return refuse(`is damaged at the record ${key}.`, cause);
		}
	});
}

/** Sorts a backup's records into those that this browser lacks, and those it has otherwise. */
export async function planRestore(
	records: Records
): Promise<{ fresh: Records; differing: Records }> {
	const stored = new Map(await readAll(''));
	// A restored stand-in and the handle that it stands for count as the same.
	const plain = async (value: unknown): Promise<string> =>
		pack(unpack(JSON.parse(await pack(value))));
	const differing: Records = [];
	for (const [key, value] of records) {
		if (!stored.has(key)) continue;
		const mine = await plain(stored.get(key)).catch(() => '');
		if (mine !== (await plain(value))) differing.push([key, value]);
	}
	return { fresh: records.filter(([key]) => !stored.has(key)), differing };
}

/** Writes records in one transaction. Any that they replace is set aside. */
export function restore(records: Records): Promise<void> {
	const keys = records.map(([key]) => key);
	return change(
		keys,
		(old) => [
			...records,
			...keys.flatMap((key, i): Writes =>
				old[i] ? [[`${ASIDE}${Date.now()}/${key}`, old[i]]] : []
			)
		],
		{ tellThisTab: true }
	);
}
