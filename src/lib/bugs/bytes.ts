// Mail mixes charsets, so it is handled as binary strings: one character for each byte.
import type { Bytes } from '../files/types';
import { cutOff, TrackerError } from './errors';

/** How many arguments one call may safely take. */
const CALL_SIZE = 8192;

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

/** The UTF-8 of `text`, as a binary string. */
export function utf8(text: string): string {
	return toBinary(new TextEncoder().encode(text));
}

/** Reads a whole body, and stops as soon as it is over `limit` bytes. */
export async function readBody({ body }: Request | Response, limit: number): Promise<Bytes> {
	const chunks: Uint8Array[] = [];
	const reader = body?.getReader();
	let size = 0;
	while (reader) {
		const { value } = await reader.read().catch(() => Promise.reject(cutOff()));
		if (!value) break;
		size += value.length;
		if (size > limit) {
			reader.cancel().catch(() => {});
			const most = limit.toLocaleString('en-US');
			throw new TrackerError('too-large', `The data is over the limit of ${most} bytes.`);
		}
		chunks.push(value);
	}
	const bytes = new Uint8Array(size);
	chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
	return bytes;
}
