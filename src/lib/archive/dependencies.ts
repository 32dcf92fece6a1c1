// Whether Emacs will find what each package requires. Other archives may have what this one
// lacks, and Emacs installs cycles, so these are warnings.
import { BUILT_IN, EMACS } from './builtins';
import { some } from './diagnostics';
import { components } from './graph';
import type { Metadata } from './headers/metadata';
import type { Requirement } from './headers/requires';
import type { Inspection } from './source/inspect';
import { compareVersions, joinVersion } from './version';

export type Provider = 'archive' | 'emacs' | 'unmet';

/** What the archive will list, by name. */
type Offered = Map<string, Metadata>;

export function providerOf({ name, version }: Requirement, offered: Offered): Provider {
	const [own, builtIn] = [offered.get(name)?.version, BUILT_IN.get(name)];
	if (own && compareVersions(own, version) >= 0) return 'archive';
	const inEmacs = name === 'emacs' || (builtIn && compareVersions(builtIn, version) >= 0);
	return inEmacs ? 'emacs' : 'unmet';
}

function unmet({ name, version }: Requirement, offered: Offered): [why: string, remedy: string] {
	const [own, builtIn] = [offered.get(name)?.version, BUILT_IN.get(name)];
	const elsewhere = 'or tell users to enable an archive that has it';
	if (own) {
		const remedy = `Release ${name} ${joinVersion(version)}, or require an older version.`;
		return [`this archive has only ${joinVersion(own)}`, remedy];
	}
	if (!builtIn) return ['this archive does not release it', `Add ${name}, ${elsewhere}.`];
	return [`${EMACS} has an older one`, `Require a newer Emacs, add ${name}, ${elsewhere}.`];
}

/** A shortest way from a package back to itself, inside its component. */
function cycleThrough(start: string, needs: (name: string) => string[]): string[] | undefined {
	const cameFrom = new Map<string, string>();
	const queue = [start];
	for (const name of queue) {
		for (const next of needs(name)) {
			if (!cameFrom.has(next)) queue.push(next);
			cameFrom.set(next, cameFrom.get(next) ?? name);
		}
		if (!cameFrom.has(start)) continue;
		const cycle = [start];
		do cycle.push(cameFrom.get(cycle.at(-1)!)!);
		while (cycle.at(-1) !== start);
		return cycle.reverse();
	}
}

export function checkDependencies(inspections: Inspection[], offered: Offered): void {
	const all = new Map(offered);
	for (const { name, package: pkg } of inspections) if (pkg) all.set(name, pkg.headers);
	const needs = (name: string): string[] => all.get(name)?.requires.map((r) => r.name) ?? [];
	const groups = components([...all.keys()], needs);
	const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group])));

	for (const { name, package: pkg, findings } of inspections) {
		if (!pkg) continue;
		const { requires, places } = pkg.headers;
		for (const required of requires.filter((r) => providerOf(r, offered) === 'unmet')) {
			const [why, remedy] = unmet(required, offered);
			const wanted = `${required.name} ${joinVersion(required.version)}`.replace(/ 0$/, '');
			findings.warn(places.requires, `The dependency on ${wanted} is unmet: ${why}.`, remedy);
		}
		const group = groupOf.get(name);
		const cycle = cycleThrough(name, (at) => needs(at).filter((n) => groupOf.get(n) === group));
		if (!cycle) continue;
		const way = cycle.length > 12 ? some(cycle.slice(1)) : cycle.join(' → ');
		const remedy = 'Drop one of these requirements, or move what they share to a new package.';
		findings.warn(places.requires, `Dependency cycle: ${way}.`, remedy);
	}
}
