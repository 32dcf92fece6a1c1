// The path as text for other programs.
import type { Shadow } from './shadows';
import type { Directory, Location, Place } from './types';

/** A name on one line. One with a control character is quoted, as git and JSON do. */
export function oneLine(name: string): string {
	return /[\0-\x1f]/.test(name) ? JSON.stringify(name) : name;
}

/** A directory's full name with its folder's real name, whatever its label. */
const plainName = ({ root, path }: Directory): string => `${root.folder.name}/${path}`;
const fileName = ({ directory, name }: Place): string => oneLine(plainName(directory) + name);
const lines = (rows: string[]): string => rows.map((row) => `${row}\n`).join('');

export function directoriesText(directories: readonly Directory[]): string {
	return lines(directories.map((directory) => oneLine(plainName(directory))));
}

export function filesText(places: readonly Place[]): string {
	return lines(places.map(fileName));
}

/** `WINNER hides COPY` rows. Libraries go without their suffix, as Emacs lists them. */
export function shadowsText(shadows: readonly Shadow[]): string {
	return lines(
		shadows.flatMap(({ name, copies }) => {
			const [winner, ...hidden] = copies.map(({ directory }) => fileName({ directory, name }));
			return hidden.map((copy) => `${winner} hides ${copy}`);
		})
	);
}

/** `FILE:LINE:TEXT` rows, like `grep -rn`. */
export function hitsText(
	files: readonly { place: Place; lines: readonly { line: number; text: string }[] }[]
): string {
	return lines(
		files.flatMap((file) =>
			file.lines.map(({ line, text }) => `${fileName(file.place)}:${line}:${text}`)
		)
	);
}

/** Control characters are escaped too: a raw page break could start a block of file variables. */
function lispString(text: string): string {
	const octal = (c: string): string => `\\${c.charCodeAt(0).toString(8).padStart(3, '0')}`;
	return `"${text.replace(/["\\]/g, '\\$&').replace(/[\0-\x1f\x7f]|(?<=local variables):/gi, octal)}"`;
}

/**
 * A form that puts the directories at the front of `load-path`, in order. A browser does not know
 * where a folder is on disk, so `placeOf` gives the file name of each location's folder.
 */
export function loadPathForm(
	directories: readonly Directory[],
	placeOf: (root: Location) => string
): string {
	const names = directories.map(({ root, path }) => {
		const name = `${placeOf(root).replace(/[/\\]+$/, '')}/${path}`.replace(/(?<=.)\/$/s, '');
		return lispString(name);
	});
	return lines([
		';; -*- coding: utf-8; lexical-binding: t -*-',
		'(setq load-path',
		'      (delete-dups',
		"       (append (mapcar #'expand-file-name",
		`                       '(${names.join(`\n${' '.repeat(25)}`)}))`,
		'               load-path)))'
	]);
}
