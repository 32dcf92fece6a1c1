// Small jobs on bytes. A binary string has one character for each byte, for mail and the shell.
import type { Bytes } from './types';

/** How many arguments one call may safely take. */
const CALL_SIZE = 8192;

export function joinBytes(parts: Uint8Array[]): Bytes {
	const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
	let at = 0;
	for (const part of parts) {
		joined.set(part, at);
		at += part.length;
	}
	return joined;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
	if (a.length !== b.length) return false;
	const [x, y] = [a, b].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
	let i = 0;
	for (; i + 4 <= a.length; i += 4) if (x.getInt32(i, true) !== y.getInt32(i, true)) return false;
	for (; i < a.length; i++) if (a[i] !== b[i]) return false;
	return true;
}

export function toBinary(bytes: Uint8Array): string {
	let text = '';
	for (let at = 0; at < bytes.length; at += CALL_SIZE) {
		text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CALL_SIZE));
	}
	return text;
}

export function fromBinary(text: string): Bytes {
	const bytes = new Uint8Array(text.length);
	for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
	return bytes;
}

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** The UTF-8 of `text`, as a binary string. */
export function binaryUtf8(text: string): string {
	return isAscii(text) ? text : toBinary(new TextEncoder().encode(text));
}
