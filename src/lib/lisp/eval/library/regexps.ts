import { intern, nameOf, type Value } from '../../values';
import { asCount, asInteger, asString } from '../checks';
import { fail, signal } from '../errors';
import type { Machine } from '../machine';
import type { Library, Primitive } from '../objects';
import { Regexp, type Groups } from './regexp-engine';
import { concat } from './strings';

const CASE_FOLD = intern('case-fold-search');
const BLANKS = '[ \t\n\r]+';

function compile(m: Machine, source: Value): Regexp {
	return new Regexp(asString(source), Boolean(m.variables.peek(CASE_FOLD)), m.budget);
}

function search(m: Machine, source: Value, value: Value, start: Value): Groups | undefined {
	const text = asString(value);
	const from = asInteger(start ?? 0);
	if (Math.abs(from) > text.length) signal('args-out-of-range', text, from);
	return compile(m, source).search(text, from < 0 ? text.length + from : from);
}

function group(groups: Groups, number: number, text: string): string | null {
	const [from, to] = groups.slice(2 * number);
	return from === undefined ? null : text.slice(from, to);
}

function quoteRegexp(text: Value): string {
	return asString(text).replace(/[[*.\\?+^$]/g, '\\$&');
}

/** The replacement in capitals, or with capital initials, if the old text is so. */
function inCaseOf(old: string, replacement: string): string {
	const words = old.match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];
	if (words.length === 0 || words.some((word) => /^\p{Ll}/u.test(word))) return replacement;
	if (!/\p{Ll}/u.test(old)) return replacement.toUpperCase();
	return replacement.replace(/(?<![\p{L}\p{N}])\p{Ll}/gu, (initial) => initial.toUpperCase());
}

const replaceMatch = (
	m: Machine,
	template: Value,
	[keepsCase, isLiteral, part]: Value[],
	text: string
): string => {
	const [from, to] = m.matchData.slice(2 * asCount(part ?? 0));
	if (from === undefined) fail('replace-match subexpression does not exist');
	const expand = (escape: string, char: string): string => {
		if (char === '\\' || char === '?') return char === '?' ? escape : char;
		if (!/[&\d]/.test(char)) fail('Invalid use of ‘\\’ in replacement text');
		const inserted = group(m.matchData, char === '&' ? 0 : Number(char), text) ?? '';
		m.budget.allocate(2 * inserted.length);
		return inserted;
	};
	const filled = isLiteral ? asString(template) : asString(template).replace(/\\([^]?)/g, expand);
	const cased = keepsCase ? filled : inCaseOf(text.slice(from, to), filled);
	return concat(m, [text.slice(0, from), cased, text.slice(to)]);
};

const replaceAll: Primitive = (m, source, replacement, value, ...options) => {
	const [regexp, text, saved] = [compile(m, source), asString(value), m.matchData];
	const parts: string[] = [];
	let at = asCount(options[3] ?? 0);
	for (let groups; at < text.length && (groups = regexp.search(text, at));) {
		const from = groups[0]!;
		const to = Math.min(text.length, Math.max(groups[1]!, from + 1));
		const local = groups.map((offset) => (offset === undefined ? offset : offset - from));
		m.matchData = local;
		const template =
			typeof replacement === 'string' ? replacement : m.call(replacement, group(groups, 0, text));
		m.matchData = local;
		parts.push(text.slice(at, from), replaceMatch(m, template, options, text.slice(from, to)));
		at = to;
	}
	m.matchData = saved;
	return concat(m, [...parts, text.slice(at)]);
};

function trimLeft(m: Machine, text: Value, source: Value): string {
	const groups = search(m, `\\\`\\(?:${asString(source ?? BLANKS)}\\)`, text, 0);
	return asString(text).slice(groups?.[1]);
}

function trimRight(m: Machine, text: Value, source: Value): string {
	const groups = search(m, `\\(?:${asString(source ?? BLANKS)}\\)\\'`, text, 0);
	return asString(text).slice(0, groups?.[0]);
}

const split: Primitive = (m, value, separators = null, omitsEmpty = null, trim = null) => {
	const [regexp, text] = [compile(m, separators ?? '[ \f\t\n\r\v]+'), asString(value)];
	const parts: string[] = [];
	let at = 0;
	for (let groups, from = 0; at < text.length && (groups = regexp.search(text, from));) {
		parts.push(text.slice(at, groups[0]));
		at = groups[1]!;
		from = at === groups[0] ? at + 1 : at;
	}
	parts.push(text.slice(at));
	const trimmed = trim ? parts.map((it) => trimRight(m, trimLeft(m, it, trim), trim)) : parts;
	return m.list(trimmed.filter((part) => part !== '' || (separators !== null && !omitsEmpty)));
};

export const regexps: Library = {
	'string-match'(m, source, text, start = null) {
		const groups = search(m, source, text, start);
		if (groups) m.matchData = groups;
		return groups?.[0];
	},
	'string-match-p': (m, source, text, start = null) => search(m, source, text, start)?.[0],
	'match-string match-string-no-properties': (m, number, text) =>
		group(m.matchData, asCount(number), asString(text)),
	'match-beginning': (m, number) => m.matchData[2 * asCount(number)],
	'match-end': (m, number) => m.matchData[2 * asCount(number) + 1],
	'replace-match': (m, template, keepsCase, isLiteral, text, part = null) =>
		replaceMatch(m, template, [keepsCase, isLiteral, part], asString(text)),
	'replace-regexp-in-string': replaceAll,
	'split-string string-split': split,
	'string-trim': (m, text, left = null, right = null) =>
		trimLeft(m, trimRight(m, text, right), left),
	'string-trim-left': (m, text, source = null) => trimLeft(m, text, source),
	'string-trim-right': (m, text, source = null) => trimRight(m, text, source),
	'regexp-quote': (_, text) => quoteRegexp(text),
	'regexp-opt'(m, words, wrapping = null) {
		const longestFirst = m.items(words).sort((a, b) => asString(b).length - asString(a).length);
		const choices = concat(m, longestFirst.map(quoteRegexp), '\\|');
		const edge = { words: '\\', symbols: '\\_' }[nameOf(wrapping) ?? ''];
		if (typeof edge === 'string') return `${edge}<\\(${choices}\\)${edge}>`;
		return `\\(${wrapping ? '' : '?:'}${choices}\\)`;
	}
};
