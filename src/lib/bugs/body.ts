import { joinBytes } from '../files/bytes';
import type { Bytes } from '../files/types';
import { cutOff, TrackerError } from './errors';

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
	return joinBytes(chunks);
}
