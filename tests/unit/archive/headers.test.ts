import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareVersions, joinVersion, parseVersion } from '../../../src/lib/archive/version';
import cases from '../../fixtures/archive/cases.json';
import { emacs, headersOf, lacks, library, scratch } from './support';

// JSON's numbers would round the parts above 2^53.
const versions = JSON.parse(
	readFileSync(new URL('../../fixtures/archive/versions.json', import.meta.url), 'utf8').replace(
		/"list": \[.*?\]/g,
		(list) => list.replace(/-?\d+/g, '"$&"')
	)
);

describe('versions', () => {
	test.each(versions.parse)('$text reads as in Emacs', ({ text, list, joined }) => {
		const version = parseVersion(text);
		expect(version?.map(String)).toEqual(list);
		expect(version && joinVersion(version)).toBe(joined);
	});

	test.each(versions.order)('%s %s %s', (a, sign, b) => {
		expect('<=>'[compareVersions(parseVersion(a), parseVersion(b)) + 1]).toBe(sign);
	});

	test.skipIf(lacks('emacs'))('random ones read and print as in real Emacs', async () => {
		const piece = fc.constantFrom(
			...'0 1 02 10 . . . - _ + a B rc pre alpha Beta git x'.split(' '),
			' '
		);
		const pieces = fc.array(piece, { maxLength: 5 }).map((all) => `1${all.join('')}`);
		const texts = fc.sample(pieces, { seed: 8, numRuns: 1500 });
		const theirs = await emacs(
			scratch(),
			`(vconcat (mapcar (lambda (text) (ignore-errors (package-version-join (version-to-list text))))
			 '(${texts.map((text) => JSON.stringify(text)).join(' ')})))`
		);
		const ours = texts.map(parseVersion).map((version) => (version ? joinVersion(version) : null));
		expect(ours.map((text, i) => [texts[i], text])).toEqual(
			theirs.map((text, i) => [texts[i], text])
		);
		expect(ours.filter(Boolean).length).toBeGreaterThan(300);
	});
});

const person = (name, email) => ({ name, email });
const [ADA, BO] = [person('Ada Reed', 'ada@example.org'), person('Bo Lund', 'bo@example.org')];
const both = (...authors) => ({ authors, maintainers: authors });

/** Where Emacs damages a name or drops a header: what the author meant, and the line to warn at. */
const MEANT = {
	'requires-value-on-next-line': [4, { requires: [['emacs', [27, 1]]] }],
	'authors-plural-header-ignored': [4, { authors: [ADA], maintainers: [BO] }],
	'author-without-address': [
		4,
		both(person('Ada Reed', null), person('Bo Lund', 'bo at example dot org'))
	],
	'author-comma-in-name': [4, both({ ...ADA, name: 'Ada Reed, Jr.' }, { ...BO, name: 'Lund, Bo' })],
	'maintainer-header-repeated': [5, { maintainers: [ADA, BO] }],
	'maintainer-name-only-hides-author': [5, { maintainers: [person('Bo Lund', null)] }],
	'utf-8-names': [
		4,
		both(person('Zoë Ångström', 'zoe@example.org'), person('山田 花子', 'hana@example.org'))
	]
};

function plain({ name, version, summary, requires, url = null, keywords, authors, maintainers }) {
	const people = (all) => all.map((p) => person(p.name ?? null, p.email ?? null));
	return {
		...{ name, version: version.map(Number), summary, url, keywords },
		requires: requires.map((r) => [r.name, r.version.map(Number)]),
		authors: people(authors),
		maintainers: people(maintainers)
	};
}

test.each(cases)('headers: $name', ({ name, text, encoding, expected }) => {
	const bytes = Buffer.from(text, encoding ? 'latin1' : 'utf8');
	const { headers, failed, diagnostics } = headersOf(bytes);
	expect(failed).toBe('error' in expected);
	if (failed) {
		const error = diagnostics.find(({ severity }) => severity === 'error');
		expect(error).toMatchObject({ file: 'kiwi.el', remedy: expect.stringMatching(/\w.*\.$/) });
		expect(error.excerpt).toBe(text.split(/\r?\n/)[error.line - 1]);
		return;
	}
	const [line, meant] = MEANT[name] ?? [];
	expect(plain(headers)).toEqual({ ...expected, ...meant, extrasLisp: undefined });
	const kept = diagnostics.find(({ message }) => message.includes('The archive keeps'));
	expect(kept?.line).toBe(line);
});

test.each([
	['no title', (text) => text.replace('---', '--'), 1, /title line/],
	['no footer', (text) => text.replace('ends here', 'ends'), 15, /footer.*kiwi\.el ends here/],
	['no version', (text) => text.replace(';; Version', ';; Revision'), 1, /no Version.*Add/],
	['a hidden version', (text) => text.replace(';; Version', ';;Version'), 3, /no blank/],
	['blanks after the version', (text) => text.replace('1.0', '1.0\t'), 3, /trailing blanks/],
	['mixed line ends', (text) => text.replace('1.0', '1.0\r'), 3, /mixes line ends/]
])('a file with %s fails at its line', (_, damage, line, words) => {
	const [first, ...others] = headersOf(damage(library('kiwi'))).diagnostics;
	expect([first.severity, first.line, others]).toEqual(['error', line, []]);
	expect(`${first.message} ${first.remedy}`).toMatch(words);
});

test('a missing maintainer is only a warning', () => {
	const { failed, diagnostics } = headersOf(library('kiwi').replace(/;; Maintainer.*\n/, ''));
	expect(failed).toBe(false);
	expect(diagnostics).toMatchObject([
		{ severity: 'warning', message: 'There is no Maintainer header.' }
	]);
});

test('Commentary and News end at the next section, and keep their indentation', () => {
	const about = 'One.\n\n  (two)';
	const text = library('kiwi', '1', { about }).replace(
		';;; Code',
		';;; NEWS:\n;; Riper.\n;;; Code'
	);
	expect(headersOf(text).headers).toMatchObject({ commentary: about, news: 'Riper.' });
});

describe('a file reads the same', () => {
	const headers = ['Author: Zoë Müller <zoe@example.org>', 'Keywords: café, tools'];
	const text = library('kiwi', '1.0', { headers, summary: 'Épluche', about: 'Très mûr.' });
	const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
	test.each([
		['with a BOM', `\ufeff${text}`],
		['with CRLF', text.replaceAll('\n', '\r\n')],
		['in Latin-1', Buffer.from(text, 'latin1')],
		['in UTF-16 LE', wide],
		['in UTF-16 BE', Buffer.from(wide).swap16()]
	])('%s', (_, content) => expect(headersOf(content).headers).toEqual(headersOf(text).headers));

	test.each([
		['iso-latin-5-unix', '\xf0', 'ğ'],
		['japanese-shift-jis', '\x8eR', '山'],
		['iso-latin-2', 'Dvo\xf8\xe1k', 'Dvořák'],
		['latin-9', '\xbduvre', 'œuvre'],
		['cyrillic-koi8', '\xf1', 'Я'],
		['cp1251', '\xdf', 'Я']
	])('in %s, which its cookie names', (coding, bytes, summary) => {
		const declared = library('kiwi', '1', { summary: bytes }).replace(
			'-*- ',
			`$&coding: ${coding}; `
		);
		expect(headersOf(Buffer.from(declared, 'latin1')).headers.summary).toBe(summary);
	});
});

test('a coding that cannot be decoded is named', () => {
	const text = library('kiwi', '1', { summary: '\xa4' }).replace('-*- ', '$&coding: viscii; ');
	const [{ message }] = headersOf(Buffer.from(text, 'latin1')).diagnostics;
	expect(message).toMatch(/cannot decode viscii/);
});

test('a stray byte in a header is pointed out', () => {
	const headers = ['Keywords: caf#'];
	const bytes = Buffer.from(library('kiwi', '1', { headers, summary: 'Très mûr, déjà épluché' }));
	bytes[bytes.indexOf('#')] = 0xe9;
	const message = 'This line has a byte that is not UTF-8.';
	expect(headersOf(bytes).diagnostics).toMatchObject([{ line: 5, message }]);
});
