// Turns what is typed into a field into Lisp, and back.
import { printString, printSymbol, readAll } from '../../lisp';
import { fromCss, hexOf } from '../colour/hex';
import { terminalColour } from '../colour/terminal';
import type { Theme } from '../model';

/** Whether a colour can be shown on any kind of screen. */
export function isColour(text: string): boolean {
	return !!(hexOf(text) ?? terminalColour(text, 256)) || /^unspecified-[fb]g$/.test(text);
}

/** The text, if it is exactly one Lisp form. */
export function oneForm(input: string): string {
	const { forms, error } = readAll(input);
	if (error) throw new Error(`${input} is not Lisp: ${error.message}`);
	if (forms.length !== 1) throw new Error(`Give one value here; "${input}" has ${forms.length}.`);
	return input.slice(forms[0].span.from, forms[0].span.to);
}

/** Lisp for a palette name, a colour in any notation, or an expression. Undefined for nothing. */
export function colourInput(theme: Theme, input: string): string | undefined {
	const text = input.trim();
	if (text === '') return undefined;
	if (theme.palette.some(({ name }) => name === text)) return printSymbol(text);
	if (isColour(text)) return printString(text);
	const colour = fromCss(text) ?? (/^[\da-f]{6}$/i.test(text) ? `#${text}` : undefined);
	if (colour) return printString(colour);
	if (/^(["'(,]|-?[\d.]+$|t$|nil$)/.test(text)) return oneForm(text);
	throw new Error(
		`${text} is neither a palette name nor a colour that Emacs knows. ` +
			`For a string, write "${text}"; for a symbol, '${text}.`
	);
}

/** Lisp for the names of faces to inherit from. */
export function parentsInput(input: string): string | undefined {
	const names = input
		.split(/[\s,'()]+/)
		.filter(Boolean)
		.map((name) => printSymbol(name));
	return names.length > 1 ? `'(${names.join(' ')})` : names[0] && `'${names[0]}`;
}

/** Lisp for a string such as a font's name, which need not be typed in quotes. */
export function stringInput({ palette }: Theme, input: string): string | undefined {
	const lisp = /^(["'(,]|nil$)/.test(input) || palette.some(({ name }) => name === input);
	return input ? (lisp ? oneForm(input) : printString(input)) : undefined;
}

/** Lisp for a size. A pair such as `(1 . -1)` needs a quote in a simplified spec. */
export function sizeInput({ palette }: Theme, input: string): string | undefined {
	if (input === '') return undefined;
	if (/^([-+]?\d*\.?\d+$|t$|['(,])/.test(input) || palette.some(({ name }) => name === input)) {
		return oneForm(input.replace(/^\(/, "'("));
	}
	throw new Error(`${input} is neither a number nor a palette name.`);
}

/** A value as a field shows it: as written, but a hex colour without its quotes. */
export function shownInput(lisp: string | undefined): string {
	return lisp?.replace(/^"(#[\da-f]+)"$/i, '$1') ?? '';
}

/** The symbol for a new palette name. Throws if the name is taken, or cannot be a variable. */
export function nameInput(theme: Theme, name: string): string {
	if (/^(:.*|t|nil|)$/.test(name) || printSymbol(name) !== name) {
		throw new Error(`"${name}" cannot name a colour. Use letters, digits and hyphens.`);
	}
	if (theme.palette.some((row) => row.name === name)) {
		throw new Error(`The palette has a row ${name} already.`);
	}
	return name;
}
