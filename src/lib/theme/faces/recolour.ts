// Follows a palette row to what it paints, without evaluating anything.
import type { Face, Theme } from '../model';
import { colourIn, withColour } from './attributes';

/** A row's name, with those of the rows that are made from it. */
export function dependents(theme: Theme, name: string): Set<string> {
	const names = new Set([name]);
	for (const row of theme.palette) {
		if (row.cells.some(({ uses }) => uses.some((used) => names.has(used)))) names.add(row.name);
	}
	return names;
}

/** The settings that take a value from a row, directly or through other rows. */
export function paintedBy(theme: Theme, name: string): Face[] {
	const names = dependents(theme, name);
	return theme.faces.filter((face) => !face.shadowed && face.uses.some((used) => names.has(used)));
}

/**
 * The theme as it will be once a cell holds another colour, for painting during a drag. Rows that
 * compute a colour from this one keep theirs until the source is evaluated again.
 */
export function recolour(theme: Theme, name: string, column: number, colour: string): Theme {
	const cells = theme.palette.findLast((row) => row.name === name)?.cells;
	if (!cells?.[column]) return theme;
	const old = cells[column].value;
	let last = column;
	while (cells[last + 1]?.inherited) last++;
	const reached = (index: number): boolean => index >= column && index <= last;

	const names = new Set([name]);
	const palette = theme.palette.map((row) => {
		const { uses, value } = row.cells[column];
		if (row.name !== name && !(value === old && uses.some((used) => names.has(used)))) return row;
		names.add(row.name);
		const next = row.cells.map((cell, i) =>
			reached(i) && cell.value === old ? { ...cell, value: colour } : cell
		);
		return { ...row, cells: next };
	});
	const faces = theme.faces.map((face) => {
		if (!face.uses.some((used) => names.has(used))) return face;
		const specs = face.specs.map((spec, i) => {
			if (!reached(i)) return spec;
			const attributes = spec.attributes.map((attribute) =>
				colourIn(attribute.name, attribute.value) === old
					? { ...attribute, value: withColour(attribute.value, colour) }
					: attribute
			);
			return { ...spec, attributes };
		});
		return { ...face, specs };
	});
	return { ...theme, palette, faces };
}
