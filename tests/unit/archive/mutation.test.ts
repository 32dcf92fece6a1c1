// Damaged and outsized input gives a result or a located error. The test timeout bounds the time:
// each flood would take minutes if the work were quadratic.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printDescriptor, printIndex, readIndex } from '../../../src/lib/archive/contents';
import { MAX_DIAGNOSTICS } from '../../../src/lib/archive/diagnostics';
import { documentText, MAX_MARKUP, readDocument } from '../../../src/lib/archive/markup/document';
import { markup, nodesHtml } from '../../../src/lib/archive/site/html';
import { glob } from '../../../src/lib/archive/source/glob';
import { MAX_PATTERN } from '../../../src/lib/archive/source/ignore';
import { readSpecs } from '../../../src/lib/archive/source/specs';
import { readTar, writeTar } from '../../../src/lib/archive/tar';
import { readAll, ReadError } from '../../../src/lib/lisp';
import cases from '../../fixtures/archive/cases.json';
import { headersOf, library } from './support';

const PIECES = [
	...'()[]"\\;:,.<>\'`#?@*/=|-_ \t\r\n\0é',
	'\r\n',
	'-*-',
	';;; ',
	'\n;;  ',
	'😀',
	'nil'
];

function mutants(samples, numRuns) {
	const edit = fc.tuple(
		fc.nat(9999),
		fc.nat(6),
		fc.constantFrom('', ...PIECES),
		fc.nat({ max: 2 })
	);
	const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
	return fc
		.sample(fc.tuple(fc.constantFrom(...samples), edits), { seed: 8, numRuns, unbiased: true })
		.map(([text, all]) =>
			all.reduce((old, [place, cut, piece, times]) => {
				const at = place % (old.length + 1);
				return old.slice(0, at) + piece.repeat(times + 1) + old.slice(at + cut);
			}, text)
		);
}

test('mutated headers give a located error, or metadata that survives being written as Lisp', () => {
	let good = 0;
	for (const text of mutants(
		cases.map((c) => c.text),
		4000
	)) {
		const { headers, failed, diagnostics } = headersOf(text);
		const lines = text.split(/\r\n?|\n/).length;
		const vague = diagnostics.filter(({ line, remedy }) => !(line >= 1 && line <= lines && remedy));
		expect(vague, text).toEqual([]);
		expect(!!headers || failed, text).toBe(true);
		if (failed) continue;
		const entry = { ...headers, name: 'kiwi', kind: 'tar' };
		const { version, summary, requires, keywords, authors, maintainers } = entry;
		const wanted = { version, summary, requires, keywords, authors, maintainers };
		expect(readIndex(printIndex([entry])).get('kiwi'), text).toMatchObject(wanted);
		expect(readAll(printDescriptor(entry)).forms, text).toHaveLength(1);
		good++;
	}
	expect(good).toBeGreaterThan(500);
});

const FLOODS = [
	' ',
	'(',
	'<',
	'"',
	'a',
	'a,',
	'a@',
	'> ',
	';',
	'-*-',
	'\n;;  a',
	'\n;; Author: a',
	'\n'
];

test.each(['Author', 'Keywords', 'Package-Requires', 'URL', 'Version'])(
	'a flooded %s header is read in bounded time and space',
	(name) => {
		for (const piece of FLOODS) {
			const headers = [`${name}: a${piece.repeat(300_000 / piece.length)}b`];
			const { diagnostics } = headersOf(library('kiwi', '1', { headers }));
			expect(diagnostics.length).toBeLessThanOrEqual(MAX_DIAGNOSTICS + 1);
			expect(JSON.stringify(diagnostics).length).toBeLessThan(2e6);
		}
	}
);

test('a flooded title or commentary is read in bounded time', () => {
	for (const piece of [' ', ';', '-*-', '.el', ' coding:', 'Local Variables:']) {
		const flood = `a${piece.repeat(300_000 / piece.length)}b`;
		const { headers } = headersOf(library('kiwi', '1', { summary: flood, about: flood }));
		expect(headers.commentary).toBe(flood);
		expect(headersOf(`;${flood}`).failed).toBe(true);
	}
});

test.each([
	[
		'package list',
		(text) => readSpecs('elpa-packages', text),
		'(("a" :external nil)\n (b :url "u" :renames (("x/" "y/")) :lisp-dir "l" :make "all")\n (c :core ("p" ("q" "r"))))'
	],
	[
		'index',
		readIndex,
		'(1\n (a . [(1 0) ((b (2))) "S" tar ((:keywords "k") (:authors ("A" . "a@b")))])\n (b . [(2) nil "" single]))'
	]
])('a mutated %s gives a result or a located error', (_, read, sample) => {
	const lines = mutants([sample], 3000).map((text) => {
		try {
			return read(text) && 0;
		} catch (error) {
			expect(error, text).toBeInstanceOf(ReadError);
			return error.span.line || NaN;
		}
	});
	expect(lines).not.toContain(NaN);
	expect(lines).toEqual(expect.arrayContaining([0, 1, 2]));
});

const htmlOf = async (document) => markup`${nodesHtml(await readDocument(document))}`.text;
const OWN_TAG =
	/<\/?(h[345]|p|pre|blockquote|[hb]r|[uo]l|li|table|t[rhd]|a|code|strong|em|del|u)( id="[^"<>]*"| href="(https?:|mailto:|#)[^"<>]*"( rel="[a-z ]+")?)?>/gi;

test.each([
	[
		'org',
		'* A :x:\n- b *c* [[https://d][e]]\n  1. =f=\n#+begin_quote\n<i>\n#+end_quote\n| g |\n|-|\n: h'
	],
	[
		'markdown',
		'# A\n- b **c** [e](https://d "t") [i](#a)\n\n> `f` &#x3c;<img src=x>\n\n| g |\n|-|\n| h |'
	]
])('mutated %s gives only our own tags', async (format, sample) => {
	for (const text of mutants([sample], 1500)) {
		expect((await htmlOf({ format, text })).replace(OWN_TAG, ''), text).not.toMatch(/[<>]/);
		expect(documentText({ format, text })).toMatch(/\n$/);
	}
});

test.each(['org', 'markdown'])('flooded %s is rendered in bounded time', async (format) => {
	const pieces = [
		'**a* ',
		'_a ',
		'<!--',
		'[[',
		'[a](',
		'> ',
		'- ',
		'|',
		'`a``',
		'<a ',
		'http://',
		' ',
		'#+begin_a\n'
	];
	for (const piece of pieces) {
		const text = `${piece.repeat(200_000 / piece.length)}end`;
		expect(await htmlOf({ format, text })).toContain('<');
	}
	const deep = `${'*a '.repeat(20_000)}b${' a*'.repeat(20_000)}`;
	const repeated = `[a]: https://${'b'.repeat(100_000)}\n\n${'[a] '.repeat(10_000)}`;
	for (const text of [deep, repeated, '*a* '.repeat(MAX_MARKUP)]) {
		expect((await htmlOf({ format, text })).length).toBeLessThan(3 * text.length);
	}
});

test('a pattern full of stars or brackets is matched in bounded time', () => {
	for (const piece of ['*a', '[', '[[:a', '[\\']) {
		const pattern = `${piece.repeat(MAX_PATTERN / piece.length - 1)}b`;
		expect(glob(pattern, false)('a'.repeat(4000))).toBe(false);
	}
});

test('a damaged tarball reads as members that lie inside it', () => {
	const members = ['a', 'b/'.repeat(80) + 'c'].map((path) => ({ path, data: Buffer.from(path) }));
	const tar = Buffer.from(writeTar('kiwi-1', members)).toString('latin1');
	for (const text of mutants([tar], 500)) {
		const sizes = readTar(Buffer.from(text, 'latin1')).map(({ data }) => data.length);
		expect(sizes.reduce((a, b) => a + b, 0)).toBeLessThanOrEqual(text.length);
	}
});
