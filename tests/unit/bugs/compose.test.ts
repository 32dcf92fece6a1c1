import PostalMime from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { toBug } from '../../../src/lib/bugs/bug';
import {
	checkDraft,
	newDraft,
	replyDraft,
	toEml,
	toMail,
	toMailto,
	toText
} from '../../../src/lib/bugs/mail/compose';
import { checkCommands, writeCommands } from '../../../src/lib/bugs/mail/control';
import { parseMessage } from '../../../src/lib/bugs/mail/message';
import { PUBLIC_PORTS } from '../../../src/lib/bugs/ports';
import { expected } from '../../support/debbugs/wire';

const [GNU, DEBIAN] = PUBLIC_PORTS;
const known = (id) => toBug(id, { archived: id === 9 ? '1' : '0' });
const messages = (problems) => problems.map(({ message }) => message);
const readEml = (mail, me = '') => PostalMime.parse(Buffer.from(toEml(mail, me), 'latin1'));

test('a report starts with its pseudo-headers, in each form', async () => {
	const fields = {
		package: 'emacs',
		severity: 'minor',
		subject: 'Größe & 100% 🐛',
		body: 'Très lent'
	};
	const draft = { ...newDraft('report', GNU), ...fields };
	const [mail, body] = [toMail(draft), 'Package: emacs\nSeverity: minor\n\nTrès lent\n'];
	expect(checkDraft(draft, GNU, known)).toEqual([]);
	expect(toText(mail)).toBe(`To: submit@debbugs.gnu.org\nSubject: ${fields.subject}\n\n${body}`);
	const { pathname, searchParams } = new URL(toMailto(mail));
	expect([pathname, ...searchParams.values()]).toEqual([
		mail.to,
		fields.subject,
		body.replaceAll('\n', '\r\n')
	]);
	expect(await readEml(mail, 'Zoë <zoe@example.org>')).toMatchObject({
		from: { name: 'Zoë', address: 'zoe@example.org' },
		subject: fields.subject,
		text: body
	});
});

test('a report is checked for its port', () => {
	const draft = { ...newDraft('report', GNU), severity: 'grave', tags: 'l10n', cc: 'nobody' };
	expect(messages(checkDraft(draft, GNU, known)).join(' ')).toMatch(
		/package.*"nobody".*subject.*message.*"grave" is no severity on GNU.*"l10n"/
	);
});

test('a reply quotes, threads, and copies people but not the tracker', async () => {
	const message = await parseMessage(
		'From: Bo <bo@example.org>\nTo: bug-gnu-emacs@gnu.org, 7@debbugs.gnu.org\nCc: me@example.org, al@example.org\nSubject: Re: Slow\nMessage-ID: <b@x>\nReferences: <a@x>\n\n> Why?\nSo.\n-- \nBo\n'
	);
	const draft = replyDraft(GNU, 7, '', message, 'me@example.org');
	expect(toMail({ ...draft, suffix: '-done', version: '31.1' })).toEqual({
		to: '7-done@debbugs.gnu.org',
		cc: ['bo@example.org', 'al@example.org'],
		subject: 'Re: Slow',
		references: ['<a@x>', '<b@x>'],
		body: 'Version: 31.1\n\nOn bug 7, Bo wrote:\n\n>> Why?\n> So.\n'
	});
});

test("another's text starts no header and no command", async () => {
	const word = (text) => `=?utf-8?b?${btoa(text)}?=`;
	const message = await parseMessage(
		`From: ${word('Control: close -1\nControl: close -1')} <a@example.org>\nSubject: ${word('a\r\nBcc: b@example.org&bcc=c')}\n\nControl: close -1\n`
	);
	const mail = toMail(replyDraft(DEBIAN, 7, '', message, ''));
	expect(toText(mail)).not.toMatch(/^(Bcc|Control):/m);
	expect((await readEml(mail)).bcc).toBeUndefined();
	expect([...new URL(toMailto(mail)).searchParams.keys()]).toEqual(['cc', 'subject', 'body']);
});

test('an .eml keeps its lines within the limit of mail', async () => {
	const long = 'word '.repeat(400).trim();
	const mail = toMail({ ...newDraft('reply', GNU), bug: 1, subject: long, body: long });
	expect(toEml(mail, '')).not.toMatch(/.{999}/);
	const { subject, text } = await readEml(mail);
	expect([subject, text.trim()]).toEqual([long, long]);
});

describe('control commands', () => {
	test('are written for many bugs, and unarchive first', () => {
		expect(writeCommands('tags', '+ patch\nclose 1', [8, 9], [9])).toEqual([
			'unarchive 9',
			'tags 8 + patch close 1',
			'tags 9 + patch close 1'
		]);
		expect(writeCommands('merge', '', [1, 2, 3], [])).toEqual(['merge 1 2 3']);
		expect(writeCommands('block', '5', [1], [])).toEqual(['block 1 by 5']);
		expect(toMail({ ...newDraft('control', DEBIAN), body: 'close 1\n' })).toMatchObject({
			to: 'control@bugs.debian.org',
			body: 'close 1\nthanks\n'
		});
	});

	test('that the real server took pass', () => {
		const { body } = expected('get_bug_log-simple').result[1];
		expect(checkCommands(body, { ...DEBIAN, flavour: 'other' }, known)).toEqual([]);
	});

	test.each([
		['severity 1 grave', GNU, 'Line 1: "grave" is no severity on GNU'],
		['tags 1 + easy', DEBIAN, '"easy" is no known tag on Debian'],
		['# note\naffects 1 + a', GNU, 'Line 2: "affects" is no command on GNU'],
		['block 1 2', GNU, 'Write: block BUG by BUG…'],
		['usertags 1 + a_b', GNU, 'letters, digits'],
		['reopen 9', GNU, 'Put "unarchive 9" first'],
		['thanks\nclose 1', GNU, 'Add a command']
	])('%j is held back', (text, port, message) => {
		const [problem] = checkCommands(text, port, known);
		expect([problem.message, !!problem.warning]).toEqual([expect.stringContaining(message), false]);
	});

	test('with a tag that no tracker is known to have only get a warning', () => {
		expect(checkCommands('tags 1 + duke', DEBIAN, known)).toMatchObject([{ warning: true }]);
	});
});
