// Finds line ends in bytes that start at a code unit.
import type { Text } from '../types';

export type Format = Pick<Text, 'encoding' | 'eol'>;

const LF = 10;
const CR = 13;

export class Newline {
	/** Bytes per code unit. */
	readonly unit: 1 | 2;
	/** The character that ends a line. */
	readonly code: number;
	/** Which byte of a unit holds an ASCII character. */
	readonly #low: number;

	constructor({ encoding, eol }: Format) {
		this.unit = encoding.startsWith('utf-16') ? 2 : 1;
		this.code = eol === '\r' ? CR : LF;
		this.#low = encoding === 'utf-16be' ? 1 : 0;
	}

	/** The offset just past the first line end at or after `from`, or 0. */
	next(bytes: Uint8Array, from = 0): number {
		for (let at = from - 1; (at = bytes.indexOf(this.code, at + 1)) >= 0;) {
			if (this.#is(this.code, bytes, at - this.#low)) return at - this.#low + this.unit;
		}
		return 0;
	}

	/** The offset just past the last line end, or 0. */
	last(bytes: Uint8Array): number {
		for (let at = bytes.length; at > 0 && (at = bytes.lastIndexOf(this.code, at - 1)) >= 0;) {
			if (this.#is(this.code, bytes, at - this.#low)) return at - this.#low + this.unit;
		}
		return 0;
	}

	count(bytes: Uint8Array): number {
		let count = 0;
		for (let at = 0; (at = this.next(bytes, at));) count++;
		return count;
	}

	/** Whether a line end stands just before `to`. */
	endsAt(bytes: Uint8Array, to = bytes.length): boolean {
		return this.#is(this.code, bytes, to - this.unit);
	}

	/** Whether `at` lies between a CR and the LF that it belongs to. */
	splits(bytes: Uint8Array, at: number): boolean {
		return this.code === LF && this.#is(LF, bytes, at) && this.#is(CR, bytes, at - this.unit);
	}

	/** Where the text of the line that stops at `to` ends. */
	trim(bytes: Uint8Array, to = bytes.length): number {
		if (!this.endsAt(bytes, to)) return to;
		return to - (this.splits(bytes, to - this.unit) ? 2 : 1) * this.unit;
	}

	#is(code: number, bytes: Uint8Array, at: number): boolean {
		if (bytes[at + this.#low] !== code) return false;
		return this.unit === 1 || (at % 2 === 0 && bytes[at + 1 - this.#low] === 0);
	}
}
