import { diffWordsWithSpace } from 'diff';
import type { Cell } from '../../compare';

export interface Part {
	text: string;
	changed?: boolean;
}

/** Lines that need more word edits than this are marked as a whole. */
const MAX_WORD_EDITS = 60;

/** Control characters would be invisible, or break the row. */
const visible = (text: string): string =>
	text.replace(/[\0-\x08\n-\x1f]/g, (char) => String.fromCharCode(0x2400 + char.charCodeAt(0)));

/** The text of a cell, with what the `other` lacks marked. Line ends show only where they differ. */
export function partsOf(cell: Cell, other?: Cell): Part[] {
	if (!other) return [{ text: visible(cell.text) }];
	const changes = diffWordsWithSpace(cell.text, other.text, { maxEditLength: MAX_WORD_EDITS });
	const parts = (changes ?? [{ value: cell.text, removed: true, added: false }])
		.filter(({ added }) => !added)
		.map(({ value, removed }) => ({ text: visible(value), changed: removed }));
	return cell.end === other.end ? parts : [...parts, { text: visible(cell.end), changed: true }];
}
