import { isNumeral, printFloat } from './numerals';
import { MAX_NESTING } from './reader';
import {
	BACKQUOTE,
	COMMA,
	Cons,
	Float,
	FUNCTION,
	LispRecord,
	QUOTE,
	SPLICE,
	Sym,
	type Value
} from './values';

/** Characters in one printed value. Shared or circular structure can ask for any number. */
export const MAX_PRINTED = 32 << 20;

const PREFIXES = new Map<Value, string>([
	[QUOTE, "'"],
	[FUNCTION, "#'"],
	[BACKQUOTE, '`'],
	[COMMA, ','],
	[SPLICE, ',@']
]);
const SPECIAL_IN_SYMBOL = /[\0- \xa0"\\';#(),`[\]?.]/g;
const STRING_ESCAPES: Record<string, string> = { '\n': '\\n', '\f': '\\f' };

export interface PrintOptions {
	/** Strings and symbols without quoting, like `princ`. */
	plain?: boolean;
	/** `\n` and `\f` in strings, like `print-escape-newlines`. */
	escapeNewlines?: boolean;
	/** Instead of MAX_PRINTED. */
	limit?: number;
	/** Cut the text at this length and end it with "…", instead of throwing at a limit. */
	abbreviate?: number;
}

export function printString(text: string, escapeNewlines = false): string {
	const special = escapeNewlines ? /["\\\n\f]/g : /["\\]/g;
	return `"${text.replace(special, (char) => STRING_ESCAPES[char] ?? `\\${char}`)}"`;
}

/** The text that reads as the symbol with this name. */
export function printSymbol(name: string): string {
	if (name === '') return '##';
	const escaped = name.replace(SPECIAL_IN_SYMBOL, '\\$&');
	return isNumeral(name) && name[0] !== '.' ? `\\${escaped}` : escaped;
}

/** The quote mark that abbreviates this list. A comma is one only inside a backquote. */
export function prefixOf(form: Cons, backquotes: number): string | undefined {
	if (!(form.cdr instanceof Cons) || form.cdr.cdr !== null) return undefined;
	const prefix = PREFIXES.get(form.car);
	return prefix?.[0] === ',' && backquotes === 0 ? undefined : prefix;
}

/** How a quote mark changes the number of open backquotes. */
export function backquotesAfter(prefix: string, backquotes: number): number {
	return backquotes + (prefix === '`' ? 1 : prefix[0] === ',' ? -1 : 0);
}

/** One line, as `prin1` of Emacs 28 prints it. Throws a RangeError past a limit. */
export function print(value: Value, options: PrintOptions = {}): string {
	const { plain, escapeNewlines, abbreviate, limit = abbreviate ?? MAX_PRINTED } = options;
	let text = '';

	function writeList(form: Cons, depth: number, backquotes: number): void {
		const prefix = prefixOf(form, backquotes);
		text += prefix ?? '(';
		if (prefix) return write((form.cdr as Cons).car, depth, backquotesAfter(prefix, backquotes));
		let rest: Value = form;
		while (rest instanceof Cons) {
			write(rest.car, depth, backquotes);
			rest = rest.cdr;
			if (rest !== null) text += rest instanceof Cons ? ' ' : ' . ';
		}
		if (rest !== null) write(rest, depth, backquotes);
		text += ')';
	}

	function write(value: Value, depth: number, backquotes: number): void {
		if (text.length > limit || depth > MAX_NESTING)
			throw new RangeError('A value is too large or too deeply nested to print.');
		if (value === null) text += 'nil';
		else if (typeof value === 'string') text += plain ? value : printString(value, escapeNewlines);
		else if (typeof value !== 'object') text += value;
		else if (value instanceof Sym) text += plain ? value.name : printSymbol(value.name);
		else if (value instanceof Cons) writeList(value, depth + 1, backquotes);
		else if (value instanceof Float) text += printFloat(value.value);
		else if (value instanceof LispRecord || Array.isArray(value)) {
			const isVector = Array.isArray(value);
			text += isVector ? '[' : '#s(';
			(isVector ? value : value.slots).forEach((item, i) => {
				if (i > 0) text += ' ';
				write(item, depth + 1, backquotes);
			});
			text += isVector ? ']' : ')';
		} else {
			const shown = value.describe();
			if (typeof shown === 'string') text += `#<${shown}>`;
			else write(shown, depth + 1, backquotes);
		}
	}

	try {
		write(value, 0, 0);
	} catch (error) {
		if (abbreviate === undefined) throw error;
		return `${text.slice(0, abbreviate)}…`;
	}
	return text.length > (abbreviate ?? Infinity) ? `${text.slice(0, abbreviate)}…` : text;
}
