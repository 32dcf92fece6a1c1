// Works out what a build would do. Nothing is written here.
import { byCodePoint, isAbort, messageOf, type Entry, type Folder, type Job } from '../files';
import { ReadError } from '../lisp';
import type { IndexEntry } from './contents';
import { checkDependencies } from './dependencies';
import { some } from './diagnostics';
import { releaseFile } from './names';
import { mapPooled } from './pool';
import { dayOf, readPublished, type Published, type Release } from './published';
import { changedFiles, packedSize } from './release';
import { discover, type Candidate } from './source/discover';
import { isArchive } from './source/given';
import { inspect, type Inspection, type InspectOptions } from './source/inspect';
import type { Status } from './status';
import { compareVersions, joinVersion } from './version';

export interface PlanOptions extends InspectOptions, Job {
	/** The tree that `:core` packages come from. */
	emacs?: Folder;
	/** The time that new releases are dated by, in milliseconds since the epoch. */
	now?: number;
}

export interface Planned extends Inspection {
	status: Status;
	/** What a new or updated package is released as. */
	release?: Release;
}

export interface Plan {
	packages: Planned[];
	published: Published;
}

/** A package as the archive will list it. */
export interface Listing {
	entry: IndexEntry;
	/** Newest first, starting with the entry's. */
	releases: Release[];
	/** Absent where the source has no usable package, so that its pages stay as they are. */
	planned?: Planned;
}

/** Packages that are read at once. Each of them is held in memory. */
export const PACKAGES_AT_ONCE = 6;

/** Lets a title line rename its package, as in Emacs, unless that can only be a slip. */
function settleNames(inspections: Inspection[], published: Published): void {
	const titled = ({ name, package: pkg }: Inspection): string => pkg?.headers.name ?? name;
	const renamed = (inspection: Inspection): number => +(titled(inspection) !== inspection.name);
	const owners = new Map<string, Inspection>();
	for (const inspection of inspections.toSorted((a, b) => renamed(a) - renamed(b))) {
		const { name, candidate, findings } = inspection;
		const place = inspection.package?.headers.places.title ?? candidate.spec.place;
		// On macOS and Windows, names that differ only in case share their files.
		const key = titled(inspection).toLowerCase();
		const owner = owners.get(key);
		if (renamed(inspection)) {
			const message = `The title line names the package ${titled(inspection)}, not ${name}.`;
			const remedy = 'Give the file, its title line and its footer one name.';
			if (owner || candidate.listed || published.entries.has(name)) {
				findings.error(place, message, remedy);
				continue;
			}
			findings.warn(place, message, remedy);
			inspection.name = titled(inspection);
		}
		if (!owner) owners.set(key, inspection);
		else
			findings.error(place, `${owner.candidate.spec.place.file} has this name too.`, 'Keep one.');
	}
}

async function decide(
	{ name, package: pkg, findings }: Inspection,
	{ entries, releases, files, ledger }: Published,
	date: string
): Promise<Pick<Planned, 'status' | 'release'>> {
	if (findings.failed) return { status: 'failed' };
	if (!pkg) return { status: 'withheld' };
	const { version, places } = pkg.headers;
	const shown = joinVersion(version);
	if (shown === '0') return { status: 'withheld' };

	const entry = entries.get(name);
	const earlier = releases.get(name) ?? [];
	const announced = [entry, earlier.find(({ file }) => file in ledger.dates)];
	const higher = announced.find((old) => old && compareVersions(old.version, version) > 0);
	if (higher) {
		const latest = joinVersion(higher.version);
		const message = `Version ${shown} is lower than the published ${latest}.`;
		findings.error(places.version, message, `Use a version above ${latest}.`);
		return { status: 'failed' };
	}

	const file = releaseFile({ name, version, kind: pkg.kind });
	const status = entry ? 'updated' : 'new';
	const listed = entry && compareVersions(entry.version, version) === 0;
	const same = earlier.find((old) =>
		listed ? old.file === releaseFile(entry) : compareVersions(old.version, version) === 0
	);
	if (!same) {
		if (listed) {
			const message = `${releaseFile(entry)} is listed but missing, so it is built again.`;
			findings.warn(places.version, message, 'If it was moved by mistake, put it back instead.');
		}
		return { status, release: { file, version, size: packedSize(pkg), date } };
	}
	const changed = await changedFiles(pkg, files.get(same.file)!);
	if (changed.length === 0 && listed) return { status: 'unchanged' };
	// An interrupted build left the file, whose time may lie after this build's.
	if (changed.length === 0) return { status, release: same.date > date ? { ...same, date } : same };
	const message = `Changed since ${same.file} was written: ${some(changed)}.`;
	if (listed) {
		findings.warn(places.version, message, `Raise the version above ${shown} to release this.`);
		return { status: 'unbumped' };
	}
	const remedy = `Raise the version or, if nobody can have fetched ${same.file}, delete it.`;
	findings.error(places.version, message, remedy);
	return { status: 'failed' };
}

/** Fails a package whose files could not be read after all. */
export function failReading(inspection: Inspection, error: unknown): { status: 'failed' } {
	if (isAbort(error)) throw error;
	const message = `The package cannot be read. ${messageOf(error, 'one of its files')}`;
	inspection.findings.error(inspection.candidate.spec.place, message, 'Try again.');
	return { status: 'failed' };
}

async function candidatesIn(source: Entry, { output, emacs }: PlanOptions): Promise<Candidate[]> {
	if (source.kind === 'folder' && output && (await source.isSame(output))) {
		throw new Error('The output folder is the source itself. Choose another one.');
	}
	if (source.kind === 'folder' && (await isArchive(source))) {
		throw new Error(
			`${source.name} is a built archive. Give the packages first, and it as the output.`
		);
	}
	const candidates = await discover(source, emacs, output).catch((cause) => {
		if (!(cause instanceof ReadError)) throw cause;
		const { file, line } = cause.span;
		throw new Error(`${file}:${line}: The package list is unreadable. ${cause.message}`, { cause });
	});
	if (candidates.length > 0) return candidates;
	throw new Error(
		`${source.name} holds no Emacs package. Give a tree with packages/NAME/, a folder of ` +
			"packages, one package's folder, or one .el file."
	);
}

/** Checks every package, and compares it with what `options.output` holds. */
export async function makePlan(source: Entry, options: PlanOptions = {}): Promise<Plan> {
	const { signal, onprogress, output, now = Date.now() } = options;
	const candidates = await candidatesIn(source, options);
	const published = await readPublished(output);
	let done = 0;
	const eachOf = <T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> => {
		const step = (item: T): Promise<R> => {
			signal?.throwIfAborted();
			onprogress?.(done++ >> 1, candidates.length);
			return work(item);
		};
		return mapPooled(items, step, PACKAGES_AT_ONCE);
	};
	const inspections = await eachOf(candidates, (candidate) => inspect(candidate, options));
	settleNames(inspections, published);
	const packages = await eachOf(inspections, async (inspection) => ({
		...inspection,
		...(await decide(inspection, published, dayOf(now)).catch((e) => failReading(inspection, e)))
	}));
	const plan = { packages: packages.sort((a, b) => byCodePoint(a.name, b.name)), published };
	checkDependencies(packages, new Map(listingsOf(plan).map(({ entry }) => [entry.name, entry])));
	return plan;
}

/** All that the archive will list, by name: this build's releases, and the earlier ones. */
export function listingsOf({ packages, published }: Plan): Listing[] {
	const usable = packages.filter(({ status }) => status !== 'failed' && status !== 'withheld');
	const byName = new Map(usable.map((planned) => [planned.name, planned]));
	const names = new Set([...published.entries.keys(), ...byName.keys()]);
	return [...names].sort(byCodePoint).map((name) => {
		const planned = byName.get(name);
		const { release, package: pkg } = planned ?? {};
		const entry: IndexEntry = release
			? { ...pkg!.headers, version: release.version, kind: pkg!.kind }
			: published.entries.get(name)!;
		const earlier = published.releases.get(name) ?? [];
		const latest = release ?? earlier.find(({ file }) => file === releaseFile(entry));
		const older = earlier.filter(({ version }) => compareVersions(version, entry.version) < 0);
		return { entry, planned, releases: latest ? [latest, ...older] : older };
	});
}
