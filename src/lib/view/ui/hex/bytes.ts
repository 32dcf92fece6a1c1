// Bytes as the hex view writes and reads them.
import type { Bytes } from '../../../files';

export const hex = (value: number, digits = 2): string => value.toString(16).padStart(digits, '0');

export const glyph = (byte: number): string =>
	byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';

export const toHex = (bytes: Uint8Array): string =>
	Array.from(bytes, (byte) => hex(byte)).join(' ');

/** Reads pairs of hex digits, as in `DE AD be ef`, `0xde,0xad` or `\xde\xad`. */
export function parseHex(text: string): Bytes {
	const words = text.split(/[\s,:]+|\\x|\b0x/i).filter(Boolean);
	const bad = words.find((word) => word.length % 2 !== 0 || /[^\da-f]/i.test(word));
	if (bad)
		throw new Error(`"${bad.slice(0, 40)}" is not hex. Give pairs of digits, as in DE AD 0A.`);
	return Uint8Array.from(words.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** The integers that start with these bytes, such as `u8 1 · u16 LE 513 BE 258`. */
export function describeValues(bytes: Uint8Array): string {
	const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
	const values = [
		bytes.length >= 1 && `u8 ${bytes[0]}`,
		bytes.length >= 2 && `u16 LE ${view.getUint16(0, true)} BE ${view.getUint16(0)}`,
		bytes.length >= 4 && `u32 LE ${view.getUint32(0, true)} BE ${view.getUint32(0)}`
	];
	return values.filter(Boolean).join(' · ');
}
