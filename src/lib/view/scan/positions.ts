// Maps between bytes and UTF-16 positions in what `decode` makes of them, invalid bytes included.
// `bytes` must start at a character boundary.
import { decode, isDoubleByte, type Encoding } from '../../files';

/** Gives the byte length of the character, or of the invalid run, that starts at `at`. */
type Measure = (bytes: Uint8Array, at: number) => number;

const measureUtf8: Measure = (bytes, at) => {
	const lead = bytes[at];
	if (lead < 0xc2 || lead > 0xf4) return 1;
	const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
	const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
	if (!(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 1;
	if (lead < 0xe0 || bytes[at + 2] >> 6 !== 2) return 2;
	return lead < 0xf0 || bytes[at + 3] >> 6 !== 2 ? 3 : 4;
};

/** `high` is the index of the more significant byte of a code unit. */
function measureUtf16(high: 0 | 1): Measure {
	return (bytes, at) => {
		const left = bytes.length - at;
		if (bytes[at + high] >> 2 !== 0xd8 >> 2 || left <= 2) return Math.min(2, left);
		if (left === 3) return 3;
		return bytes[at + 2 + high] >> 2 === 0xdc >> 2 ? 4 : 2;
	};
}

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

/** Asks the decoder, since only its tables tell whether a bad pair is one error or two. */
function measureDoubleByte(encoding: Encoding): Measure {
	const pairs = new Uint8Array(0x10000);
	const ask = (code: Uint8Array): number =>
		[...decode(code, encoding)].length === 1 ? code.length : 1;
	return (bytes, at) => {
		if (bytes[at] < 0x81 || at + 1 === bytes.length) return 1;
		if (encoding === 'gbk' && isDigit(bytes[at + 1])) return ask(bytes.subarray(at, at + 4));
		return (pairs[(bytes[at] << 8) | bytes[at + 1]] ||= ask(bytes.subarray(at, at + 2)));
	};
}

const measures: Partial<Record<Encoding, Measure>> = {
	'utf-8': measureUtf8,
	'utf-16le': measureUtf16(1),
	'utf-16be': measureUtf16(0)
};

/** Walks forward over bytes and their text together. */
export class Cursor {
	offset = 0;
	position = 0;
	readonly #bytes: Uint8Array;
	readonly #encoding: Encoding;
	readonly #measure: Measure;

	constructor(bytes: Uint8Array, encoding: Encoding) {
		this.#bytes = bytes;
		this.#encoding = encoding;
		this.#measure = measures[encoding] ??= isDoubleByte(encoding)
			? measureDoubleByte(encoding)
			: () => 1;
	}

	/** Stops at the first character boundary that is at or after either goal, or at the end. */
	advance(offset: number, position = Infinity): this {
		const bytes = this.#bytes;
		offset = Math.min(offset, bytes.length);
		while (this.offset < offset && this.position < position) {
			const length = this.#measure(bytes, this.offset);
			if (length < 4) this.position++;
			else if (this.#encoding !== 'gbk') this.position += 2;
			else this.position += decode(bytes.subarray(this.offset, this.offset + 4), 'gbk').length;
			this.offset += length;
		}
		return this;
	}
}

/** The byte offset of a position in the decoded text. Inside a character, that of the next. */
export function byteOffset(bytes: Uint8Array, encoding: Encoding, position: number): number {
	return new Cursor(bytes, encoding).advance(Infinity, position).offset;
}

/** The position in the decoded text of a byte offset. Inside a character, that of the next. */
export function textPosition(bytes: Uint8Array, encoding: Encoding, offset: number): number {
	return new Cursor(bytes, encoding).advance(offset).position;
}

/** Whether a character certainly starts at `at`, whatever came before `bytes`. */
export function isSureBoundary(bytes: Uint8Array, at: number, encoding: Encoding): boolean {
	if (encoding === 'utf-8') {
		const inside = (i: number): boolean => bytes[i] >> 6 === 2;
		return !inside(at) || (inside(at - 1) && inside(at - 2) && inside(at - 3));
	}
	if (encoding === 'utf-16le' || encoding === 'utf-16be') {
		const high = at + (encoding === 'utf-16le' ? 1 : 0);
		if (at % 2 !== 0) return false;
		return bytes[high] >> 2 !== 0xdc >> 2 || (at > 0 && bytes[high - 2] >> 2 !== 0xd8 >> 2);
	}
	if (!isDoubleByte(encoding)) return true;
	const before = bytes[at - 1];
	if (encoding === 'gbk' && isDigit(before)) return bytes[at - 2] < 0x81;
	return before < 0x81 || (encoding === 'shift_jis' && before >= 0xa0 && before < 0xe0);
}

/** The start of the character that holds the byte at `offset`. Pass three bytes beyond it. */
export function charStart(bytes: Uint8Array, encoding: Encoding, offset: number): number {
	if (offset >= bytes.length) return bytes.length;
	let sure = offset;
	while (sure > 0 && !isSureBoundary(bytes, sure, encoding)) sure--;
	const cursor = new Cursor(bytes.subarray(sure), encoding);
	let start = sure;
	while (sure + cursor.advance(cursor.offset + 1).offset <= offset) start = sure + cursor.offset;
	return start;
}
