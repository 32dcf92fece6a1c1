import type { Bytes, ByteSource } from '../files';

const encoder = new TextEncoder();

export function utf8(text: string): Bytes {
	return encoder.encode(text);
}

export function readWhole(source: ByteSource): Promise<Bytes> {
	return source.read(0, source.size);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
	if (a.length !== b.length) return false;
	const [x, y] = [a, b].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
	let i = 0;
	for (; i + 4 <= a.length; i += 4) if (x.getInt32(i, true) !== y.getInt32(i, true)) return false;
	for (; i < a.length; i++) if (a[i] !== b[i]) return false;
	return true;
}
