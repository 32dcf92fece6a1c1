import { decode, decodeText, ENCODINGS, type DecodedText, type Encoding } from '../../files';

const ALIASES: Record<string, Encoding> = {
	'latin-1': 'windows-1252',
	'iso-latin-1': 'windows-1252',
	'iso-8859-1': 'windows-1252',
	'latin-5': 'windows-1254',
	'iso-8859-9': 'windows-1254',
	sjis: 'shift_jis',
	'japanese-shift-jis': 'shift_jis',
	cp932: 'shift_jis',
	'chinese-gbk': 'gbk',
	gb2312: 'gbk'
};
/** Emacs looks this far from either end of a file for a coding declaration. */
const [HEAD, TAIL] = [1024, 3072];

/** The legacy encoding that a `-*- coding: … -*-` cookie or a Local Variables section names. */
function declared(bytes: Uint8Array): Encoding | undefined {
	const head = decode(bytes.subarray(0, HEAD), 'windows-1252');
	const tail = decode(bytes.subarray(-TAIL), 'windows-1252');
	const cookie =
		/^(?:#!.*\r?\n)?.*?-\*-(?:.*[; \t])?coding:[ \t]*([\w-]+)/i.exec(head) ??
		/Local Variables:[^]*?\scoding:[ \t]*([\w-]+)/.exec(tail);
	const name = cookie?.[1].toLowerCase().replace(/-(unix|dos|mac)?-*$/, '') ?? '';
	const encoding = Object.hasOwn(ALIASES, name) ? ALIASES[name] : name.replace(/^cp/, 'windows-');
	const known = Object.hasOwn(ENCODINGS, encoding) && !encoding.startsWith('utf');
	return known ? (encoding as Encoding) : undefined;
}

/** Decodes a package's file. A byte-order mark wins over a declared coding, and that over a guess. */
export function decodeSource(bytes: Uint8Array): DecodedText {
	const guessed = decodeText(bytes);
	const encoding = guessed.bom ? undefined : declared(bytes);
	return encoding && encoding !== guessed.encoding ? decodeText(bytes, encoding) : guessed;
}
