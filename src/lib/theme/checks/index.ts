import type { Source } from '../edits/text';
import type { Faces } from '../faces/resolve';
import type { LoadedTheme } from '../model';
import { checkContrast } from './contrast';
import { checkCycles } from './cycles';
import { KINDS, type Finding } from './finding';
import { checkPalette } from './palette';
import { checkSpecs } from './specs';

/**
 * All findings, the gravest kind first. `source.files` holds just the files that were loaded. No fix
 * names a `barred` row.
 */
export function checkTheme(source: Source, faces: Faces, barred: string[] = []): Finding[] {
	const order = Object.keys(KINDS);
	return [
		...checkCycles(source, faces),
		...checkSpecs(source, faces),
		...checkContrast(source, faces, barred),
		...checkPalette(source)
	].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}

/** What fails in the files that a theme shares with its siblings, when one of those loads them. */
export function checkSiblings(siblings: LoadedTheme[], shared: string[]): Finding[] {
	return siblings.flatMap(({ path, diagnostics }) =>
		diagnostics
			.filter(({ severity, span }) => severity === 'error' && shared.includes(span.file))
			.map((found) => ({
				...found,
				kind: 'load',
				message: `In ${path}, which shares this file: ${found.message}`
			}))
	);
}
