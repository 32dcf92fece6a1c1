import { printSymbol } from '../../lisp';
import { withAttribute } from '../edits/faces';
import type { Source } from '../edits/text';
import { parentsOf } from '../faces/attributes';
import { Faces, MAX_INHERITANCE } from '../faces/resolve';
import { DEPTHS, type Depth } from '../faces/screen';
import { plistFix, type Finding } from './finding';

function cyclesOf(faces: Faces): string[][] {
	const cycles: string[][] = [];
	const seen = new Set<string>();
	const visit = (name: string, path: string[]): void => {
		if (path.includes(name)) cycles.push(path.slice(path.indexOf(name)));
		if (seen.has(name) || path.length >= MAX_INHERITANCE) return;
		seen.add(name);
		for (const parent of parentsOf(faces.own(name))) {
			visit(faces.catalogue.canonical(parent), [...path, name]);
		}
	};
	for (const name of faces.settings.keys()) visit(name, []);
	return cycles;
}

function describe(source: Source, faces: Faces, cycle: string[]): Finding {
	const at = Math.max(
		0,
		cycle.findIndex((name) => faces.settings.has(name))
	);
	const [face, ...rest] = [...cycle.slice(at), ...cycle.slice(0, at), cycle[at]];
	const steps = rest.map((name) => (faces.settings.has(name) ? name : `${name} (by its default)`));
	const kept = parentsOf(faces.own(face))
		.filter((parent) => faces.catalogue.canonical(parent) !== rest[0])
		.map(printSymbol);
	const setting = faces.settings.get(face);
	const change = (plist: string): string =>
		withAttribute(plist, ':inherit', kept.length > 0 ? `'(${kept.join(' ')})` : undefined);
	return {
		kind: 'cycle',
		severity: 'error',
		message: `${[face, ...steps].join(' → ')}. Emacs 31 refuses a theme with such a cycle.`,
		face,
		span: setting?.span,
		fix:
			setting &&
			plistFix(source, setting, faces.entry(face), `Stop inheriting from ${rest[0]}`, change)
	};
}

/** Faces that inherit from themselves on any screen, also by way of default specs. */
export function checkCycles(source: Source, { theme, catalogue }: Faces): Finding[] {
	const findings = new Map<string, Finding>();
	for (const depth of Object.keys(DEPTHS) as Depth[]) {
		for (const background of ['light', 'dark'] as const) {
			const faces = new Faces(theme, catalogue, { depth, background });
			for (const cycle of cyclesOf(faces)) {
				const key = cycle.toSorted().join(' ');
				if (!findings.has(key)) findings.set(key, describe(source, faces, cycle));
			}
		}
	}
	return [...findings.values()];
}
