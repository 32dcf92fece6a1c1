// The raw key-value layer. Where IndexedDB is missing or full, values stay in memory for this
// tab and the user is warned, so that no tool has to handle a failed write.
import { clear, createStore, get, promisifyRequest, type UseStore } from 'idb-keyval';
import { errorName } from '../files/errors';
import { warn } from './warnings';

/** Changes to make in one transaction; undefined deletes a key. */
export type Writes = [key: string, value: unknown][];

const unsaved = new Map<string, unknown>();
const listeners = new Set<(key: string) => void>();
let store: UseStore | undefined;
let channel: BroadcastChannel | undefined;

const database = (): UseStore => (store ??= createStore('fringe', 'records'));

function otherTabs(): BroadcastChannel {
	if (!channel) {
		channel = new BroadcastChannel('fringe-records');
		channel.onmessage = ({ data }) => listeners.forEach((listener) => listener(data));
	}
	return channel;
}

/** Tells watchers which collections have changed. */
function announce(keys: string[], tellThisTab: boolean): void {
	for (const prefix of new Set(keys.map((key) => key.slice(0, key.indexOf('/') + 1)))) {
		otherTabs().postMessage(prefix);
		if (tellThisTab) listeners.forEach((listener) => listener(prefix));
	}
}

function warnOf(error: unknown): void {
	const state = errorName(error) === 'QuotaExceededError' ? 'full' : 'unavailable';
	warn(`Browser storage is ${state}. Your work lasts until this tab closes; export what matters.`);
}

/** Whether what was last written under a key would outlast this tab. */
export const lasts = (key: string): boolean => !unsaved.has(key);

export async function read(key: string): Promise<unknown> {
	if (unsaved.has(key)) return unsaved.get(key);
	try {
		return await get(key, database());
	} catch (error) {
		warnOf(error);
	}
}

/** All values whose key starts with `prefix`, in key order. */
export async function readAll(prefix: string): Promise<[string, unknown][]> {
	let found: [string, unknown][] = [];
	try {
		const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
		found = await database()('readonly', async (records) => {
			const keys = promisifyRequest(records.getAllKeys(range));
			const values = await promisifyRequest(records.getAll(range));
			return (await keys).map((key, i): [string, unknown] => [String(key), values[i]]);
		});
	} catch (error) {
		warnOf(error);
	}
	const all = new Map([...found, ...[...unsaved].filter(([key]) => key.startsWith(prefix))]);
	return [...all].filter(([, value]) => value !== undefined);
}

/**
 * Reads `keys` and applies what `plan` makes of their values, atomically across tabs.
 * What `plan` throws is passed on, and nothing is written.
 */
export async function change(
	keys: string[],
	plan: (old: unknown[]) => Writes,
	{ tellThisTab = false } = {}
): Promise<void> {
	let writes: Writes | undefined;
	let planning = false;
	try {
		await database()('readwrite', async (records) => {
			const old = await Promise.all(keys.map((key) => promisifyRequest(records.get(key))));
			planning = true;
			writes = plan(keys.map((key, i) => (unsaved.has(key) ? unsaved.get(key) : old[i])));
			planning = false;
			for (const [key, value] of writes) {
				if (value === undefined) records.delete(key);
				else records.put(value, key);
			}
			await promisifyRequest(records.transaction);
		});
		for (const [key] of writes!) unsaved.delete(key);
	} catch (error) {
		if (planning || errorName(error) === 'DataCloneError') throw error;
		warnOf(error);
		writes ??= plan(keys.map((key) => unsaved.get(key)));
		for (const [key, value] of writes) unsaved.set(key, value);
	}
	announce(
		writes!.map(([key]) => key),
		tellThisTab
	);
}

/** Calls `listener` with a key prefix whenever another tab writes. Returns the way to stop. */
export function watch(listener: (key: string) => void): () => void {
	otherTabs();
	listeners.add(listener);
	return () => listeners.delete(listener);
}

export async function eraseAll(): Promise<void> {
	const all = await readAll('');
	unsaved.clear();
	await clear(database());
	announce(
		all.map(([key]) => key),
		false
	);
}
