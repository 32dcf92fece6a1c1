// Faults within the palette.
import { isColour } from '../edits/input';
import { remove, type Source } from '../edits/text';
import { findMentions } from '../edits/uses';
import { displayTitle, minColours } from '../faces/screen';
import { printDatum } from '../load/datum';
import type { Datum, Row } from '../model';
import { listItems } from '../faces/attributes';
import type { Finding } from './finding';

/** Whether every display that meets the later class meets the earlier one too. */
function covers(earlier: Datum, later: Datum): boolean {
	const conditions = listItems(later).map(printDatum);
	return listItems(earlier).every((condition) => {
		const least = minColours([condition]);
		return least ? least <= minColours(later) : conditions.includes(printDatum(condition));
	});
}

function hiddenColumns({ theme: { displays } }: Source): Finding[] {
	return displays.flatMap(({ value, span }, i): Finding[] => {
		const earlier = displays.slice(0, i).find((other) => covers(other.value, value));
		if (!earlier) return [];
		const message = `The column "${displayTitle(value)}" is never used: ${printDatum(earlier.value)} matches first.`;
		return [{ kind: 'unused', severity: 'warning', message, span }];
	});
}

function badCells({ name, cells }: Row): Finding[] {
	return cells.flatMap(({ value, inherited, uses, span }): Finding[] => {
		const own = !inherited && uses.length === 0;
		if (!own || typeof value !== 'string' || !value.startsWith('#') || isColour(value)) return [];
		const message = `The row ${name} has "${value}". Emacs takes 3, 6, 9 or 12 hex digits.`;
		return [{ kind: 'colour', severity: 'warning', message, span }];
	});
}

/** Unused, repeated and invalid rows, and columns that no display gets. */
export function checkPalette(source: Source): Finding[] {
	const { files, path, theme } = source;
	const mentions = findMentions(files, [theme]).filter(({ defines }) => !defines);
	const used = new Set([
		...mentions.map(({ name }) => name),
		...theme.faces.flatMap(({ uses }) => uses),
		...theme.palette.flatMap(({ cells }) => cells.flatMap(({ uses }) => uses))
	]);
	const last = new Map(theme.palette.map((row) => [row.name, row]));
	const rows = theme.palette.flatMap((row): Finding[] => {
		const { name, span } = row;
		if (last.get(name) !== row) {
			const message = `The palette has ${name} twice. Faces get the later one.`;
			return [{ kind: 'duplicate', severity: 'note', message, span }];
		}
		// A row in a family's file may serve its other themes.
		if (used.has(name) || span?.file !== path) return badCells(row);
		const fix = { title: `Remove ${name}`, edits: [remove(files, span)] };
		return [{ kind: 'unused', severity: 'note', message: `Nothing uses ${name}.`, span, fix }];
	});
	return [...hiddenColumns(source), ...rows];
}
