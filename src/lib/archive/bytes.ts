import type { Bytes, ByteSource } from '../files';

const encoder = new TextEncoder();

export function utf8(text: string): Bytes {
	return encoder.encode(text);
}

export function readWhole(source: ByteSource): Promise<Bytes> {
	return source.read(0, source.size);
}
