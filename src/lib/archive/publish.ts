// Carries a plan out. Releases are written first and the index last, so that a build which stops
// at any point leaves the archive working. A file whose content is right is not written.
import { readBytes, type Bytes, type Folder, type Job } from '../files';
import { sameBytes } from '../files/bytes';
import { utf8 } from './bytes';
import { printIndex } from './contents';
import { INDEX, LEDGER, PUBLIC_KEY } from './names';
import { failReading, listingsOf, PACKAGES_AT_ONCE, type Plan, type Planned } from './plan';
import { mapPooled } from './pool';
import type { Ledger } from './published';
import { pack } from './release';
import type { Signer } from './sign';
import { addressOf, pageUrl, type Address } from './site/address';
import { siteFiles } from './site/files';

export type Sink = Pick<Folder, 'writeFile'>;

export interface PublishOptions extends Partial<Address>, Job {
	signer?: Signer;
}

function indexOf(plan: Plan, address: Address): Bytes {
	const entries = listingsOf(plan).map(({ entry, planned }) => {
		const isCurrent = planned?.release || planned?.status === 'unchanged';
		// A package without a website gets its own page, which moves with the archive.
		const url = isCurrent && !planned.package!.headers.url && pageUrl(entry.name, address);
		return url ? { ...entry, form: undefined, url } : entry;
	});
	return utf8(printIndex(entries));
}

function ledgerOf(plan: Plan, address: Address): Bytes {
	const releases = listingsOf(plan).flatMap((listing) => listing.releases);
	const dates = Object.fromEntries(releases.map(({ file, date }) => [file, date]));
	const all = Object.entries({ ...plan.published.ledger.dates, ...dates }).sort();
	const ledger: Ledger = { version: 1, ...address, dates: Object.fromEntries(all) };
	return utf8(`${JSON.stringify(ledger, null, '\t')}\n`);
}

/**
 * Writes what differs from the published archive, and returns the number of files written.
 * A package that turns out to be unreadable becomes failed in `plan`.
 */
export async function publish(
	plan: Plan,
	sink: Sink,
	options: PublishOptions = {}
): Promise<number> {
	const { signer, signal, onprogress } = options;
	const { files, ledger, releases } = plan.published;
	const address = addressOf(options, ledger);
	const fresh = new Set<string>();

	const old = async (name: string): Promise<Bytes | undefined> =>
		files.has(name) ? readBytes(files.get(name)!, Infinity) : undefined;
	const holds = async (name: string, data: Bytes): Promise<boolean> =>
		files.has(name) && sameBytes((await old(name))!, data);

	async function write(name: string, data: Bytes): Promise<void> {
		await sink.writeFile(name, data);
		fresh.add(name);
	}

	async function update(name: string, data: Bytes): Promise<void> {
		if (!(await holds(name, data))) await write(name, data);
	}

	/** Signs a file unless this key has. Without `data`, the published file is meant. */
	async function sign(name: string, data?: Bytes): Promise<void> {
		if (!signer) return;
		const signature = await old(`${name}.sig`);
		if (signature && (await signer.made(signature, data))) return;
		await write(`${name}.sig`, await signer.sign(data ?? (await old(name))!));
	}

	async function release(planned: Planned): Promise<void> {
		const { file } = planned.release!;
		if (releases.get(planned.name)?.some((earlier) => earlier.file === file)) return;
		const data = await pack(planned.package!).catch((error) => {
			Object.assign(planned, failReading(planned, error), { release: undefined });
		});
		if (!data) return;
		await write(file, data);
		await sign(file, data);
	}

	const releasing = plan.packages.filter((planned) => planned.release);
	if (!signer && files.has(`${INDEX}.sig`)) {
		if (releasing.length > 0 || !(await holds(INDEX, indexOf(plan, address)))) {
			throw new Error(
				'The archive is signed, and Emacs would refuse it with a stale signature. Give the ' +
					'signing key, or delete the .sig files to publish unsigned. Nothing was written.'
			);
		}
	}

	let done = 0;
	let total = releasing.length + 4 * plan.packages.length;
	function each<T>(items: T[], work: (item: T) => Promise<void>, atOnce?: number) {
		total = Math.max(total, done + items.length);
		const step = (item: T): Promise<void> => {
			signal?.throwIfAborted();
			onprogress?.(done++, total);
			return work(item);
		};
		return mapPooled(items, step, atOnce);
	}

	await each(releasing, release, PACKAGES_AT_ONCE);
	if (signer) {
		const earlier = listingsOf(plan).flatMap((listing) => listing.releases.map((r) => r.file));
		const unwritten = earlier.filter((file) => !fresh.has(file));
		await each(unwritten, (file) => sign(file), PACKAGES_AT_ONCE);
		await update(PUBLIC_KEY, utf8(signer.publicKey));
	}
	await update(LEDGER, ledgerOf(plan, address));
	await each([...siteFiles(plan, address, !!signer)], async ([name, { render, keep }]) => {
		if (!keep || !files.has(name)) await update(name, utf8(await render()));
	});

	// The last point to stop at: the index and its signature must change together.
	signal?.throwIfAborted();
	const index = indexOf(plan, address);
	await sign(INDEX, index);
	await update(INDEX, index);
	return fresh.size;
}
