// Edits to the rows and cells of a palette. Each throws a sentence for the user if it cannot be made.
import { printString } from '../../lisp';
import { nearestCells } from '../colour/fill';
import { hexOf, toOklch } from '../colour/hex';
import type { Metric } from '../colour/nearest';
import type { TerminalSize } from '../colour/terminal';
import type { Row } from '../model';
import { append, insertBelow, itemsAt, margins, remove, replace, textAt, written } from './text';
import type { Edit, Place, Source } from './text';

export function rowPlace(row: Row): Place {
	return written(row.span, `The row ${row.name}`);
}

/** Where a row's cells are written, with any beyond the last column. */
export function cellPlaces({ files }: Source, row: Row): Place[] {
	return itemsAt(files, rowPlace(row)).slice(1);
}

/** Writes Lisp into a cell. Without any, the cell inherits from its left. */
export function setCell(source: Source, row: Row, column: number, lisp?: string): Edit[] {
	if (lisp === undefined && column === 0) throw new Error('The first column needs a value.');
	const [name, ...cells] = itemsAt(source.files, rowPlace(row));
	const cell = cells[column];
	if (!cell) {
		const padding = ' nil'.repeat(column - cells.length);
		return lisp === undefined ? [] : [append(cells.at(-1) ?? name, `${padding} ${lisp}`)];
	}
	const dropped = lisp === undefined && cell === cells.at(-1);
	return [dropped ? remove(source.files, cell) : replace(cell, lisp ?? 'nil')];
}

/** Adds a row below another, or at the end, with its value in the same column of text. */
export function addRow({ files, theme }: Source, name: string, lisp: string, above?: Row): Edit[] {
	const anchor = above ?? theme.palette.at(-1);
	const place = anchor ? rowPlace(anchor) : written(theme.displaysSpan, 'The palette');
	const width = /^\((\S+ {2,})/.exec(textAt(files, place))?.[1].length ?? 0;
	return [insertBelow(files, place, [`(${`${name} `.padEnd(width)}${lisp})`])];
}

const names = (row: Row, other: Row): boolean =>
	row.cells.some(({ uses }) => uses.includes(other.name));

/** Whether `let*` would give other values if these two changed places. */
const bound = (a: Row, b: Row): boolean => a.name === b.name || names(a, b) || names(b, a);

/** Puts rows in the places of others. A comment at the end of a row's line goes with the row. */
function permute({ files }: Source, old: Row[], rows: Row[]): Edit[] {
	const places = old.map(rowPlace);
	if (places.some(({ file, from }, i) => file !== places[0].file || from < places[i - 1]?.to)) {
		throw new Error('Lisp puts these rows together from several places. Move them in the source.');
	}
	const comments = places.map((place): Place | undefined => {
		const [, after] = margins(files.get(place.file)!, place);
		const closers = /^\)*(?=\s*(;|$))/.exec(after)?.[0].length;
		if (closers === undefined) return undefined;
		return { file: place.file, from: place.to + closers, to: place.to + after.length };
	});
	return rows.flatMap((row, i) => {
		const was = old.indexOf(row);
		if (was === i) return [];
		const moved = [replace(places[i], textAt(files, places[was]))];
		if (comments.every(Boolean)) moved.push(replace(comments[i]!, textAt(files, comments[was]!)));
		return moved;
	});
}

export function moveRow(source: Source, index: number, step: 1 | -1): Edit[] {
	const first = Math.min(index, index + step);
	const [upper, lower] = [source.theme.palette[first], source.theme.palette[first + 1]];
	if (!upper || !lower) return [];
	if (bound(upper, lower)) {
		throw new Error(`${lower.name} depends on ${upper.name}, so it must stay below it.`);
	}
	return permute(source, [upper, lower], [lower, upper]);
}

/** Below this chroma a colour sorts as a grey. */
const GREY = 0.04;

export const SORTS = ['name', 'hue', 'lightness', 'chroma'] as const;
export type Sort = (typeof SORTS)[number];

function sortKey({ cells }: Row, sort: Sort): number {
	const colour = hexOf(cells[0].value);
	if (!colour) return Number.MAX_SAFE_INTEGER;
	const { l, c, h = 0 } = toOklch(colour);
	return sort === 'lightness' ? l : sort === 'chroma' ? c : c < GREY ? l - 1 : h;
}

/** Sorts the rows, but keeps each below those that it is made from. */
export function sortRows(source: Source, sort: Sort): Edit[] {
	const { palette } = source.theme;
	const keys = new Map(palette.map((row) => [row, sortKey(row, sort)]));
	const waiting = palette.toSorted((a, b) =>
		sort === 'name'
			? a.name.localeCompare(b.name, 'en', { numeric: true })
			: keys.get(a)! - keys.get(b)!
	);
	const needs = new Map(
		palette.map((row, i) => [row, palette.slice(0, i).filter((other) => bound(row, other))])
	);
	const rows = new Set<Row>();
	while (waiting.length > 0) {
		const ready = waiting.findIndex((row) => needs.get(row)!.every((other) => rows.has(other)));
		rows.add(waiting.splice(ready, 1)[0]);
	}
	return permute(source, palette, [...rows]);
}

/** Fills a column from the first. A row that only names another goes on doing so. */
export function fillColumn(
	source: Source,
	column: number,
	size: TerminalSize,
	metric: Metric
): Edit[] {
	const { files, theme } = source;
	const last = new Map(theme.palette.map((row) => [row.name, row]));
	const rows = [...last.values()].filter(({ span, cells: [first] }) => {
		const reference = first.span && first.uses.includes(textAt(files, first.span));
		return span && hexOf(first.value) && !reference;
	});
	const colours = rows.map(({ cells }) => hexOf(cells[0].value)!);
	return nearestCells(colours, size, metric).flatMap((colour, i) =>
		setCell(source, rows[i], column, printString(colour))
	);
}
