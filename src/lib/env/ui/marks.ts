// What the editor draws over a script: masks for secrets, and the lines with problems.
import type { Extension, Range } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import { MASK, secretRanges } from '../secrets';

class Mask extends WidgetType {
	toDOM(): HTMLElement {
		const title = 'A secret. Put the caret on its line to see it.';
		return Object.assign(document.createElement('span'), { textContent: MASK, title });
	}

	override ignoreEvent(): boolean {
		return false;
	}
}

const masked = Decoration.replace({ widget: new Mask() });

/** Masks secrets, but for those on the line that the user has moved to. */
export function masks(known: string[], focused: boolean): Extension {
	return EditorView.decorations.compute(['doc', 'selection'], ({ doc, selection }) => {
		const line = doc.lineAt(selection.main.head);
		const ranges = secretRanges(doc.toString(), known).filter(
			([from, to]) => !focused || to < line.from || from > line.to
		);
		return Decoration.set(ranges.map(([from, to]) => masked.range(from, to)));
	});
}

export function troubledLines(lines: Map<number, 'red' | 'amber'>): Extension {
	return EditorView.decorations.compute(['doc'], ({ doc }) => {
		const ranges: Range<Decoration>[] = [];
		for (const [line, colour] of lines) {
			if (line < 1 || line > doc.lines) continue;
			const attributes = { style: `background: var(--${colour}-bg)` };
			ranges.push(Decoration.line({ attributes }).range(doc.line(line).from));
		}
		return Decoration.set(ranges, true);
	});
}
