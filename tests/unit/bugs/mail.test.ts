import { describe, expect, test } from 'vitest';
import { toBlocks, unfill } from '../../../src/lib/bugs/mail/blocks';
import { findLinks } from '../../../src/lib/bugs/mail/links';
import {
	joinMbox,
	MAX_MESSAGES,
	mboxOfFile,
	mboxOfLog,
	splitMbox
} from '../../../src/lib/bugs/mail/mbox';
import { parseMessage } from '../../../src/lib/bugs/mail/message';
import { readThread } from '../../../src/lib/bugs/mail/thread';
import { PUBLIC_PORTS } from '../../../src/lib/bugs/ports';
import { expected, wire } from '../../support/debbugs/wire';

const textOf = async (mail) => (await parseMessage(mail)).parts[0].text.trimEnd();
const shown = ({ messages }) =>
	messages.map(({ from, subject, parts }) => [
		from,
		subject,
		parts.map(({ text }) => text?.trimEnd())
	]);

describe('an mbox', () => {
	const text = String(wire('mbox-utf8.response.mbox'));
	const read = async (bytes) => shown(await readThread(mboxOfFile(bytes, 'a.mbox')));

	test.each([
		['a BOM', Buffer.from(`\ufeff${text}`)],
		['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
		['CR', Buffer.from(text.replaceAll('\n', '\r'))],
		['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
		['blank lines first', Buffer.from(`\n\n${text}`)],
		[
			'headers in capitals',
			Buffer.from(text.replace(/^(From|Subject|Content-Type):/gm, (name) => name.toUpperCase()))
		]
	])('with %s reads like a clean one', async (_, bytes) => {
		expect(await read(bytes)).toEqual(await read(Buffer.from(text)));
	});

	test('is told from other files', () => {
		expect(() => mboxOfFile(Buffer.from('From the top.\n'), 'a.txt')).toThrow('a.txt is no mbox');
		expect(() => mboxOfFile(Buffer.of(), 'empty')).toThrow('empty is no mbox');
	});

	test('keeps a "From " line that an old server left unescaped', () => {
		const mail = 'Subject: a\n\nFrom here on\nit is slow.\nFrom the log:\nError: none\n';
		expect(splitMbox(`From a@b Thu Jan 01 20:00:00 2026\n${mail}`)).toEqual([mail]);
	});

	test('is written so that it reads back', () => {
		const mails = ['A: b\n\nFrom x Thu Jan 01\n>From y\n', 'C: d\n\ne\n'];
		expect(splitMbox(joinMbox(mails))).toEqual(mails);
	});

	test('over the limit is refused', () => {
		const mbox = 'From a Thu Jan 01\nA: b\n\n'.repeat(MAX_MESSAGES + 1);
		expect(() => splitMbox(mbox)).toThrow('more than 20000 messages');
	});

	test('can be made from the SOAP log', async () => {
		const fromLog = await readThread(mboxOfLog(expected('get_bug_log-latin1').result));
		expect(shown(fromLog)).toEqual(await read(wire('mbox-latin1.response.mbox')));
	});

	test('with a broken message keeps the others', async () => {
		const broken = 'Content-Type: multipart/mixed; boundary=x\n\nNo parts.';
		const { messages } = await readThread(joinMbox(['A: b\n\none', broken, 'A: b\n\ntwo']));
		expect(messages.map(({ parts, problem }) => [parts[0].text.trim(), !!problem])).toEqual([
			['one', false],
			['No parts.', true],
			['two', false]
		]);
	});
});

describe('a message', () => {
	test.each([
		['koi8-r', '\xf0\xd2\xc9\xd7\xc5\xd4', 'Привет'],
		['iso-2022-jp', '\x1b$BF|K\\\x1b(B', '日本'],
		['us-ascii', 'caf\xc3\xa9', 'café'],
		['utf-8', 'caf\xe9 noir', 'café noir'],
		['unknown-8bit', 'caf\xe9 noir', 'café noir']
	])('in %s is decoded', async (charset, bytes, text) => {
		expect(await textOf(`Content-Type: text/plain; charset=${charset}\n\n${bytes}`)).toBe(text);
	});

	test('may have legacy bytes in its headers', async () => {
		const { from, subject } = await parseMessage(
			'From: Ren\xe9 M <r@example.org>\nSubject: caf\xe9 noir\n\na'
		);
		expect([from.name, subject]).toEqual(['René M', 'café noir']);
	});

	test('in HTML is its text', async () => {
		const html = '<style>p{}</style><p>a &lt; b</p><script>c()</script><img src="d.png">';
		expect(await textOf(`Content-Type: text/html\n\n${html}`)).toBe('a < b');
	});

	test('names its attachments safely', async () => {
		const name = "filename*=utf-8''..%2F..%2Fa%E2%80%AEb%0A.txt";
		const { parts } = await parseMessage(`Content-Disposition: attachment; ${name}\n\nx`);
		expect(parts[0].name).toBe('ab.txt');
	});

	test('is cut into prose, quotes, patches and a signature', () => {
		const text = 'Hi\n> a\n> b\n- item\n--- a/x\n+++ b/x\n@@ -1,2 +1,2 @@\n c\n-- \n+e\n-- \nMe';
		expect(toBlocks(text).map(({ kind, kinds }) => kinds?.join(' ') ?? kind)).toEqual([
			'text',
			'quote',
			'text',
			'file file hunk context removed added',
			'signature'
		]);
	});

	test('has its prose joined for a narrow screen, but not its lists and code', () => {
		const full = 'The entry goes to the archive without its last character, and then';
		expect(unfill([full, 'it is gone.', 'Why?'])).toBe(`${full} it is gone.\nWhy?\n`);
		for (const next of ['', '- item', '2. Step', 'Tags: patch', '  (indented)', 'src/a.c:1']) {
			expect(unfill([full, next])).toBe(`${full}\n${next}\n`);
		}
		expect(unfill([`${full};`, 'return'])).toBe(`${full};\nreturn\n`);
	});

	test('links bugs and web pages, and nothing else', () => {
		const text =
			'Bug#12, #34567, (https://bugs.gnu.org/89), https://a.example/b. Not #1 0x0, &#1234; or javascript:c()';
		const spans = findLinks(text, PUBLIC_PORTS[0]);
		expect(spans.flatMap(({ bug, url }) => bug ?? url ?? [])).toEqual([
			12,
			34567,
			89,
			'https://a.example/b'
		]);
		expect(spans.map(({ text }) => text).join('')).toBe(text);
	});
});
