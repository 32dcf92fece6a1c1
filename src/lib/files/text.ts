// The one place where a whole file becomes text, and text a file again.
import { detectFormat, SAMPLE_SIZE, type TextFormat } from './detect';
import { decode, encode, type Encoding } from './encodings';
import type { Bytes, FileEntry } from './types';

/** The most that is read into memory as one file, unless the caller has its own limit. */
export const MAX_WHOLE_FILE = 64 * 2 ** 20;

export interface DecodedText extends TextFormat {
	/** Without the BOM, and with every line end as `\n`. */
	text: string;
	/** Without the BOM, and with line ends as they were, for consumers that see a `\r`. */
	raw: string;
}

/** Decodes a whole file. Pass `encoding` where the file declares one, as in a coding cookie. */
export function decodeText(bytes: Uint8Array, encoding?: Encoding): DecodedText {
	let format = detectFormat(bytes, encoding);
	let raw = decode(bytes.subarray(format.bom), format.encoding);
	if (!encoding && !format.bom && format.encoding === 'utf-8' && raw.includes('\ufffd')) {
		// A long ASCII start says nothing: judge by the place where ASCII ends.
		const first = bytes.findIndex((byte) => byte > 0x7f);
		if (first >= SAMPLE_SIZE / 2) {
			format = detectFormat(bytes, detectFormat(bytes.subarray(first - 40)).encoding);
			raw = decode(bytes, format.encoding);
		}
	}
	return { ...format, raw, text: raw.replace(format.eol === '\r' ? /\r\n?/g : /\r\n/g, '\n') };
}

/** The inverse of `decodeText` for its `text`. Throws on a character that does not fit. */
export function encodeText(text: string, format: Omit<TextFormat, 'binary'>): Bytes {
	return encode((format.bom ? '\ufeff' : '') + text.replaceAll('\n', format.eol), format.encoding);
}

/** Reads a whole file, and refuses one over `limit` bytes before reading any of it. */
export async function readBytes(file: FileEntry, limit = MAX_WHOLE_FILE): Promise<Bytes> {
	const source = await file.open();
	if (source.size > limit) {
		const [size, most] = [source.size, limit].map((n) => n.toLocaleString('en-US'));
		throw new RangeError(`${file.name} has ${size} bytes; the limit here is ${most}.`);
	}
	return source.read(0, source.size);
}

export async function readText(file: FileEntry, limit?: number): Promise<DecodedText> {
	return decodeText(await readBytes(file, limit));
}
