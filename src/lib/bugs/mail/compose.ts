// Debbugs changes only by mail. A draft becomes a Mail, and that a link, a file or plain text.
import { bareAddress, displayName, type Bug } from '../bug';
import { binaryUtf8 } from '../../files/bytes';
import type { Port } from '../ports';
import { checkCommands, checkSeverity, checkTags, controlBody, type Problem } from './control';
import { encodeWords, formatPerson, isAddress, mimeBody, oneLine } from './headers';
import type { Message } from './message';

export interface Draft {
	kind: 'report' | 'reply' | 'control';
	/** The bug that a reply goes to. */
	bug: number;
	/** A key of REPLY_KINDS. */
	suffix: string;
	/** The tracker's mail domain. */
	domain: string;
	cc: string;
	subject: string;
	package: string;
	version: string;
	severity: string;
	tags: string;
	body: string;
	/** Message ids, of which the last is the one replied to. */
	references: string[];
	/** It went to a mail program, a file or the clipboard, and so was probably sent. */
	handedOver?: boolean;
}

export interface Mail {
	to: string;
	cc: string[];
	subject: string;
	references: string[];
	body: string;
}

/** What follows the bug's number in the address, with its effect. */
export const REPLY_KINDS = {
	'': 'Comment',
	'-done': 'Comment and close',
	'-submitter': 'Write to the submitter',
	'-quiet': 'File without forwarding'
};

/** Mail programs may cut a longer link short. */
export const SAFE_MAILTO_LENGTH = 2000;
const MAX_REFERENCES = 20;

export function newDraft(kind: Draft['kind'], { domain }: Port): Draft {
	const fields = {
		suffix: '',
		cc: '',
		subject: '',
		package: '',
		version: '',
		severity: '',
		tags: ''
	};
	return { kind, bug: 0, domain, ...fields, body: '', references: [] };
}

/** A reply that quotes `message` and goes to all who had it, except the tracker and `me`. */
export function replyDraft(
	port: Port,
	bug: number,
	title: string,
	message: Message | undefined,
	me: string
): Draft {
	const subject = `Re: ${oneLine(message?.subject || title).replace(/^(re: *)+/i, '')}`;
	const draft = { ...newDraft('reply', port), bug, subject };
	if (!message) return draft;
	const { from, recipients, parts, references, id } = message;
	const others = [from, ...recipients]
		.map(({ address }) => address)
		.filter((address) => isAddress(address) && address !== bareAddress(me))
		// A copy to a tracker's address would file a new report, or be read as commands.
		.filter((address) => !address.endsWith(`@${port.domain}`))
		.filter((address) => !/^(\d+(-\w+)?|submit|control|bug-[\w-]+|[\w-]+-patches)@/.test(address));
	const [text] = (parts.find(({ name }) => !name)?.text ?? '').split('\n-- \n');
	const quoted = text
		.trimEnd()
		.split('\n')
		.map((line) => (/^>|^$/.test(line) ? `>${line}` : `> ${line}`));
	return {
		...draft,
		cc: [...new Set(others)].join(', '),
		// The first words keep a name such as "Control: close -1" from being a pseudo-header.
		body: `On bug ${bug}, ${oneLine(from.name || from.address)} wrote:\n\n${quoted.join('\n')}\n\n`,
		references: [...references, id].slice(-MAX_REFERENCES)
	};
}

const copiesOf = ({ cc }: Draft): string[] =>
	cc
		.split(/[,;]/)
		.map((person) => bareAddress(oneLine(person)))
		.filter(Boolean);

function pseudoHeaders(fields: Record<string, string>): string {
	const lines = Object.entries(fields).filter(([, value]) => oneLine(value));
	return lines.length > 0
		? `${lines.map(([name, value]) => `${name}: ${oneLine(value)}\n`).join('')}\n`
		: '';
}

export function toMail(draft: Draft): Mail {
	const { kind, bug, suffix, version, body } = draft;
	const boxes = { report: 'submit', reply: `${bug}${suffix}`, control: 'control' };
	const bodies = {
		report: () =>
			pseudoHeaders({
				Package: draft.package,
				Version: version,
				Severity: draft.severity,
				Tags: draft.tags
			}) + body,
		reply: () => pseudoHeaders({ Version: suffix === '-done' ? version : '' }) + body,
		control: () => controlBody(body)
	};
	return {
		to: `${boxes[kind]}@${oneLine(draft.domain)}`,
		cc: copiesOf(draft).filter(isAddress),
		subject: oneLine(draft.subject),
		references: draft.references.filter((id) => /^<[!-;=?-~]{1,900}>$/.test(id)),
		body: `${bodies[kind]().replace(/\r\n?/g, '\n').trimEnd()}\n`
	};
}

export function checkDraft(
	draft: Draft,
	port: Port,
	known: (id: number) => Bug | undefined
): Problem[] {
	const unless = (fine: unknown, message: string): Problem[] => (fine ? [] : [{ message }]);
	const common = [
		...unless(isAddress(toMail(draft).to), `"${draft.domain}" is no mail domain.`),
		...copiesOf(draft).flatMap((cc) => unless(isAddress(cc), `"${cc}" is no mail address.`)),
		...unless(!/\s/.test(draft.version.trim()), 'A version has no blanks.')
	];
	if (draft.kind === 'control') return [...common, ...checkCommands(draft.body, port, known)];
	const written = [
		...common,
		...unless(draft.subject.trim(), 'Give a subject.'),
		...unless(draft.body.trim(), 'Write a message.')
	];
	if (draft.kind === 'reply') {
		const message = `Bug ${draft.bug} is archived, and takes no mail until you send "unarchive ${draft.bug}".`;
		return known(draft.bug)?.archived ? [...written, { message, warning: true }] : written;
	}
	return [
		...unless(/^[a-z\d][\w.+:, -]*$/i.test(draft.package.trim()), 'Give the name of the package.'),
		...written,
		...(draft.severity ? checkSeverity(draft.severity, port) : []),
		...checkTags(draft.tags, port)
	];
}

function headersOf({ cc, subject, references }: Mail): [string, string][] {
	const headers = { Cc: cc.join(', '), Subject: subject, 'In-Reply-To': references.at(-1) ?? '' };
	return Object.entries(headers).filter(([, value]) => value);
}

/** RFC 6068. */
export function toMailto(mail: Mail): string {
	const encode = (text: string): string => encodeURIComponent(text.toWellFormed());
	const fields = [...headersOf(mail), ['body', mail.body.replaceAll('\n', '\r\n')]];
	const query = fields.map(([name, value]) => `${name.toLowerCase()}=${encode(value)}`);
	return `mailto:${encode(mail.to).replace('%40', '@')}?${query.join('&')}`;
}

export function toText(mail: Mail): string {
	const headers = [['To', mail.to], ...headersOf(mail)].map(
		([name, value]) => `${name}: ${value}\n`
	);
	return `${headers.join('')}\n${mail.body}`;
}

/** An unsent message as a binary string. `me` is the sender, and may be empty. */
export function toEml(mail: Mail, me: string): string {
	const [address, name] = [bareAddress(me), displayName(me)];
	const headers = {
		From: isAddress(address) ? formatPerson(name === address ? '' : name, address) : '',
		To: mail.to,
		Cc: mail.cc.join(',\n '),
		Subject: encodeWords(mail.subject),
		Date: new Date().toUTCString().replace('GMT', '+0000'),
		'In-Reply-To': mail.references.at(-1),
		References: mail.references.join('\n '),
		'X-Unsent': '1'
	};
	const lines = Object.entries(headers).flatMap(([name, value]) =>
		value ? `${name}: ${value}\n` : []
	);
	const body = binaryUtf8(mail.body);
	const tooLong = body.split('\n').some((line) => line.length > 998);
	const content = mimeBody(tooLong ? body.replaceAll('\n', '\r\n') : body, tooLong);
	return (lines.join('') + content).replaceAll('\n', '\r\n');
}
