import type { Source } from '../edits/text';
import type { Faces } from '../faces/resolve';
import { checkContrast } from './contrast';
import { checkCycles } from './cycles';
import { KINDS, type Finding } from './finding';
import { checkPalette } from './palette';
import { checkSpecs } from './specs';

/** All findings, the gravest kind first. `source.files` holds just the files that were loaded. */
export function checkTheme(source: Source, faces: Faces): Finding[] {
	const order = Object.keys(KINDS);
	return [
		...checkCycles(source, faces),
		...checkSpecs(source, faces),
		...checkContrast(source, faces),
		...checkPalette(source)
	].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}
