// Follows a palette row to what it paints, without evaluating anything.
import type { Theme } from '../model';
import { colourIn, property, symbolName, withColour } from './attributes';
import type { Faces } from './resolve';

/** A row's name, with those of the rows that are made from it. */
function dependents(theme: Theme, name: string): Set<string> {
	const names = new Set([name]);
	for (const row of theme.palette) {
		if (row.cells.some(({ uses }) => uses.some((used) => names.has(used)))) names.add(row.name);
	}
	return names;
}

/** The faces whose specs name a row, directly or through other rows. */
export function paintedBy(theme: Theme, name: string): string[] {
	const names = dependents(theme, name);
	return theme.faces
		.filter((face) => !face.shadowed && face.uses.some((used) => names.has(used)))
		.map((face) => face.name);
}

/** The row that gives a face's colour in this attribute, also by inheritance. */
export function rowBehind(faces: Faces, face: string, attribute: string): string | undefined {
	const found = faces.merged(face).get(attribute);
	const setting = found && faces.settings.get(found.face);
	if (!setting) return undefined;
	const written = property(setting.written, attribute);
	const named = symbolName(Array.isArray(written) ? property(written, ':color') : written);
	if (named) return setting.uses.includes(named) ? named : undefined;
	const colour = colourIn(attribute, found.value);
	const column = setting.form === 'custom' ? 0 : faces.column;
	return faces.theme.palette.find(
		({ name, cells }) => setting.uses.includes(name) && cells[column]?.value === colour
	)?.name;
}

/** Those among some faces that get a colour of a row only through `:inherit`. */
export function heirsOf(faces: Faces, name: string, among: Iterable<string>): string[] {
	const names = dependents(faces.theme, name);
	const direct = new Set(paintedBy(faces.theme, name));
	const inherits = (face: string): boolean =>
		[...faces.merged(face)].some(
			([key, found]) => direct.has(found.face) && names.has(rowBehind(faces, face, key) ?? '')
		);
	return [...among].filter((face) => !direct.has(face) && inherits(face));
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
			// The body, which has the full specs, runs in the first column.
			if (!reached(face.form === 'custom' ? 0 : i)) return spec;
			const attributes = spec.attributes.map((attribute) => {
				// Another row may have the same colour.
				const named = symbolName(property(face.written, attribute.name));
				if (colourIn(attribute.name, attribute.value) !== old || (named && !names.has(named)))
					return attribute;
				return { ...attribute, value: withColour(attribute.value, colour) };
			});
			return { ...spec, attributes };
		});
		return { ...face, specs };
	});
	return { ...theme, palette, faces };
}
