// The shell works on bytes, as bash does: each character of its strings holds one byte.
import { binaryUtf8, decode, decodeText, fromBinary, isAscii } from '../../files';

/** The text of valid UTF-8, or undefined. */
export function fromUtf8(bytes: string): string | undefined {
	if (isAscii(bytes)) return bytes;
	const text = decode(fromBinary(bytes), 'utf-8');
	return !text.includes('\ufffd') || binaryUtf8(text) === bytes ? text : undefined;
}

/** Text for people: UTF-8 if it is valid, and otherwise the likeliest code page. */
export function toText(bytes: string): string {
	return fromUtf8(bytes) ?? decodeText(fromBinary(bytes)).raw;
}

/** The lines of a text, without their ends. */
export function linesOf(text: string): string[] {
	return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

export const joinLines = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');

/** Drops every `char` at the end, in linear time. */
export function trimEnd(text: string, chars: string): string {
	let end = text.length;
	while (end > 0 && chars.includes(text[end - 1])) end--;
	return text.slice(0, end);
}

/** SHA-256, in hexadecimal. */
export async function hashOf(bytes: string): Promise<string> {
	if (!crypto.subtle) throw new Error('Trust needs a page from HTTPS or from localhost.');
	const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', fromBinary(bytes)));
	return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
