import { isNumeral, parseNumeral, parseRadix } from '../../numerals';
import { ReadError, readOne } from '../../reader';
import type { Form, Value } from '../../values';
import { asCount, asInteger, asNumber, asString, asText } from '../checks';
import { fail, show, signal } from '../errors';
import type { Machine } from '../machine';
import type { Library, Primitive } from '../objects';
import { characterOf, elementsOf, slice } from './elements';
import { format, formatMessage, printed } from './format';

/** Half of a character that takes two places in a JavaScript string. */
const ASTRAL = /[\ud800-\udbff]/;
const LEADING_NUMBER = /^[ \t]*([-+]?(?:\d{0,300}\.\d+|\d{1,300}\.?)(?:e[-+]?\d+)?)/i;

function textOf(m: Machine, part: Value): string {
	if (part === null) return '';
	return typeof part === 'string' ? part : elementsOf(m, part).map(characterOf).join('');
}

/** Any sequences of characters as one string. */
export function concat(m: Machine, parts: Value[], separator: Value = null): string {
	const between = textOf(m, separator);
	let whole = '';
	for (let i = 0; i < parts.length; i++) {
		const text = i === 0 ? textOf(m, parts[i]) : between + textOf(m, parts[i]);
		m.budget.allocate(text.length);
		whole += text;
	}
	return whole;
}

function recase(change: (text: string) => string): Primitive {
	return (_, value) =>
		typeof value === 'string' ? change(value) : change(characterOf(value)).codePointAt(0);
}

function initials(text: string): string {
	return text.replace(/([\p{L}\p{N}])([\p{L}\p{N}]*)/gu, (_, a, b) => a.toUpperCase() + b);
}

function folded(value: Value, folds: Value): string {
	return folds ? asString(value).toLowerCase() : asString(value);
}

const stringToNumber: Primitive = (_, value, base = null) => {
	const radix = asInteger(base ?? 10);
	if (radix === 10) {
		const numeral = LEADING_NUMBER.exec(asString(value))?.[1] ?? '';
		return isNumeral(numeral) ? parseNumeral(numeral) : 0;
	}
	if (radix < 2 || radix > 16) signal('args-out-of-range', value, base);
	const text = asString(value);
	// JavaScript would take "0x" as a prefix, and loses digits past 2^53.
	if (text.length <= 12 && !text.includes('x') && !text.includes('X'))
		return parseInt(text, radix) || 0;
	const digits = new RegExp(`^[ \\t]*([-+]?[${'0123456789abcdef'.slice(0, radix)}]{1,200})`, 'i');
	return parseRadix(digits.exec(text)?.[1] ?? '0', radix);
};

export function readString(m: Machine, text: Value): Form {
	m.budget.cells(asString(text).length);
	if (asString(text).trim() === '') signal('end-of-file');
	try {
		return readOne(asString(text));
	} catch (error) {
		if (error instanceof ReadError) signal('invalid-read-syntax', error.message);
		throw error;
	}
}

/** Negative if `a` is older. Words such as "pre" come before the release. */
function compareVersions(a: Value, b: Value): number {
	const [x, y] = [a, b].map((version) => {
		if (!/^\.?\d/.test(asString(version))) fail(`Invalid version syntax: ${show(version)}`);
		return (asString(version).match(/\d+|[a-z]+/gi) ?? []).map((part) => Number(part));
	});
	for (let i = 0; i < Math.max(x.length, y.length); i++) {
		const [left, right] = [x[i] ?? 0, y[i] ?? 0].map((part) => (Number.isNaN(part) ? -1 : part));
		if (left !== right) return left - right;
	}
	return 0;
}

function repeat(m: Machine, count: number, code: Value): string {
	m.budget.allocate(count);
	return characterOf(code).repeat(count);
}

export const strings: Library = {
	concat: (m, ...parts) => concat(m, parts),
	'string-join': (m, parts, separator = null) => concat(m, m.items(parts), separator),
	'string char-to-string': (_, ...codes) => codes.map(characterOf).join(''),
	'string-to-char': (_, text) => asString(text).codePointAt(0) ?? 0,
	'make-string': (m, length, code) => repeat(m, asCount(length), code),
	'substring substring-no-properties'(m, whole, from = null, to = null) {
		if (Array.isArray(whole)) return slice(elementsOf(m, whole), from, to, whole);
		const text = asString(whole);
		if (!ASTRAL.test(text)) return slice(text, from, to, whole);
		return slice([...text], from, to, whole).join('');
	},
	'string-width': (_, text) => [...asString(text)].length,
	'propertize purecopy substitute-command-keys kbd': (_, text) => text,
	format: (m, template, ...args) => format(m, asString(template), args),
	'format-message message': (m, template, ...args) =>
		template !== null && formatMessage(m, asString(template), args),
	'prin1-to-string': (m, value, plain = null) => printed(m, value, { plain: plain !== null }),
	'number-to-string int-to-string': (m, value) => printed(m, asNumber(value)),
	'string-to-number': stringToNumber,
	read: (m, text) => readString(m, text).value,
	'read-from-string'(m, text) {
		const { value, span } = readString(m, text);
		return m.cons(value, span.to);
	},
	upcase: recase((text) => text.toUpperCase()),
	downcase: recase((text) => text.toLowerCase()),
	capitalize: recase((text) => initials(text.toLowerCase())),
	'upcase-initials': recase(initials),
	'string= string-equal': (_, a, b) => asText(a) === asText(b),
	'string-equal-ignore-case': (_, a, b) => asText(a).toLowerCase() === asText(b).toLowerCase(),
	'string< string-lessp': (_, a, b) => asText(a) < asText(b),
	'string> string-greaterp': (_, a, b) => asText(a) > asText(b),
	'char-equal': (_, a, b) => characterOf(a).toLowerCase() === characterOf(b).toLowerCase(),
	'string-empty-p': (_, text) => asText(text) === '',
	'string-blank-p': (_, text) => /^[ \t\n\r]*$/.test(asString(text)) && 0,
	'string-prefix-p': (_, part, text, folds = null) =>
		folded(text, folds).startsWith(folded(part, folds)),
	'string-suffix-p': (_, part, text, folds = null) =>
		folded(text, folds).endsWith(folded(part, folds)),
	'string-remove-prefix': (_, part, text) =>
		asString(text).slice(asString(text).startsWith(asString(part)) ? asString(part).length : 0),
	'string-remove-suffix': (_, part, text) =>
		part && asString(text).endsWith(asString(part))
			? asString(text).slice(0, -asString(part).length)
			: text,
	'string-search'(_, part, text, from = null) {
		const index = asString(text).indexOf(asString(part), asInteger(from ?? 0));
		return index >= 0 && index;
	},
	'string-replace': (m, old, replacement, text) =>
		concat(m, asString(text).split(asString(old)), asString(replacement)),
	'string-pad'(m, text, length, padding = null, atStart = null) {
		const fill = repeat(m, Math.max(0, asCount(length) - asString(text).length), padding ?? 32);
		return atStart ? fill + asString(text) : asString(text) + fill;
	},
	'version<': (_, a, b) => compareVersions(a, b) < 0,
	'version<=': (_, a, b) => compareVersions(a, b) <= 0,
	'version=': (_, a, b) => compareVersions(a, b) === 0
};
