// Files that name their own encoding, as Emacs lets them.
import { decode, ENCODINGS, type Encoding } from './encodings';
import { decodeText, type DecodedText } from './text';

export interface Source extends DecodedText {
	/** A declared coding that cannot be decoded here, so that `encoding` is a guess. */
	unknownCoding?: string;
}

/** Emacs's names, without `iso-` or a language before them, that differ from ours. */
const ALIASES: Record<string, string> = {
	'latin-1': 'windows-1252',
	'8859-1': 'windows-1252',
	'latin-2': 'iso-8859-2',
	'latin-5': 'windows-1254',
	'8859-9': 'windows-1254',
	'latin-9': 'iso-8859-15',
	koi8: 'koi8-r',
	sjis: 'shift_jis',
	'shift-jis': 'shift_jis',
	cp932: 'shift_jis',
	gbk: 'gbk',
	gb2312: 'gbk'
};
/** Emacs looks this far from either end of a file for a coding declaration. */
const [HEAD, TAIL] = [1024, 3072];

/** The legacy coding that a `-*- coding: … -*-` cookie or a Local Variables section names. */
function declared(bytes: Uint8Array): string | undefined {
	const head = decode(bytes.subarray(0, HEAD), 'windows-1252');
	const tail = decode(bytes.subarray(-TAIL), 'windows-1252');
	const cookie =
		/^(?:#!.*\r?\n)?.*?-\*-(?:.*[; \t])?coding:[ \t]*([\w-]+)/i.exec(head) ??
		/Local Variables:[^]*?\scoding:[ \t]*([\w-]+)/.exec(tail);
	const name = cookie?.[1].toLowerCase().replace(/-(unix|dos|mac)?-*$/, '');
	return name && !/utf|ascii|^(undecided|unix|dos|mac)$/.test(name) ? name : undefined;
}

function encodingOf(coding: string): Encoding | undefined {
	const short = coding.replace(/^(iso|japanese|chinese|cyrillic)-/, '');
	const name = Object.hasOwn(ALIASES, short) ? ALIASES[short] : coding.replace(/^cp/, 'windows-');
	return Object.hasOwn(ENCODINGS, name) ? (name as Encoding) : undefined;
}

/** Decodes a whole file. A byte-order mark wins over a declared coding, and that over a guess. */
export function decodeSource(bytes: Uint8Array): Source {
	const guessed = decodeText(bytes);
	const coding = guessed.bom ? undefined : declared(bytes);
	if (!coding) return guessed;
	const encoding = encodingOf(coding);
	if (encoding) return encoding === guessed.encoding ? guessed : decodeText(bytes, encoding);
	return bytes.some((byte) => byte > 0x7f) ? { ...guessed, unknownCoding: coding } : guessed;
}
