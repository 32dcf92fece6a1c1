// Gathers the patches of a thread into series, each as one mbox for `git am`.
import { decodeWords } from 'postal-mime';
import { detectFormat } from '../../files/detect';
import { fromBinary, toBinary } from '../../files/bytes';
import { HAS_PATCH } from './blocks';
import { encodeWords, formatPerson, mimeBody } from './headers';
import { GIT_FROM, splitMbox } from './mbox';
import type { Message, Part } from './message';

export interface Series {
	/** The `2` of `[PATCH v2 1/3]`, or 1. */
	version: number;
	count: number;
	/** How many it should have by its subjects, or 0 if they do not say. */
	total: number;
	/** The index of the message with its first patch. */
	message: number;
	/** A binary string. */
	mbox: string;
}

interface Patch {
	version: number;
	/** The `1` of `1/3`, or 0. */
	number: number;
	total: number;
	message: number;
	mail: string;
}

const ENVELOPE = `From ${'0'.repeat(40)} Mon Sep 17 00:00:00 2001\n`;

/** Makes a mail of a diff that has no headers of its own. */
function wrap(diff: string, { from, subject, time }: Message): string {
	const title = subject.replace(/^(\s*(re:|bug ?#\d+:))+\s*/i, '');
	const { encoding } = detectFormat(fromBinary(diff));
	return [
		`From: ${formatPerson(from.name, from.address)}`,
		...(time ? [`Date: ${new Date(time).toUTCString().replace('GMT', '+0000')}`] : []),
		`Subject: ${encodeWords(title)}`,
		mimeBody(diff, /\r|^From /m.test(diff), encoding)
	].join('\n');
}

/** The mails in a part, byte for byte where `git format-patch` wrote them. */
function mailsOf(part: Part, message: Message): string[] {
	if (part.type === 'text/html' || !HAS_PATCH.test(part.text ?? '')) return [];
	let content = toBinary(part.bytes).replace(/\n?$/, '\n');
	// A CR on git's own lines is the mailer's. On the other lines alone, it is the patched file's.
	if (/^(diff --git |@@ ).*\r\n/m.test(content)) content = content.replaceAll('\r\n', '\n');
	const start = content.search(GIT_FROM);
	if (start >= 0) return splitMbox(content.slice(start)).filter((mail) => HAS_PATCH.test(mail));
	const [head] = content.replace(/^>?From .*\n/, '').split('\n\n', 1);
	const isMail =
		part.name && /^[\w-]+: /.test(head) && /^From: /m.test(head) && /^Subject: /m.test(head);
	return [isMail ? content.slice(content.indexOf(head)) : wrap(content, message)];
}

function describe(mail: string, name: string, message: number): Patch {
	const subject = decodeWords(/^Subject: (.*(\n[ \t].*)*)/im.exec(mail)?.[1] ?? '').slice(0, 200);
	const label = /\[[^[\]]*(PATCH|RFC)[^[\]]*\]/i.exec(subject)?.[0] ?? '';
	const [, version = 1] = /(?:\b|PATCH)v(\d+)\b/i.exec(label) ?? /^v(\d+)-/.exec(name) ?? [];
	const [, number = 0, total = 0] = /(\d+)\/(\d+)/.exec(label) ?? [];
	return { version: +version, number: +number, total: +total, message, mail };
}

/** Numbered patches go together until a number repeats; others, when one message brings them. */
function belongs(patch: Patch, group: Patch[]): boolean {
	const [{ version, total, message }] = group;
	if (patch.version !== version || patch.total !== total) return false;
	return total > 0
		? group.every(({ number }) => number !== patch.number)
		: patch.message === message;
}

/** In the order in which they began. Cover letters and quoted patches are left out. */
export function findSeries(messages: Message[]): Series[] {
	const groups: Patch[][] = [];
	messages.forEach((message, index) => {
		for (const part of message.parts) {
			for (const mail of mailsOf(part, message)) {
				const patch = describe(mail, part.name, index);
				const group = groups.findLast((group) => belongs(patch, group));
				if (group) group.push(patch);
				else groups.push([patch]);
			}
		}
	});
	return groups.map((group) => ({
		version: group[0].version,
		count: group.length,
		total: group[0].total,
		message: group[0].message,
		mbox: group
			.toSorted((a, b) => a.number - b.number)
			.map(({ mail }) => `${ENVELOPE}${mail}\n`)
			.join('')
	}));
}
