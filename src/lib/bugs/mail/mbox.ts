// Splits an mbox into messages. All text here is a binary string.
import { detectFormat } from '../../files/detect';
import { unitSize } from '../../files/encodings';
import { decodeText } from '../../files/text';
import { toBinary, binaryUtf8 } from '../../files/bytes';
import type { LogEntry } from '../client';

export const MAX_MESSAGES = 20_000;

/** The line with which `git format-patch` starts each patch. */
export const GIT_FROM = /^From [\da-f]{40,64} Mon Sep 17 00:00:00 2001/m;
const HEADER = /^[A-Za-z][\w-]{0,80}:/;
const FIRST_HEADER = /^(received|return-path|delivered-to|from|to|subject|message-id|x-[\w-]+):/i;
const DATED = /^From \S* +(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? /;

/** The mbox in a file, whatever an editor did to it: a BOM, UTF-16, other line ends. */
export function mboxOfFile(bytes: Uint8Array, name: string): string {
	const { encoding, bom } = detectFormat(bytes);
	const text =
		unitSize(encoding) === 2 ? binaryUtf8(decodeText(bytes).raw) : toBinary(bytes.subarray(bom));
	const mbox = text.replace(/^[ \t\r\n]+/, '');
	const head = mbox.slice(0, 65_536);
	if (
		!/^(from|received|subject|message-id):/im.test(head) ||
		!(/^From /.test(head) || HEADER.test(head))
	) {
		throw new Error(
			`${name} is no mbox or mail: it should start with headers such as From and Subject.`
		);
	}
	return mbox;
}

/** Only the first line says how the file ends its lines: a message may hold others of its own. */
function withNewlines(mbox: string): string {
	const [end] = /\r\n?|\n/.exec(mbox) ?? ['\n'];
	return end === '\n' ? mbox : mbox.replaceAll(end, '\n');
}

/**
 * The messages, without their `From ` lines. No blank line need come before one. Old servers leave
 * such lines in a body unescaped, so one counts only with a date, or with a mail header after it.
 */
export function splitMbox(source: string): string[] {
	const mbox = withNewlines(source).replace(/^\n+/, '');
	if (!mbox.startsWith('From ')) return [mbox];
	const byGit = GIT_FROM.test(mbox.slice(0, 100));
	const messages: string[] = [];
	let from = 0;
	for (const { 0: line, index } of mbox.matchAll(/(?<![^\n])From [^\n]*\n?/g)) {
		const after = index + line.length;
		const isEnvelope = DATED.test(line) || FIRST_HEADER.test(mbox.slice(after, after + 82));
		if (index > 0 && !(byGit ? GIT_FROM.test(line) : isEnvelope && !GIT_FROM.test(line))) continue;
		if (index > 0) messages.push(mbox.slice(from, index));
		if (messages.length >= MAX_MESSAGES) {
			throw new RangeError(`This mbox has more than ${MAX_MESSAGES} messages, which is the limit.`);
		}
		from = after;
	}
	messages.push(mbox.slice(from));
	return byGit ? messages : messages.map((message) => message.replace(/\n>(>*From )/g, '\n$1'));
}

/** The inverse of `splitMbox`. */
export function joinMbox(messages: string[]): string {
	return messages
		.map((message) => message.replace(/\n(>*From )/g, '\n>$1').replace(/\n?$/, '\n'))
		.map((message) => `From unknown Thu Jan  1 00:00:00 1970\n${message}`)
		.join('');
}

/** An mbox from `get_bug_log`, whose bodies are decoded and so no longer fit their headers. */
export function mboxOfLog(log: LogEntry[]): string {
	return joinMbox(
		log.map(({ header, body }) => {
			const fields = header
				.split(/\r?\n(?![ \t])/)
				.filter((field) => !/^(From |content-|$)/i.test(field));
			const type = /^content-type:\s*multipart.*(\n[ \t].*)*/im.exec(header)?.[0];
			// An old server leaves a multipart body as it came.
			const raw = type && /^--.*\r?\ncontent-/im.test(body);
			return binaryUtf8(
				[...fields, raw ? type : 'Content-Type: text/plain; charset=utf-8', '', body].join('\n')
			);
		})
	);
}
