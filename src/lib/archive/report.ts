// A plan as plain data, for the page and the command to show.
import { providerOf, type Provider } from './dependencies';
import type { Diagnostic } from './diagnostics';
import { personText } from './headers/people';
import type { Kind } from './names';
import { listingsOf, type Plan } from './plan';
import { packedSize } from './release';
import type { LeftOut } from './source/select';
import type { Status } from './status';
import { joinVersion } from './version';

export interface Dependency {
	name: string;
	version: string;
	provider: Provider;
}

export interface PackageReport {
	name: string;
	status: Status;
	/** The version in the source, and the one that the archive had before. */
	version?: string;
	published?: string;
	/** Whether the archive will list it, in whichever version. */
	listed: boolean;
	/** Whether its files come from an Emacs tree. */
	core: boolean;
	/** Errors first. */
	diagnostics: Diagnostic[];
	summary: string;
	maintainers: string[];
	requires: Dependency[];
	kind?: Kind;
	size?: number;
	files: { path: string; size: number; generated: boolean }[];
	leftOut: LeftOut[];
}

export interface Report {
	packages: PackageReport[];
	/** Packages that stay listed, although the source does not have them. */
	kept: string[];
}

export function reportOf(plan: Plan): Report {
	const offered = new Map(listingsOf(plan).map(({ entry }) => [entry.name, entry]));
	const packages = plan.packages.map((planned): PackageReport => {
		const { name, status, findings, candidate, package: pkg } = planned;
		const entry = plan.published.entries.get(name);
		const { summary = '', maintainers = [], requires = [] } = pkg?.headers ?? entry ?? {};
		return {
			name,
			status,
			version: pkg && joinVersion(pkg.headers.version),
			published: entry && joinVersion(entry.version),
			listed: offered.has(name),
			core: !!candidate.spec.core,
			diagnostics: findings.all.toSorted((a, b) => a.severity.localeCompare(b.severity)),
			summary,
			maintainers: maintainers.map(personText),
			requires: requires.map((required) => ({
				name: required.name,
				version: joinVersion(required.version),
				provider: providerOf(required, offered)
			})),
			kind: pkg?.kind,
			size: pkg && packedSize(pkg),
			files: (pkg?.files ?? []).map(({ path, from, source }) => ({
				path,
				size: source.size,
				generated: !from
			})),
			leftOut: pkg?.leftOut ?? []
		};
	});
	const inSource = new Set(packages.map(({ name }) => name));
	return { packages, kept: [...offered.keys()].filter((name) => !inSource.has(name)) };
}

/** What happens to the version: `1.0 → 1.1`, or `0, 1.0 stays`. */
export function versionChange({ status, version, published }: PackageReport): string {
	if (status === 'updated' && version !== published) return `${published} → ${version}`;
	if (!published || (status !== 'failed' && status !== 'withheld')) return version ?? '';
	return `${version && version !== published ? `${version}, ` : ''}${published} stays`;
}
