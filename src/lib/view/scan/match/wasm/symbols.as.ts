// Reads characters as symbols: a byte that is a character by itself, or 256 plus a class.
import { coding } from './chunk.as';
import {
	CLASSES,
	DATA,
	DOUBLE_BYTE,
	FOREIGN,
	LEAD,
	SINGLE_BYTE,
	UTF_16LE,
	UTF_8
} from './constants.as';

/** The class of a character that is not ASCII: its code point, or its code in a legacy encoding. */
declare function classify(code: u32): u32;

/** The symbol of a character that has no class, or of invalid bytes. */
export const NO_SYMBOL: u32 = 256 + FOREIGN;
/** Stands for bytes that are no character of the BMP. */
const SURROGATE: u32 = 0xd800;

/** A byte from this value up is not a whole character. */
export function firstWide(): u32 {
	return coding == SINGLE_BYTE ? 256 : coding >= UTF_16LE ? 0 : 128;
}

function classOf(code: u32): u32 {
	if (load<u8>(code, CLASSES) == 0) store<u8>(code, classify(code), CLASSES);
	return load<u8>(code, CLASSES);
}

/** Reads the character that starts with a wide byte: its length times 2 ** 16, plus its symbol. */
export function readWide(at: u32): u32 {
	const first: u32 = load<u8>(at, DATA);
	const second: u32 = load<u8>(at, DATA + 1);
	let code = coding == UTF_16LE ? (second << 8) | first : (first << 8) | second;
	let length: u32 = 2;
	if (coding == DOUBLE_BYTE && classOf(first) != LEAD) {
		code = first;
		length = 1;
	} else if (coding == UTF_8) {
		const third: u32 = load<u8>(at, DATA + 2);
		code = ((first & 31) << 6) | (second & 63);
		if (first >> 4 == 14 && third >> 6 == 2 && code >= 32) {
			code = (code << 6) | (third & 63);
			length = 3;
		} else if (first < 0xc2 || first >= 0xe0) code = SURROGATE;
		if (second >> 6 != 2) code = SURROGATE;
	}
	return (length << 16) | (code < 128 ? code : 256 + classOf(code));
}
