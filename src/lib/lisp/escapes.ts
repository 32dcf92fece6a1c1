const SIMPLE: Record<string, number> = {
	a: 7,
	b: 8,
	t: 9,
	n: 10,
	v: 11,
	f: 12,
	r: 13,
	e: 27,
	s: 32,
	d: 127
};
const CONTROL = 1 << 26;
export const META = 1 << 27;
const MODIFIERS: Record<string, number> = {
	A: 1 << 22,
	s: 1 << 23,
	H: 1 << 24,
	S: 1 << 25,
	C: CONTROL,
	M: META
};
/** The bits of a character code that are not modifiers. */
export const CHARACTER_BITS = (1 << 22) - 1;

const NUMERIC =
	/x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|N\{U\+([\da-fA-F]+)\}|([0-7]{1,3})/y;
const NAMED = /N\{[^}"]{1,200}\}/y;

function withControl(code: number): number {
	const base = code & CHARACTER_BITS;
	if (base === 63) return (code - base) | 127;
	const isPlain = (base >= 64 && base <= 95) || (base >= 97 && base <= 122);
	return isPlain ? (code - base) | (base & 31) : code | CONTROL;
}

function readUnmodified(text: string, at: number): [code: number, end: number] | undefined {
	const code = text.codePointAt(at);
	return code === undefined ? undefined : [code, at + (code > 0xffff ? 2 : 1)];
}

/** `at` is just past the backslash. A character given by its Unicode name becomes U+FFFD. */
function readEscape(text: string, at: number): [code: number, end: number] | undefined {
	if (text[at] in SIMPLE) return [SIMPLE[text[at]], at + 1];
	NUMERIC.lastIndex = NAMED.lastIndex = at;
	const digits = NUMERIC.exec(text);
	if (digits) {
		const code = digits[5] ? parseInt(digits[5], 8) : parseInt(digits.slice(1).find(Boolean)!, 16);
		return code > (digits[1] ? 0xfffffff : 0x10ffff) ? undefined : [code, NUMERIC.lastIndex];
	}
	if (NAMED.test(text)) return [0xfffd, NAMED.lastIndex];
	return 'xuUN'.includes(text[at]) ? undefined : readUnmodified(text, at);
}

/**
 * The character written at `at`, plain or escaped, with Emacs's modifier bits, and the offset after
 * it. Undefined if it is malformed.
 */
export function readCharacter(text: string, at: number): [code: number, end: number] | undefined {
	const modifiers: number[] = [];
	while (text[at] === '\\') {
		const caret = text[at + 1] === '^';
		if (!caret && !(text[at + 2] === '-' && text[at + 1] in MODIFIERS)) break;
		modifiers.push(caret ? CONTROL : MODIFIERS[text[at + 1]]);
		at += caret ? 2 : 3;
	}
	const base = text[at] === '\\' ? readEscape(text, at + 1) : readUnmodified(text, at);
	if (!base) return undefined;
	const apply = (code: number, bit: number): number =>
		bit === CONTROL ? withControl(code) : code | bit;
	return [modifiers.reduceRight(apply, base[0]), base[1]];
}
