import { isAscii, binaryUtf8 } from '../../files/bytes';
import { fromUtf8 } from './bytes';

const LETTERS = 'abeEfnrtv\\';
const CODES = '\x07\b\x1b\x1b\f\n\r\t\v\\';
const NUMBERS = 'x[\\da-fA-F]{1,2}|u[\\da-fA-F]{1,4}|U[\\da-fA-F]{1,8}';

/** The four places that read backslashes differ in octal numbers, quotes and `\c`. */
const ESCAPES = {
	ansi: new RegExp(`\\\\(${NUMBERS}|[0-7]{1,3}|c[^]|[^])`, 'g'),
	format: new RegExp(`\\\\(${NUMBERS}|[0-7]{1,3}|[^])`, 'g'),
	echo: new RegExp(`\\\\(${NUMBERS}|0[0-7]{0,3}|[^1-7'"?])`, 'g'),
	argument: new RegExp(`\\\\(${NUMBERS}|0?[0-7]{1,3}|[^'"?])`, 'g')
};

export function unescape(text: string, style: keyof typeof ESCAPES, utf8 = true): string {
	return text.replace(ESCAPES[style], (whole, code: string) => {
		if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8) & 0xff);
		if (code.length === 1)
			return CODES[LETTERS.indexOf(code)] ?? (/['"?]/.test(code) ? code : whole);
		if (code[0] === 'c')
			return String.fromCharCode(code[1] === '?' ? 127 : code.charCodeAt(1) & 31);
		const number = parseInt(code.slice(1), 16);
		if (code[0] === 'x' || number < 0x80) return String.fromCharCode(number);
		if (utf8) return number > 0x10ffff ? '' : binaryUtf8(String.fromCodePoint(number));
		const hex = number.toString(16).toUpperCase();
		return number > 0xffff ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
	});
}

/** The part of `echo -e` text before `\c`, which ends all output, and whether there was one. */
export function beforeStop(text: string): [text: string, stopped: boolean] {
	const stop = [...text.matchAll(/\\[^]/g)].find(([escape]) => escape === '\\c');
	return [text.slice(0, stop?.index), stop !== undefined];
}

export const singleQuote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Quotes only where it is needed, for command lines that people read. */
export const quoteWord = (text: string): string =>
	/^[\w@%+=:,./-]+$/.test(text) ? text : singleQuote(text);

/** The `$'…'` form, which bash uses where a value holds what it cannot print. */
function ansiQuote(bytes: string, utf8: boolean): string | undefined {
	const readable = isAscii(bytes) || (utf8 && fromUtf8(bytes) !== undefined);
	if (readable && !/[\0-\x1f\x7f]/.test(bytes)) return undefined;
	const escaped = bytes.replace(readable ? /[\0-\x1f\x7f\\']/g : /[^ -~]|[\\']/g, (char) => {
		const letter = char === "'" ? char : LETTERS[CODES.lastIndexOf(char)];
		return `\\${letter ?? char.charCodeAt(0).toString(8).padStart(3, '0')}`;
	});
	return `$'${escaped}'`;
}

const STYLES = {
	/** `${name@Q}` */
	single: (bytes: string) => (bytes === "'" ? "\\'" : singleQuote(bytes)),
	/** `declare -p` */
	double: (bytes: string) => `"${bytes.replace(/["$`\\]/g, '\\$&')}"`,
	/** `printf %q` */
	backslash: (bytes: string) =>
		bytes.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]|^[#~]|(?<=[:=])~/g, '\\$&') || "''"
};

export function quote(bytes: string, style: keyof typeof STYLES, utf8: boolean): string {
	return ansiQuote(bytes, utf8) ?? STYLES[style](bytes);
}
