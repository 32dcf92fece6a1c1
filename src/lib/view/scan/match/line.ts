import { decode } from '../../../files';
import { Newline, type Format } from '../newline';
import { Cursor, textPosition } from '../positions';

/** One line or fragment, decoded, with the way back from its text to its bytes. */
export class Line {
	/** Without the line end. */
	readonly text: string;
	readonly #content: Uint8Array;
	/** Whether each byte made one UTF-16 unit. */
	readonly #plain: boolean;
	#offsets: Uint32Array | undefined;

	constructor(
		readonly bytes: Uint8Array,
		readonly format: Format
	) {
		this.#content = bytes.subarray(0, new Newline(format).trim(bytes));
		this.text = decode(this.#content, format.encoding);
		this.#plain = this.text.length === this.#content.length;
	}

	/** The byte offset of a position in `text`. */
	offsetOf(position: number): number {
		if (this.#plain) return position;
		if (!this.#offsets) {
			const cursor = new Cursor(this.#content, this.format.encoding);
			this.#offsets = new Uint32Array(this.text.length + 1);
			for (let i = 1; i <= this.text.length; i++) {
				this.#offsets[i] = cursor.advance(Infinity, i).offset;
			}
		}
		return this.#offsets[position];
	}

	/** The successive matches of a global RegExp that start between these byte offsets. */
	*matches(regexp: RegExp, from = 0, to = this.bytes.length): Generator<RegExpExecArray> {
		if (from > this.#content.length) return;
		const limit = to === this.bytes.length ? Infinity : this.#positionOf(to);
		for (let at = this.#positionOf(from); at < limit;) {
			regexp.lastIndex = at;
			const match = regexp.exec(this.text);
			if (!match || match.index >= limit) return;
			at = regexp.lastIndex;
			if (match[0] === '') at += regexp.unicode && this.text.codePointAt(at)! > 0xffff ? 2 : 1;
			yield match;
		}
	}

	#positionOf(offset: number): number {
		return this.#plain ? offset : textPosition(this.#content, this.format.encoding, offset);
	}
}
