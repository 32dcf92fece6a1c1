// Turns what the user does in CodeMirror into bytes: edits, and text for the clipboard.
import { decode, encode, type Bytes } from '$lib/files';
import { copyText } from '$lib/ui/download';
import { formatBytes } from '$lib/ui/format';
import { deleteCharBackward, deleteCharForward } from '@codemirror/commands';
import type { Transaction } from '@codemirror/state';
import type { Command } from '@codemirror/view';
import type { Excerpt } from '../../read/excerpt';
import type { Format } from '../../read/rows';
import type { Range } from '../../types';
import type { OpenFile } from '../file';

/** The largest selection that goes to the clipboard. */
export const MAX_CLIPBOARD_TEXT = 64 * 2 ** 20;

export type ByteEdit = Range & { insert: Bytes };

/** New text in the file's encoding and line ends. Throws on a character that does not fit. */
export function bytesFor(text: string, { encoding, eol }: Format): Bytes {
	return encode(text.replace(/\r\n?|\n/g, eol), encoding);
}

/** The edits of a transaction. A selection that reaches beyond the excerpt is replaced whole. */
export function editsOf(change: Transaction, excerpt: Excerpt, selection: Range): ByteEdit[] {
	const edits: ByteEdit[] = [];
	change.changes.iterChanges((a, b, _a, _b, text) => {
		const insert = bytesFor(text.toString(), excerpt.format);
		let [from, to] = [excerpt.offsetOf(a), excerpt.offsetOf(b)];
		if (from === to && insert.length === 0) {
			// The break between two pieces of a long line is no byte; the character beyond it goes.
			const [before, after] = [excerpt.shown.codePointAt(a - 2), excerpt.shown.codePointAt(b)];
			if (change.isUserEvent('delete.forward'))
				to = excerpt.offsetOf(b + (after! > 0xffff ? 2 : 1));
			else from = excerpt.offsetOf(a - (before! > 0xffff ? 2 : 1));
		}
		edits.push({ from, to, insert });
	});
	const inside = excerpt.has(selection.from) && excerpt.has(selection.to);
	return inside ? edits : [{ ...selection, insert: edits[0].insert }];
}

/** What a key meant, to be done once the view shows the text that it was meant for. */
export function postponed(change: Transaction): Command {
	let text = '';
	change.changes.iterChanges((_from, _to, _a, _b, inserted) => (text += inserted.toString()));
	if (!text) return change.isUserEvent('delete.forward') ? deleteCharForward : deleteCharBackward;
	return (editor) => (editor.dispatch(editor.state.replaceSelection(text)), true);
}

/** Copies the file's own text, not the pictures and breaks that the view adds. */
export async function copyRange(
	file: OpenFile,
	excerpt: Excerpt,
	range: Range,
	data: DataTransfer | null
): Promise<void> {
	const { encoding, bom } = file.text;
	const [from, to] = [Math.max(bom, range.from), range.to];
	if (to - from > MAX_CLIPBOARD_TEXT) {
		const [size, most] = [formatBytes(to - from), formatBytes(MAX_CLIPBOARD_TEXT)];
		throw new RangeError(`The selection has ${size}; at most ${most} can be copied.`);
	}
	if (data && excerpt.has(from) && excerpt.has(to)) {
		data.setData('text/plain', decode(excerpt.bytesOf({ from, to }), encoding));
	} else await copyText(decode(await file.read(from, to), encoding));
}
