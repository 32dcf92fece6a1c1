// One column of the palette, for use outside the theme.
import { printString, printSymbol } from '../../lisp';
import { colorHex } from '../../lisp/colors';
import type { Datum, Theme } from '../model';
import { quoted } from './lisp';
import { commentText } from './package';

export interface NamedColour {
	name: string;
	/** `#rrggbb` */
	hex: string;
}

/** Each name once, with its value in this column. */
function valuesOf({ name, kind, palette }: Theme, column: number): [string, Datum][] {
	if (kind === 'plain') throw new Error(`${name} is a plain theme. Convert it to a palette first.`);
	return [...new Map(palette.map((row) => [row.name, row.cells[column]?.value ?? null]))];
}

/** The rows that are colours. */
export function coloursOf(theme: Theme, column: number): NamedColour[] {
	return valuesOf(theme, column).flatMap(([name, value]) => {
		const hex = typeof value === 'string' && colorHex(value);
		return hex ? [{ name, hex }] : [];
	});
}

/** A `defvar` for each row. Names get the theme's as a prefix, as variables are global. */
export function paletteDefvars(theme: Theme, column = 0): string {
	const values = valuesOf(theme, column);
	const prefix = `${theme.name}-`;
	const names = new Set(values.map(([name]) => name));
	const forms = values.map(([name, value]) => {
		const hasPrefix = name.startsWith(prefix) && !names.has(name.slice(prefix.length));
		const variable = printSymbol(hasPrefix ? name : prefix + name);
		const doc = printString(`The value of ${name} in the ${theme.name} palette.`, true);
		return `(defvar ${variable} ${quoted(value)}\n  ${doc})`;
	});
	const file = commentText(`${prefix}palette.el`);
	return [
		`;;; ${file} --- The palette of a theme -*- lexical-binding: t -*-`,
		';;; Code:',
		forms.join('\n'),
		`(provide '${printSymbol(`${prefix}palette`)})`,
		`;;; ${file} ends here\n`
	].join('\n\n');
}

function cssName(name: string): string {
	return name.replace(/[^\w\-\u{a0}-\u{10ffff}]/gu, (char) =>
		/[+*/.]/.test(char) ? `\\${char}` : `\\${char.charCodeAt(0).toString(16)} `
	);
}

/** A custom property for each colour. Always hex: CSS and Emacs disagree on names such as green. */
export function paletteCss(theme: Theme, column = 0): string {
	const lines = coloursOf(theme, column).map(({ name, hex }) => `  --${cssName(name)}: ${hex};\n`);
	return `:root {\n${lines.join('')}}\n`;
}
