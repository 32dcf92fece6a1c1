// The encodings that Fringe reads and writes, named as `TextDecoder` names them.
import type { Bytes } from './types';

export const ENCODINGS = {
	'utf-8': 'UTF-8',
	'utf-16le': 'UTF-16 LE',
	'utf-16be': 'UTF-16 BE',
	'windows-1250': 'Windows-1250',
	'windows-1251': 'Windows-1251',
	'windows-1252': 'Windows-1252',
	'windows-1253': 'Windows-1253',
	'windows-1254': 'Windows-1254',
	'windows-1255': 'Windows-1255',
	'windows-1256': 'Windows-1256',
	'windows-1257': 'Windows-1257',
	'windows-1258': 'Windows-1258',
	'iso-8859-2': 'ISO-8859-2',
	'iso-8859-15': 'ISO-8859-15',
	'koi8-r': 'KOI8-R',
	shift_jis: 'Shift_JIS',
	gbk: 'GBK',
	'euc-kr': 'EUC-KR'
} as const;

export type Encoding = keyof typeof ENCODINGS;

export const BOMS: Partial<Record<Encoding, readonly number[]>> = {
	'utf-8': [0xef, 0xbb, 0xbf],
	'utf-16le': [0xff, 0xfe],
	'utf-16be': [0xfe, 0xff]
};

/** Bytes per code unit: the step in which offsets move. */
export function unitSize(encoding: Encoding): 1 | 2 {
	return encoding === 'utf-16le' || encoding === 'utf-16be' ? 2 : 1;
}

/** Whether characters take one or two bytes, and a second byte can look like a first. */
export function isDoubleByte(encoding: Encoding): boolean {
	return encoding === 'shift_jis' || encoding === 'gbk' || encoding === 'euc-kr';
}

/** The length of the byte-order mark that `head` starts with in this encoding, or 0. */
export function bomLength(head: Uint8Array, encoding: Encoding): number {
	const bom = BOMS[encoding];
	return bom?.every((byte, i) => head[i] === byte) ? bom.length : 0;
}

const decoders = new Map<Encoding, TextDecoder>();

/** Decodes whole characters. A BOM stays in the text; invalid bytes become U+FFFD. */
export function decode(bytes: Uint8Array, encoding: Encoding): string {
	let decoder = decoders.get(encoding);
	if (!decoder) decoders.set(encoding, (decoder = new TextDecoder(encoding, { ignoreBOM: true })));
	// Node 20 reads Windows-1252 as Latin-1 unless it is asked to stream.
	return decoder.decode(bytes, { stream: encoding === 'windows-1252' });
}

const tables = new Map<Encoding, Map<string, number>>();

/** Each character of a legacy encoding with its one- or two-byte code: the decoder, inverted. */
function tableOf(encoding: Encoding): Map<string, number> {
	let table = tables.get(encoding);
	if (table) return table;
	tables.set(encoding, (table = new Map()));
	for (let code = 0; code < (isDoubleByte(encoding) ? 0xff00 : 0x100); code++) {
		if (code === 0x100) code = 0x8140;
		const char = decode(Uint8Array.from(code < 0x100 ? [code] : [code >> 8, code]), encoding);
		if (char.length === 1 && char !== '\ufffd' && !table.has(char)) table.set(char, code);
	}
	return table;
}

function refuse(char: string, encoding: Encoding): never {
	const code = char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
	throw new RangeError(`${ENCODINGS[encoding]} cannot hold the character "${char}" (U+${code}).`);
}

/** Encodes text, and throws a RangeError that names the first character that does not fit. */
export function encode(text: string, encoding: Encoding): Bytes {
	const lone = /\p{Surrogate}/u.exec(text);
	if (lone) refuse(lone[0], encoding);
	if (encoding === 'utf-8') return new TextEncoder().encode(text);
	const bytes = new Uint8Array(text.length * 2);
	if (unitSize(encoding) === 2) {
		const view = new DataView(bytes.buffer);
		const little = encoding === 'utf-16le';
		for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), little);
		return bytes;
	}
	const table = tableOf(encoding);
	let length = 0;
	for (const char of text) {
		const code = table.get(char) ?? refuse(char, encoding);
		if (code > 0xff) bytes[length++] = code >> 8;
		bytes[length++] = code;
	}
	return bytes.slice(0, length);
}
