// Damaged input gives a result or an error of ours. A parser that runs away fails by time-out.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayName, toBugs } from '../../../src/lib/bugs/bug';
import { toCsv } from '../../../src/lib/bugs/csv';
import { TrackerError } from '../../../src/lib/bugs/errors';
import { toBlocks } from '../../../src/lib/bugs/mail/blocks';
import { replyDraft, toEml, toMail, toMailto } from '../../../src/lib/bugs/mail/compose';
import { checkCommands } from '../../../src/lib/bugs/mail/control';
import { findLinks } from '../../../src/lib/bugs/mail/links';
import { splitMbox } from '../../../src/lib/bugs/mail/mbox';
import { readThread } from '../../../src/lib/bugs/mail/thread';
import { PUBLIC_PORTS } from '../../../src/lib/bugs/ports';
import { formatQuery, parseQuery } from '../../../src/lib/bugs/query';
import { decodeReply } from '../../../src/lib/bugs/soap';
import { toRow } from '../../../src/lib/bugs/table';
import { expected, wire } from '../../support/debbugs/wire';

const [GNU] = PUBLIC_PORTS;
const PIECES = [
	...'<>/"&:,# \n\r\0\xff',
	'<![CDATA[',
	'&#x110000;',
	'\nFrom ',
	'\n--cut\n',
	'=?x?b?',
	'9'.repeat(30)
];
const recorded = (...files) => files.map((file) => wire(file).toString('latin1'));

/** Runs `check` on samples in which a few stretches are replaced. */
function mutate(samples, numRuns, check) {
	const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(30), fc.constantFrom('', ...PIECES));
	const damaged = fc
		.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }))
		.map(([sample, edits]) =>
			edits.reduce((text, [place, length, piece]) => {
				const at = place % (text.length + 1);
				return text.slice(0, at) + piece + text.slice(at + (length > 15 ? 0 : length));
			}, sample)
		);
	return fc.assert(
		fc.asyncProperty(damaged, async (text) => void (await check(text))),
		{ seed: 6, numRuns }
	);
}

function checkReply(xml) {
	try {
		const rows = toBugs(decodeReply(Buffer.from(xml, 'latin1'))).map((bug) => toRow(bug));
		toCsv(rows, new Map());
	} catch (error) {
		expect(error).toBeInstanceOf(TrackerError);
		expect(error.message).toMatch(/at character \d+|cut off|SOAP|not XML/);
	}
}

async function checkMbox(mbox) {
	const { messages } = await readThread(mbox);
	expect(messages).toHaveLength(splitMbox(mbox).length);
	for (const message of messages) {
		for (const { text = '' } of message.parts) {
			expect(
				toBlocks(text)
					.flatMap(({ lines }) => lines)
					.join('\n')
			).toBe(text.trimEnd());
			expect(
				findLinks(text, GNU)
					.map((span) => span.text)
					.join('')
			).toBe(text);
		}
		const reply = toMail(replyDraft(GNU, 1, '', message, ''));
		expect(toMailto(reply)).toMatch(/^mailto:1@debbugs.gnu.org\?\S+$/);
		for (const line of toEml(reply, '').split('\r\n\r\n')[0].split('\r\n')) {
			expect(line).toMatch(
				/^(To:|Cc:|Subject:|Date:|In-Reply-To:|References:|X-Unsent:|MIME-|Content-| )[ -~]*$/
			);
		}
	}
}

function checkQuery(line) {
	let query;
	try {
		query = parseQuery(line);
	} catch (error) {
		return expect(error.message).toMatch(/" is no keyword|takes .*, not "/);
	}
	expect(parseQuery(formatQuery(query))).toEqual(query);
}

function checkControl(text) {
	for (const { message } of checkCommands(text, GNU, () => undefined)) {
		expect(message).toMatch(/^Line \d+: |^Add a command/);
	}
}

test('SOAP replies', () => {
	const names = ['get_status-non-ascii', 'get_usertag-map', 'fault-text-plain'];
	return mutate(recorded(...names.map((name) => `${name}.response.xml`)), 2000, checkReply);
});

test('mboxes', () => {
	const names = ['attachments', 'latin1', 'utf8'];
	return mutate(recorded(...names.map((name) => `mbox-${name}.response.mbox`)), 400, checkMbox);
});

test('query lines', () =>
	mutate(['package:a,b subject:"c d" since:2024-01 #12 owner:me e f'], 2000, checkQuery));

test('control commands', () =>
	mutate([expected('get_bug_log-simple').result[1].body], 500, checkControl));

// At this length, work that grows with the square takes minutes.
test.each([' ', 'a', '(', '<a ', '"', 're: ', '[', '\n', 'http://'])(
	'a long run of %j takes no long time',
	async (piece) => {
		const run = piece.repeat(500_000 / piece.length);
		checkReply(`<Envelope ${run}`);
		checkReply(
			`<Envelope><Body><Fault><faultstring>${run}</faultstring></Fault></Body></Envelope>`
		);
		await checkMbox(`From ${run}\nSubject: ${run}x\n\nx${run}x\ndiff --git a b\n`);
		await checkMbox(`From: ${run}x\nTo: ${run}x\n\nx`);
		await checkMbox(`Content-Type: text/html\n\n${run}x`);
		checkQuery(run);
		checkControl(`merge 1 ${run}x\ntags 1 ${run}`);
		expect(displayName(`${run}x`).length).toBeLessThanOrEqual(run.length + 1);
	}
);
