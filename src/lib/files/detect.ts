// Guesses how a file is written from its first bytes.
import { analyse } from 'chardet';
import { bomLength, BOMS, decode, ENCODINGS, isDoubleByte, type Encoding } from './encodings';

export type LineEnd = '\n' | '\r\n' | '\r';

export interface TextFormat {
	encoding: Encoding;
	/** Length of the byte-order mark, or 0. */
	bom: number;
	/** The commonest line end. */
	eol: LineEnd;
	/** The sample has NUL characters, so it is unlikely to be text. */
	binary: boolean;
}

/** How much of a file `detectFormat` looks at. */
export const SAMPLE_SIZE = 64 * 1024;
/** The statistical guess is slow, so it gets only this much of the lines that are not ASCII. */
const GUESS_SIZE = 4096;
/** With fewer high bytes than this, and none adjacent, statistics say nothing. */
const FEW_HIGH_BYTES = 24;
/** A line end in UTF-16 counts as this many letters. */
const STRONG_EVIDENCE = 8;
/** In fewer bytes than this, kana in UTF-16 can look like ASCII. */
const SURE_ASCII = 256;

const NEAREST: Record<string, Encoding> = {
	'iso-8859-1': 'windows-1252',
	'iso-8859-2': 'windows-1250',
	'iso-8859-7': 'windows-1253',
	'iso-8859-8': 'windows-1255',
	'iso-8859-9': 'windows-1254',
	gb18030: 'gbk'
};

const MARKED = Object.keys(BOMS) as Encoding[];

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Swapped, a letter may be a common Chinese character, but a line end or a blank hardly. */
function evidenceOf(byte: number): number {
	if (byte === 10 || byte === 13 || byte === 32) return STRONG_EVIDENCE;
	return byte > 0 && byte < 0x80 ? 1 : 0;
}

/** ASCII with a NUL here and there, as a program leaves that logs whole C strings. */
function isAsciiWithNuls(sample: Uint8Array): boolean {
	const text = decode(sample, 'windows-1252');
	const foreign = count(text, /[^\0\t\n\r -~]/g);
	const fewNuls = count(text, /\0/g) < text.length / 4;
	return text.length >= SURE_ASCII && foreign <= text.length / 100 && fewNuls;
}

/** UTF-16 without a BOM shows as NUL bytes on one side of its ASCII characters. */
function sniffUtf16(sample: Uint8Array): Encoding | undefined {
	let little = 0;
	let big = 0;
	for (let i = 0; i + 1 < sample.length; i += 2) {
		if (sample[i + 1] === 0) little += evidenceOf(sample[i]);
		if (sample[i] === 0) big += evidenceOf(sample[i + 1]);
	}
	// A short text needs a line end, or mostly ASCII: one NUL may only end a C string.
	const enough = Math.max(Math.min(STRONG_EVIDENCE, sample.length / 3), sample.length / 200);
	if (Math.max(little, big) < Math.max(enough, 2 * Math.min(little, big))) return;
	if (isAsciiWithNuls(sample)) return;
	const encoding = little > big ? 'utf-16le' : 'utf-16be';
	const text = decode(sample.subarray(0, sample.length & ~1), encoding);
	const odd = count(text.slice(0, -1), /[\0-\x08\x0e-\x1a\ue000-\uf8ff\ufffd]/g);
	return odd <= text.length / 100 ? encoding : undefined;
}

/** UTF-8, perhaps damaged: legacy text almost never forms valid sequences by chance. */
function isUtf8(sample: Uint8Array): boolean {
	const text = new TextDecoder().decode(sample, { stream: sample.length === SAMPLE_SIZE });
	const invalid = count(text, /\ufffd/g);
	return invalid === 0 || count(text, /[^\0-\x7f\ufffd]/gu) >= 2 * invalid;
}

function guessLegacy(sample: Uint8Array): Encoding {
	const lines = decode(sample, 'windows-1252').split('\n');
	const picked: number[] = [];
	let at = 0;
	for (const line of lines) {
		const first = line.search(/[^\0-\x7f]/);
		if (first >= 0 && picked.length < GUESS_SIZE) {
			const from = at + Math.max(0, first - 40);
			picked.push(...sample.subarray(from, Math.min(at + line.length + 1, from + GUESS_SIZE)));
		}
		at += line.length + 1;
	}
	const high = picked.filter((byte) => byte > 0x7f).length;
	const adjacent = picked.filter((byte, i) => byte > 0x7f && picked[i + 1] > 0x7f).length;
	// Accented Latin letters stand alone; other scripts come in runs.
	const latin = adjacent < high / 3;
	if (latin && high < FEW_HIGH_BYTES) return 'windows-1252';
	const bytes = Uint8Array.from(picked);
	for (const match of analyse(bytes)) {
		const name = match.name.toLowerCase();
		const encoding = NEAREST[name] ?? (name as Encoding);
		if (!(encoding in ENCODINGS) || encoding.startsWith('utf')) continue;
		if (!latin && /125[0247]/.test(encoding)) continue;
		if (latin && isDoubleByte(encoding) && match.confidence < 80) continue;
		if (count(decode(bytes, encoding), /\ufffd/g) <= 1 + high / 100) return encoding;
	}
	return 'windows-1252';
}

function detectEncoding(sample: Uint8Array, asUtf8: string): Encoding {
	const marked = MARKED.find((name) => bomLength(sample, name) > 0);
	if (marked) return marked;
	if (asUtf8.includes('\0')) return sniffUtf16(sample) ?? 'utf-8';
	return !asUtf8.includes('\ufffd') || isUtf8(sample) ? 'utf-8' : guessLegacy(sample);
}

function detectLineEnd(text: string, binary: boolean): LineEnd {
	if (!text.includes('\r')) return '\n';
	const crlf = count(text, /\r\n/g);
	const lf = count(text, /\n/g) - crlf;
	if (lf + crlf === 0 && /\r(?!$)/.test(text) && !binary) return '\r';
	return crlf > lf ? '\r\n' : '\n';
}

/** The format of a file that starts with `head`. A given `encoding` is taken as known. */
export function detectFormat(head: Uint8Array, encoding?: Encoding): TextFormat {
	const sample = head.subarray(0, SAMPLE_SIZE);
	let text = decode(sample, encoding ?? 'utf-8');
	if (!encoding) {
		encoding = detectEncoding(sample, text);
		if (encoding !== 'utf-8') text = decode(sample, encoding);
	}
	const binary = text.includes('\0');
	return { encoding, bom: bomLength(sample, encoding), eol: detectLineEnd(text, binary), binary };
}
