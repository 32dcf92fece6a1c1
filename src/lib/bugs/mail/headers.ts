// Writing mail headers. No value can start another header.
import { binaryUtf8 } from '../../files/bytes';

/** Ten characters are at most 40 bytes, which keeps an encoded word within a line. */
const ENCODED_WORD = /[^]{1,10}/gu;
const LONGEST_PLAIN = 900;

export function oneLine(text: string): string {
	return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

/** RFC 2047, for text that is not plain ASCII, or that a reader would take for encoded. */
export function encodeWords(text: string): string {
	const line = oneLine(text);
	if (!/[^ -~]|=\?/.test(line) && line.length <= LONGEST_PLAIN) return line;
	return line
		.match(ENCODED_WORD)!
		.map((piece) => `=?UTF-8?B?${btoa(binaryUtf8(piece))}?=`)
		.join('\n ');
}

export function isAddress(text: string): boolean {
	return /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d][a-z\d.-]*$/i.test(text);
}

export function formatPerson(name: string, address: string): string {
	const words = encodeWords(name);
	const plain = words.startsWith('=?') || /^[\w ]*$/.test(words);
	const shown = plain ? words : `"${words.replace(/["\\]/g, '\\$&')}"`;
	return `${shown} <${address.replace(/[^!-~]|[<>]/g, '')}>`.trim();
}

/** The MIME headers and the body, which is a binary string. `exact` guards every byte. */
export function mimeBody(body: string, exact: boolean, charset = 'utf-8'): string {
	const content = exact ? btoa(body).replace(/.{1,76}/g, '$&\n') : body;
	return [
		'MIME-Version: 1.0',
		`Content-Type: text/plain; charset=${charset}`,
		`Content-Transfer-Encoding: ${exact ? 'base64' : '8bit'}`,
		'',
		content
	].join('\n');
}
