import { decode, isDoubleByte } from '../../../files';
import { Newline, type Format } from '../newline';

/** Adjacent lines are decoded this many bytes at once: few enough to be mostly pure ASCII. */
const DECODE_SIZE = 2048;

/** The text of the lines that the kernel was unsure of, since a decoder call for each is slow. */
export class RowTexts {
	readonly #newline: Newline;
	/** Decoded lines, of which those from `#at` on are yet to come. */
	#text = '';
	#at = 0;

	constructor(
		readonly bytes: Uint8Array,
		readonly rows: Int32Array,
		readonly format: Format
	) {
		this.#newline = new Newline(format);
	}

	/** The line whose row starts at index `i`. Ask for every unsure row, in order. */
	at(i: number): string {
		const { bytes, rows } = this;
		const { encoding, eol } = this.format;
		if (isDoubleByte(encoding)) {
			// A broken character would read differently with a line end after it.
			return decode(bytes.subarray(rows[i], this.#newline.trim(bytes, rows[i + 1])), encoding);
		}
		if (this.#at === this.#text.length) {
			let last = i;
			// The numbers of unsure lines are complemented, and so fall.
			while (rows[last + 5] === rows[last + 2] - 1 && rows[last] < rows[i] + DECODE_SIZE) last += 3;
			this.#text = decode(bytes.subarray(rows[i], rows[last + 1]), encoding);
			this.#at = 0;
		}
		const start = this.#at;
		const end = this.#text.indexOf(eol === '\r' ? '\r' : '\n', start);
		this.#at = end + 1;
		return this.#text.slice(start, end > start && this.#text[end - 1] === '\r' ? end - 1 : end);
	}
}
