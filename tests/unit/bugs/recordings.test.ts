import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { stateOf, toBug, toBugs } from '../../../src/lib/bugs/bug';
import { toBinary } from '../../../src/lib/files/bytes';
import { readThread } from '../../../src/lib/bugs/mail/thread';
import { decodeReply, encodeRequest } from '../../../src/lib/bugs/soap';
import { soapReply } from '../../support/debbugs/server';
import { expected, readCall, SAMPLES, wire } from '../../support/debbugs/wire';

const bugsOf = (name) => toBugs(decodeReply(wire(`${name}.response.xml`)));
const decode = (xml) => decodeReply(Buffer.from(xml));
const answer = (xml) => `<Envelope><Body><xResponse>${xml}</xResponse></Body></Envelope>`;
const names = (extension) =>
	SAMPLES.filter(({ response }) => response?.endsWith(extension)).map(({ name }) => name);

test('the recordings are all here', () => {
	expect([SAMPLES, names('.xml'), names('.mbox')].map(({ length }) => length)).toEqual([
		89, 73, 11
	]);
});

test.each(names('.xml'))('%s decodes to its expected value', (name) => {
	const { result, fault } = expected(name);
	const read = () => decodeReply(wire(`${name}.response.xml`));
	if (fault) {
		const { faultcode: code, faultstring: detail } = fault;
		return expect(read).toThrow(expect.objectContaining({ kind: 'fault', code, detail }));
	}
	// The expected values are SOAP::Lite's, which turns this title into "1".
	if (result?.[1014]?.subject) result[1014].subject = 'true';
	expect(read()).toEqual(result);
});

const messagesOf = async (name) =>
	(await readThread(toBinary(wire(`${name}.response.mbox`)))).messages;

// Python's reading of this one is wrong: it splits the message at the first line of its patch.
const ONE = 'mbox-one-message';

test('a single message, whose "From " lines are not escaped, stays whole', async () => {
	const [first] = await messagesOf('mbox-attachments');
	expect(await messagesOf(ONE)).toEqual([first]);
	expect(first.parts.slice(1, 3).map(({ bytes }) => Buffer.from(bytes))).toEqual([
		wire('attachment-patch.response.bin'),
		wire('attachment-binary.response.bin')
	]);
});

test.each(names('.mbox').filter((name) => name !== ONE))('%s reads as in Python', async (name) => {
	const messages = await messagesOf(name);
	const { result } = expected(name);
	expect(messages).toHaveLength(result.length);
	messages.forEach(({ from, subject, time, id, references, parts, problem }, i) => {
		const mail = result[i];
		expect(problem).toBeUndefined();
		if (mail.subject === 'Internal Control') {
			return expect([from.name, parts[0].text]).toEqual(['Debbugs', 'bug archived.\n']);
		}
		expect([`${from.name} <${from.address}>`, subject, time, id, references.at(-1)]).toEqual([
			mail.from,
			mail.subject,
			Date.parse(mail.date),
			mail['message-id'],
			mail['in-reply-to'] ?? undefined
		]);
		// HTML is shown as text, and only where there is no plain version.
		const wanted = mail.parts.filter(({ type }, k) => type !== 'text/html' || k === 0);
		expect(
			parts.map(({ name, text, bytes }) => [
				name,
				text?.trimEnd() ?? createHash('sha256').update(bytes).digest('hex')
			])
		).toEqual(
			wanted.map(({ type, filename, text, sha256 }) => [
				filename ?? '',
				sha256 ??
					(type === 'text/html' ? text.replace(/<.*?>/g, '') : text).replaceAll('\r', '').trimEnd()
			])
		);
	});
});

describe('a status', () => {
	test('is converted by field name', () => {
		expect(bugsOf('get_status-one')).toMatchObject([
			{
				id: 1001,
				packages: ['quill'],
				tags: ['confirmed', 'security'],
				submitter: 'Ada Finch <ada@example.org>',
				archived: false,
				created: 1797846965,
				modified: 1797847046,
				blockedBy: [1003, 1011],
				found: ['quill/1.10', 'quill/2.0~rc1-1', 'quill/1.9']
			}
		]);
	});

	test('keeps text that the server typed as a number or a truth value', () => {
		const bugs = Object.fromEntries(bugsOf('get_status-many').map((bug) => [bug.id, bug]));
		const titles = [1008, 1013, 1014, 1016].map((id) => bugs[id].subject);
		expect(titles).toEqual(['0012345', '1.50', 'true', '404']);
		expect(bugs[1013].found.toSorted()).toEqual(['4.10', '5']);
		expect([bugs[1013].packages, bugs[1006].blocks]).toEqual([['quill', 'lantern'], [1007]]);
		expect([1001, 1002, 1005, 1008, 1011, 1012].map((id) => stateOf(bugs[id]))).toEqual(
			'open forwarded pending fixed done archived'.split(' ')
		);
	});

	test('may lack any field', () => {
		expect(toBug(7, '')).toMatchObject({ id: 7, severity: 'normal', tags: [], created: 0 });
		expect(toBug(7, { source: 'unknown', found: { '29.1': '' }, date: '1e99' })).toMatchObject({
			source: '',
			found: ['29.1'],
			created: 0
		});
	});
});

describe('XML', () => {
	test('has only the standard entities', () => {
		expect(decode(answer('<a>&lt;&amp;lt;&#x1F41B;&#233;&nbsp;&own;<![CDATA[&lt;<]]></a>'))).toBe(
			'<&lt;🐛é&nbsp;&own;&lt;<'
		);
		expect(() => decode(`<!DOCTYPE a [<!ENTITY b "c">]>${answer('<a>&b;</a>')}`)).toThrow(
			/DOCTYPE.* at character 1/
		);
	});

	test('that is cut off anywhere is known as such', () => {
		const whole = wire('get_status-non-ascii.response.xml');
		for (let length = 0; length < whole.lastIndexOf('>'); length++) {
			expect(() => decodeReply(whole.subarray(0, length))).toThrow(/cut off/);
		}
	});

	test('that is wrong gets an error with the place', () => {
		expect(() => decode('<a><b></a></b>')).toThrow('a wrong end tag at character 7');
		expect(() => decode('<a>'.repeat(100_000))).toThrow('nesting deeper than 64');
		expect(() => decode('<rss/>')).toThrow('not SOAP');
		expect(() => decode('Service paused')).toThrow('not XML');
	});

	test('may hold nil, legacy bytes and any key', () => {
		expect(decode(answer('<a xsi:nil="true"/>'))).toBe('');
		expect(decode(answer('<a xsi:type="xsd:base64Binary">Q2Fm\n6Q==</a>'))).toBe('Café');
		const tags = decode(soapReply('get_usertag', new Map([['__proto__', ['1']]])));
		expect(Object.entries(tags)).toEqual([['__proto__', ['1']]]);
	});

	test('in a request keeps text as text', () => {
		const args = ['package', '</a><b>&amp;\r"é'];
		expect(readCall(Buffer.from(encodeRequest('get_bugs', [args]))).args).toEqual(args);
	});
});
