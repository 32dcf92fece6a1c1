// One mail, as its parts in their order.
import PostalMime, { decodeWords, type Address } from 'postal-mime';
import { messageOf } from '../../files/errors';
import { decodeText } from '../../files/text';
import type { Bytes } from '../../files/types';
import { fromBinary, binaryUtf8 } from '../../files/bytes';

export interface Part {
	type: string;
	/** The file name, which is safe to save under; empty for the mail's own text. */
	name: string;
	bytes: Bytes;
	/** Absent for binary content. Of HTML, its text. */
	text?: string;
}

export interface Person {
	name: string;
	address: string;
}

export interface Message {
	from: Person;
	/** Everyone in To and Cc. */
	recipients: Person[];
	subject: string;
	/** Milliseconds since the epoch, or 0 if unknown. */
	time: number;
	id: string;
	references: string[];
	/** The tracker's address that took it: `submit`, `control`, `123`, `123-done`, or empty. */
	receivedAt: string;
	headers: string;
	parts: Part[];
	/** Why it could not be read in full. */
	problem?: string;
}

/**
 * postal-mime's own tree. Its result joins all inline text, which loses the order of the parts
 * and the names and exact bytes of inline patches.
 */
interface MimeNode {
	childNodes: MimeNode[];
	content: ArrayBuffer | null;
	contentType: { multipart: string | false; parsed: Field };
	contentDisposition: { parsed: Field };
	getTextContent(): string;
}

interface Field {
	value: string;
	params: Record<string, string | undefined>;
}

const MAX_NAME_LENGTH = 200;

function leaves(node: MimeNode): MimeNode[] {
	const { multipart } = node.contentType;
	if (!multipart) return [node];
	const children = node.childNodes.map(leaves);
	if (multipart !== 'alternative') return children.flat();
	const isPlain = (leaf: MimeNode): boolean =>
		leaf.contentType.parsed.value === 'text/plain' && leaf.getTextContent().trim() !== '';
	const shown = children.find((parts) => parts.some(isPlain)) ?? children.at(-1);
	// Some mailers put the attachments inside the HTML version.
	return children.flatMap((parts) => (parts === shown ? parts : parts.filter(nameOf)));
}

function nameOf({ contentDisposition, contentType }: MimeNode): string {
	const given = contentDisposition.parsed.params.filename ?? contentType.parsed.params.name ?? '';
	const [last] = decodeWords(given).split(/[/\\]/).slice(-1);
	return last.replace(/[\p{Cc}\p{Cf}]/gu, '').slice(-MAX_NAME_LENGTH);
}

/** postal-mime turns HTML into text only beside a plain part, so it gets an empty one. */
async function htmlToText(html: string): Promise<string> {
	const part = `Content-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: base64\n\n${btoa(binaryUtf8(html))}`;
	const mail = `Content-Type: multipart/mixed; boundary=_\n\n--_\n\n\n--_\n${part}\n--_--\n`;
	return (await PostalMime.parse(mail)).text?.trim() ?? '';
}

/** A charset that is missing, or that the bytes belie, is guessed. */
function textOf(node: MimeNode, bytes: Bytes): string {
	const declared = node.getTextContent();
	const { charset = 'us-ascii' } = node.contentType.parsed.params;
	const doubtful = /ascii|unknown/i.test(charset) ? /[^\0-\x7f]/ : /\ufffd/;
	return doubtful.test(declared) ? decodeText(bytes).text : declared;
}

async function toPart(node: MimeNode, index: number): Promise<Part> {
	const type = node.contentType.parsed.value;
	const bytes = new Uint8Array(node.content ?? new ArrayBuffer(0));
	const own = /^text\/(plain|html)$|^(text)?$/.test(type);
	const attached = !own || node.contentDisposition.parsed.value === 'attachment';
	const extension = /patch|diff/.test(type) ? '.patch' : type === 'message/rfc822' ? '.eml' : '';
	const name = nameOf(node) || (attached ? `part-${index + 1}${extension}` : '');
	const maybeText = !/^(image|audio|video)\/|pdf|signature/.test(type) && !bytes.includes(0);
	if (!own && !type.startsWith('text/') && !maybeText) return { type, name, bytes };
	const text = textOf(node, bytes);
	return { type, name, bytes, text: type === 'text/html' && !name ? await htmlToText(text) : text };
}

function people(addresses: (Address | undefined)[]): Person[] {
	return addresses
		.flatMap((address) => address?.group ?? address ?? [])
		.map(({ name, address = '' }) => ({ name, address }));
}

/** Debbugs notes its own acts, such as archiving, in a made-up mail that is mostly filler. */
function asTrackerNote(message: Message): Message {
	const [part] = message.parts;
	const action = /^# The action:\n(?:# )?([^]*?)^thanks/m.exec(part.text ?? '')?.[1];
	return {
		...message,
		from: { name: 'Debbugs', address: '' },
		receivedAt: 'control',
		parts: action ? [{ ...part, text: action }] : message.parts
	};
}

/** Reads a mail given as a binary string. One that is broken comes back as its raw text. */
export async function parseMessage(raw: string): Promise<Message> {
	const source = fromBinary(raw);
	const headerEnd = raw.search(/\n\r?\n|$/);
	const headers = decodeText(source.subarray(0, headerEnd)).text;
	const message: Message = {
		from: { name: '', address: '' },
		recipients: [],
		subject: '',
		time: 0,
		id: '',
		references: [],
		receivedAt: /^Received: \(at ([\w-]+)\)/m.exec(headers)?.[1] ?? '',
		headers,
		parts: []
	};
	try {
		const parser = new PostalMime({ forceRfc822Attachments: true });
		const mail = await parser.parse(source);
		message.from = people([mail.from])[0] ?? message.from;
		message.recipients = people([...(mail.to ?? []), ...(mail.cc ?? [])]);
		message.subject = mail.subject ?? '';
		message.time = Date.parse(mail.date ?? '') || 0;
		message.id = mail.messageId ?? '';
		message.references = (mail.references ?? mail.inReplyTo)?.match(/<[^<>\s]+>/g) ?? [];
		const nodes = leaves((parser as unknown as { root: MimeNode }).root);
		if (nodes.length === 0) throw new Error('its parts lack the boundary that its header names');
		message.parts = await Promise.all(nodes.map(toPart));
	} catch (error) {
		const bytes = headerEnd < raw.length ? source.slice(headerEnd + 2) : source;
		message.problem = `This message is broken, and is shown raw: ${messageOf(error)}.`;
		message.parts = [{ type: 'text/plain', name: '', bytes, text: decodeText(bytes).text }];
	}
	return message.receivedAt === 'fakecontrol' ? asTrackerNote(message) : message;
}
