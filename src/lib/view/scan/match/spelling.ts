// Which bytes can stand for one character of a pattern.
import { decode, encode, isDoubleByte } from '../../../files';
import { Newline, type Format } from '../newline';
import { codingOf, K } from './kernel';
import type { Atom } from './pattern';

export interface Spelling {
	/** The bytes that are allowed at each position. */
	sets: number[][];
	/** Whether all that fits `sets` is a match, wherever it stands in a line. */
	exact: boolean;
	/**
	 * How the longer ways to write it start, as 16-bit pairs: `k` also matches the Kelvin sign.
	 * `sets` holds only for a chunk without these.
	 */
	strays: number[];
}

const MAX_MEMBERS = 128;
const MAX_STRAYS = 2;
const CR = '\r';

/** ASCII, and the two other characters that are cases of it: the long s and the Kelvin sign. */
const ASCII_CASES = [...String.fromCharCode(...Array(128).keys(), 0x17f, 0x212a)];

let bmp: string | undefined;

/** The characters that an atom matches, if they are few and each has one encoding. */
function membersOf({ regexp, highest, char }: Atom): string[] | undefined {
	if (char?.length === 2) {
		const cases = new Set([char, char.toLowerCase(), char.toUpperCase()]);
		return [...cases].filter((one) => regexp.test(one));
	}
	// U+FFFD stands for any invalid bytes, and a surrogate for half of many characters.
	if (highest < 0x80) return ASCII_CASES.filter((one) => regexp.test(one));
	if (
		highest > 0xffff ||
		regexp.test('\ufffd') ||
		/\\ud[89a-f]|\p{Surrogate}/iu.test(regexp.source)
	)
		return;
	if (char && !regexp.ignoreCase) return [char];
	bmp ??= decode(
		new Uint8Array(Uint16Array.from({ length: 0x10000 }, (_, i) => i).buffer),
		'utf-16le'
	);
	const members: string[] = [];
	for (const [member] of bmp.matchAll(new RegExp(regexp, `${regexp.flags}g`))) {
		if (members.push(member) > MAX_MEMBERS || /\p{Surrogate}/u.test(member)) return;
	}
	return members;
}

export function spell(atom: Atom, format: Format): Spelling | undefined {
	const { encoding } = format;
	const lineEnd = String.fromCharCode(new Newline(format).code);
	const charOf = (byte: number): string => decode(Uint8Array.of(byte), encoding);
	const bytesOf = (count: number): number[] =>
		Array.from({ length: count }, (_, byte) => byte).filter(
			(byte) => charOf(byte) !== lineEnd && atom.regexp.test(charOf(byte))
		);
	// A CR may be part of the line end.
	const exact = lineEnd === CR || !atom.regexp.test(CR);
	if (codingOf(encoding) === K.SINGLE_BYTE) return { sets: [bytesOf(256)], exact, strays: [] };

	const members = membersOf(atom)?.filter((char) => char !== lineEnd);
	if (!members?.length) return undefined;
	if (isDoubleByte(encoding)) {
		// Some characters have two codes, and a second byte can look like ASCII.
		const ascii = members.every((char) => char < '\x80');
		return ascii ? { sets: [bytesOf(128)], exact: false, strays: [] } : undefined;
	}
	const codes = members.map((char) => encode(char, encoding));
	const length = Math.min(...codes.map((code) => code.length));
	const usual = codes.filter((code) => code.length === length);
	const strays = new Set(
		codes.filter((code) => code.length > length).map(([a, b]) => (a << 8) | b)
	);
	if (strays.size > MAX_STRAYS) return undefined;
	const sets = Array.from({ length }, (_, i) => [...new Set(usual.map((code) => code[i]))]);
	const combinations = sets.reduce((product, set) => product * set.length, 1);
	return { sets, exact: exact && combinations === usual.length, strays: [...strays] };
}
