// Edits to the display classes of a palette.
import { readOne } from '../../lisp';
import { minColours } from '../faces/screen';
import { toDatum } from '../load/datum';
import { oneForm } from './input';
import { cellPlaces } from './rows';
import { append, insertBelow, remove, replace, textAt, written } from './text';
import type { Edit, Place, Source } from './text';

function displayInput(input: string): string {
	const text = oneForm(input);
	if (/^(t|\(\s*\([^]*\))$/.test(text)) return text;
	throw new Error(
		`A display is t, or a list of conditions such as ((class color) (min-colors 16)).`
	);
}

function displayPlace({ theme }: Source, column: number): Place {
	return written(theme.displays[column]?.span, 'This display class');
}

/** Moving cells sideways would put those of a family's other themes in the wrong columns. */
function refuseShared(source: Source): void {
	const { file } = displayPlace(source, 0);
	if (file !== source.path) {
		throw new Error(
			`Other themes share the display classes in ${file}. Change them in the source.`
		);
	}
}

export function setDisplay(source: Source, column: number, input: string): Edit[] {
	return [replace(displayPlace(source, column), displayInput(input))];
}

/** Emacs takes the first column that matches, so a new one goes before any that ask for less. */
export function placeOfDisplay({ theme }: Source, input: string): number {
	const wanted = minColours(toDatum(readOne(displayInput(input)).value));
	const at = theme.displays.findIndex(({ value }, i) => i > 0 && minColours(value) < wanted);
	return at < 0 ? theme.displays.length : at;
}

/** Adds a column whose cells all inherit. */
export function addDisplay(source: Source, input: string): Edit[] {
	const column = placeOfDisplay(source, input);
	if (column < source.theme.displays.length) refuseShared(source);
	const shifted = source.theme.palette.flatMap((row) => {
		const cells = row.span ? cellPlaces(source, row) : [];
		return cells.length > column ? [append(cells[column - 1], ' nil')] : [];
	});
	const display = insertBelow(source.files, displayPlace(source, column - 1), [
		displayInput(input)
	]);
	return [display, ...shifted];
}

/** Removes a column. Cells that inherited from it keep their values. */
export function removeDisplay(source: Source, column: number): Edit[] {
	const { files, theme } = source;
	if (theme.displays.length === 1) throw new Error('A palette needs one display class at least.');
	refuseShared(source);
	const cells = theme.palette.flatMap((row) => {
		const [cell, next] = cellPlaces(source, row).slice(column);
		if (!cell) return [];
		if (!row.cells[column + 1]?.inherited) return [remove(files, cell)];
		return next && /^(nil|\(\))$/.test(textAt(files, next)) ? [remove(files, next)] : [];
	});
	return [remove(files, displayPlace(source, column)), ...cells];
}
