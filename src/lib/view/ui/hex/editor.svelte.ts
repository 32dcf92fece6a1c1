import { decode, encode, joinBytes, type Bytes } from '../../../files';
import { copyText } from '../../../ui/download';
import { formatBytes, formatCount, plural } from '../../../ui/format';
import { newRanges } from '../../edit';
import { parseSize } from '../../read/places';
import type { Range } from '../../types';
import type { Change, OpenFile } from '../file';
import { parseHex, toHex } from './bytes';

/** The most bytes that go to the clipboard at once. */
export const MAX_CLIPBOARD_BYTES = 8 * 2 ** 20;
/** So much is read on each side of the rows in view. */
const MARGIN = 16 * 1024;

/** The cursor, selection and rows of a hex view, and the edits that are made through them. */
export class HexEditor {
	/** The byte under the cursor, or the size, where bytes are appended. */
	cursor = $state(0);
	/** The other end of the selection, which includes both. */
	anchor = $state(0);
	column = $state<'hex' | 'text'>('hex');
	inserting = $state(false);
	/** The byte under the cursor, of which only the first digit has been typed. */
	half = $state<number>();
	/** Bytes in a row, and rows in view. */
	width = $state(16);
	height = $state(2);
	#top = $state(0);
	#held = $state.raw({ from: 0, bytes: new Uint8Array(), fresh: false });
	#loading = false;

	constructor(readonly file: OpenFile) {}

	get rowCount(): number {
		return Math.floor(this.file.size / this.width) + 1;
	}

	/** The index of the first row in view. */
	get topRow(): number {
		const last = this.rowCount - (this.height - 1);
		return Math.max(0, Math.min(Math.floor(this.#top / this.width), last));
	}

	set topRow(row: number) {
		this.#top = Math.max(0, row) * this.width;
	}

	get selection(): Range {
		const { cursor, anchor, file } = this;
		return {
			from: Math.min(cursor, anchor),
			to: Math.min(file.size, Math.max(cursor, anchor) + 1)
		};
	}

	/** The unsaved bytes among the rows in view. */
	get edited(): Range[] {
		const from = this.topRow * this.width;
		return newRanges(this.file.text.recipe, from, from + this.height * this.width);
	}

	/** Those of the bytes `from`..`to` that have been read. */
	peek(from: number, to: number): Bytes {
		const held = this.#held;
		return held.bytes.subarray(from < held.from ? Infinity : from - held.from, to - held.from);
	}

	/** Reads what the view lacks. Call it from an effect, which then depends on the view. */
	async load(): Promise<void> {
		const { file } = this;
		const from = this.topRow * this.width;
		const to = Math.min(file.size, from + this.height * this.width);
		const { text } = file;
		if ((this.#held.fresh && this.peek(from, to).length === to - from) || this.#loading) return;
		this.#loading = true;
		const start = Math.max(0, from - MARGIN);
		try {
			const bytes = await file.read(start, to + MARGIN);
			if (text === file.text) this.#held = { from: start, bytes, fresh: true };
		} catch (error) {
			if (text === file.text) throw error;
		} finally {
			this.#loading = false;
		}
		await this.load();
	}

	/** Follows a change to the file. */
	changed({ from, cause, origin }: Change): void {
		if (origin === this) return;
		this.#held = { ...this.#held, fresh: false };
		const { size, following } = this.file;
		if (cause === 'undo' && from > 0) this.moveTo(from);
		else if (cause === 'grow' && following && this.topRow + this.height > from / this.width)
			this.moveTo(size);
		else if (Math.max(this.cursor, this.anchor) > size) this.moveTo(size);
		this.half = undefined;
	}

	moveTo(offset: number, extend = false): void {
		this.cursor = Math.max(0, Math.min(this.file.size, offset));
		if (!extend) this.anchor = this.cursor;
		this.half = undefined;
		const [row, top, shown] = [Math.floor(this.cursor / this.width), this.topRow, this.height - 1];
		if (row < top - shown || row >= top + 2 * shown) this.topRow = row - Math.floor(shown / 3);
		else this.topRow = Math.min(row, Math.max(top, row - shown + 1));
	}

	/** Goes to a byte offset or a percentage, as typed. */
	goTo(typed: string): void {
		const { name, size } = this.file;
		const percent = /^\s*(\d+(?:\.\d+)?)\s*%\s*$/.exec(typed)?.[1];
		const offset = percent
			? Math.floor((size * +percent) / 100)
			: parseSize(typed.replace('@', ''));
		if (offset === undefined) {
			throw new Error(`"${typed}" is not an offset. Give one such as 4096, 0x1000, 2 GiB or 50%.`);
		}
		if (offset > size) {
			throw new RangeError(
				`There is no byte ${formatCount(offset)}: ${name} has ${plural(size, 'byte')}.`
			);
		}
		this.moveTo(offset);
	}

	select({ from, to }: Range): void {
		this.anchor = Math.max(from, to - 1);
		this.moveTo(from, true);
	}

	/** Takes typed text: digits in the hex column, characters in the other. */
	type(text: string): void {
		if (this.column === 'text') return this.#write(encode(text, this.file.text.encoding));
		for (const char of text.replace(/\s/g, '')) {
			const digit = parseInt(char, 16);
			if (Number.isNaN(digit))
				throw new Error(`"${char}" is no hex digit. To type text, switch columns with F2.`);
			const { half, cursor } = this;
			if (half === undefined) {
				const { from } = this.selection;
				const byte = (digit << 4) | (this.inserting ? 0 : (this.peek(from, from + 1)[0] ?? 0) & 15);
				this.#write(Uint8Array.of(byte));
				this.moveTo(from);
				this.half = byte;
			} else this.#replace({ from: cursor, to: cursor + 1 }, Uint8Array.of((half & 0xf0) | digit));
		}
	}

	paste(text: string): void {
		this.#write(this.column === 'hex' ? parseHex(text) : encode(text, this.file.text.encoding));
	}

	/** Deletes the selection, or the byte under the cursor or before it. */
	delete(backward: boolean): void {
		const { cursor, anchor, selection } = this;
		const before = backward && cursor === anchor && this.half === undefined;
		this.#replace(
			before ? { from: Math.max(0, cursor - 1), to: cursor } : selection,
			new Uint8Array()
		);
	}

	/** Copies the selection as the cursor's column shows it. */
	async copy(cut = false): Promise<void> {
		const { selection, file } = this;
		const { text } = file;
		if (selection.to - selection.from > MAX_CLIPBOARD_BYTES) {
			throw new RangeError(`At most ${formatBytes(MAX_CLIPBOARD_BYTES)} can be copied at once.`);
		}
		const bytes = await file.read(selection.from, selection.to);
		await copyText(this.column === 'hex' ? toHex(bytes) : decode(bytes, text.encoding));
		if (cut && text === file.text) this.#replace(selection, new Uint8Array());
	}

	/** Overwriting never changes the size, but at the end; inserting replaces a selection. */
	#write(bytes: Bytes): void {
		const { from, to } = this.selection;
		if (!this.inserting)
			this.#replace({ from, to: Math.min(this.file.size, from + bytes.length) }, bytes);
		else this.#replace({ from, to: this.cursor === this.anchor ? from : to }, bytes);
	}

	#replace({ from, to }: Range, insert: Bytes): void {
		this.file.edit([{ from, to, insert }], this);
		// The next key may come before a read would end, so what is held is edited too.
		const held = this.#held;
		const inside = from >= held.from && from <= held.from + held.bytes.length;
		const [before, after] = [this.peek(held.from, from), this.peek(to, Infinity)];
		this.#held = { ...held, bytes: inside ? joinBytes([before, insert, after]) : new Uint8Array() };
		this.moveTo(from + insert.length);
	}
}
