import { describe, expect, test } from 'vitest';
import { complete, presets } from '../../../src/lib/bugs/complete';
import { parsePort, portsWith, PUBLIC_PORTS } from '../../../src/lib/bugs/ports';
import { formatQuery, linkOf, parseQuery, queryOfLink } from '../../../src/lib/bugs/query';

const [GNU, DEBIAN] = PUBLIC_PORTS;

test.each([
	['package:emacs tag:patch Package:Gnus', { package: ['emacs', 'gnus'], tag: ['patch'] }],
	[
		'  severity:serious,important  tags:easy ',
		{ severity: ['serious', 'important'], tag: ['easy'] }
	],
	['package: emacs severity: serious', { package: ['emacs'], severity: ['serious'] }],
	['package: tag:patch', { tag: ['patch'] }],
	['package:src:linux', { package: ['src:linux'] }],
	['subject:"a, b" owner:me', { subject: ['a, b'], owner: ['me'] }],
	['bug#123 #4 56,78', { bugs: ['123', '4', '56', '78'] }],
	['slow "error: void" scroll', { text: ['slow error: void scroll'] }],
	['', {}]
])('%j is read, and survives the line and the link', (line, query) => {
	expect(parseQuery(line)).toEqual(query);
	expect(parseQuery(formatQuery(query))).toEqual(query);
	expect(queryOfLink(new URLSearchParams(linkOf('gnu', query, 5)))).toEqual(query);
});

test.each([
	['sevrity:grave', '"sevrity" is no keyword'],
	['constructor:x', '"constructor" is no keyword'],
	['status:closed', 'status takes open, forwarded or done, not "closed"'],
	['archive:false', 'archive takes 0, 1 or both'],
	['newest:999999', 'a count up to 250000'],
	['since:01/02/2024', 'a date such as'],
	['since:2023-02-30', 'a date such as']
])('%s is refused', (line, message) => expect(() => parseQuery(line)).toThrow(message));

describe('each port has its own words', () => {
	const offered = (word, port, seen = {}) => complete(word, port, seen).map(({ text }) => text);

	test('in completion', () => {
		expect(offered('sev', GNU)).toEqual(['severity:']);
		expect(offered('severity:g', DEBIAN)).toEqual(['severity:grave ']);
		expect(offered('severity:g', GNU)).toEqual([]);
		expect(offered('nota', GNU)).toEqual(['tag:notabug ']);
		expect(offered('nota', DEBIAN)).toEqual([]);
		expect(offered('package:q', DEBIAN, { package: ['quill'] })).toEqual(['package:quill ']);
	});

	test('in presets, which keep to the current package', () => {
		const critical = (port) =>
			formatQuery(new Map(presets(port, { package: ['a'], tag: ['b'] })).get('Release-critical'));
		expect(critical(GNU)).toBe('package:a severity:serious status:open status:forwarded');
		expect(critical(DEBIAN)).toContain('severity:critical severity:grave severity:serious');
	});
});

test('a tracker is given by its folder or its script, and may replace a public one', () => {
	for (const end of ['', '/', '/soap.cgi', '/soap.cgi?WSDL']) {
		expect(parsePort(`Own=https://bugs.example/cgi${end}`)).toEqual({
			name: 'own',
			cgi: 'https://bugs.example/cgi/',
			domain: 'bugs.example',
			flavour: 'other'
		});
	}
	expect(portsWith(['gnu.org=http://127.0.0.1'])).toEqual([
		{ ...GNU, cgi: 'http://127.0.0.1/' },
		DEBIAN
	]);
});
