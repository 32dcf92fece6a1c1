// How an excerpt looks in CodeMirror: the gutter, the highlights and the theme.
import { editorLook } from '$lib/ui/editor';
import { StateEffect, StateField, type ChangeSpec, type Extension } from '@codemirror/state';
import {
	Decoration,
	drawSelection,
	EditorView,
	gutter,
	GutterMarker,
	highlightActiveLine,
	type DecorationSet
} from '@codemirror/view';
import type { Excerpt } from '../../read/excerpt';
import type { Stroke } from '../painter';

/** What the gutter says for each row. */
export interface Label {
	text: string;
	marked: boolean;
}

export const setLabels = StateEffect.define<Label[]>();
export const setStrokes = StateEffect.define<DecorationSet>();

const labels = StateField.define<Label[]>({
	create: () => [],
	update: (value, { effects }) => effects.find((effect) => effect.is(setLabels))?.value ?? value
});

const strokes = StateField.define<DecorationSet>({
	create: () => Decoration.none,
	update: (value, { effects, changes }) =>
		effects.find((effect) => effect.is(setStrokes))?.value ?? value.map(changes),
	provide: (field) => EditorView.decorations.from(field)
});

/** Lets a selected match look different from the others. */
const selected = EditorView.outerDecorations.compute(['selection'], ({ selection: { main } }) =>
	Decoration.set(main.empty ? [] : Decoration.mark({ class: 'selected' }).range(main.from, main.to))
);

class LabelMarker extends GutterMarker {
	constructor(readonly label: Label) {
		super();
		this.elementClass = label.marked ? 'marked' : '';
	}

	override eq({ label }: LabelMarker): boolean {
		return label.text === this.label.text && label.marked === this.label.marked;
	}

	override toDOM(): Node {
		return document.createTextNode(this.label.text);
	}
}

/** `firstLine` is the number of the excerpt's first line, where the index has come that far. */
export function labelsOf(
	excerpt: Excerpt,
	firstLine: number | undefined,
	marks: number[]
): Label[] {
	const marked = new Set(marks.filter((at) => excerpt.has(at)).map((at) => excerpt.rowAt(at)));
	return excerpt.rows.map(({ continued, from }, i) => {
		const number = firstLine === undefined ? '·' : String(firstLine + excerpt.lines[i]);
		const text = continued ? '↪' : from === excerpt.slice.size && i > 0 ? '' : number;
		return { text, marked: marked.has(i) };
	});
}

export function decorationsOf(excerpt: Excerpt, rows: Stroke[][]): DecorationSet {
	const ranges = rows.flatMap((row, i) => {
		const start = excerpt.starts[i];
		return row.map(({ from, to, style, whole }) =>
			whole
				? Decoration.line({ class: style }).range(start)
				: Decoration.mark({ class: style }).range(start + from, start + to)
		);
	});
	return Decoration.set(ranges, true);
}

/**
 * The changes that turn `old` into `next` and keep what they share around a position of each.
 * What is kept keeps its elements, its highlights and any text being composed.
 */
export function changesAround(old: string, a: number, next: string, b: number): ChangeSpec {
	let [before, after] = [0, 0];
	while (before < a && before < b && old[a - before - 1] === next[b - before - 1]) before++;
	while (a + after < old.length && old[a + after] === next[b + after]) after++;
	return [
		{ from: 0, to: a - before, insert: next.slice(0, b - before) },
		{ from: a + after, to: old.length, insert: next.slice(b + after) }
	];
}

const tint = (percent: number): string =>
	`color-mix(in srgb, var(--accent) ${percent}%, transparent)`;

const theme = EditorView.theme({
	// The file's own scroll bar covers the native one, which knows only the excerpt.
	'.cm-scroller': { overflowY: 'scroll', overflowAnchor: 'none', overscrollBehavior: 'none' },
	'.cm-content': { padding: '0 14px 0 0', outline: 'none' },
	'.cm-gutterElement': { padding: '0 8px 0 16px', textAlign: 'right', cursor: 'pointer' },
	'.cm-gutterElement.marked': { color: 'var(--accent)', boxShadow: 'inset 5px 0 var(--accent)' },
	'.cm-activeLine': { backgroundColor: tint(7) },
	'.cm-cursor': { borderColor: 'var(--text)' },
	'.selected .paint-match': { background: 'none', outline: '1px solid var(--accent)' },
	'.cm-selectionBackground': { background: `${tint(28)} !important` }
});

/** Takes over `y: 'start'`, so that it places a row to the pixel and never scrolls sideways. */
const exactScroll = EditorView.scrollHandler.of((view, { head }, { y, yMargin }) => {
	if (y === 'start') view.scrollDOM.scrollTop = view.lineBlockAt(head).top - yMargin;
	return y === 'start';
});

/** `ongutter` gets the index of a row whose number was clicked. */
export function display(ongutter: (row: number) => void): Extension {
	const rowOf = (view: EditorView, from: number): number => view.state.doc.lineAt(from).number - 1;
	const widest = (all: Label[] = []): LabelMarker => {
		const digits = Math.max(3, ...all.map(({ text }) => text.length));
		return new LabelMarker({ text: '9'.repeat(digits), marked: false });
	};
	return [
		labels,
		strokes,
		selected,
		gutter({
			lineMarker(view, { from }) {
				const label = view.state.field(labels).at(rowOf(view, from));
				return label ? new LabelMarker(label) : null;
			},
			lineMarkerChange: ({ state, startState }) => state.field(labels) !== startState.field(labels),
			initialSpacer: () => widest(),
			updateSpacer: (_spacer, { state }) => widest(state.field(labels)),
			domEventHandlers: { click: (view, { from }) => (ongutter(rowOf(view, from)), true) }
		}),
		drawSelection(),
		highlightActiveLine(),
		exactScroll,
		theme,
		editorLook
	];
}
