// The keys and clipboard events of the text view.
import { insertNewline, standardKeymap } from '@codemirror/commands';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap, type KeyBinding } from '@codemirror/view';
import type { Pane } from '../pane.svelte';
import type { Tab } from '../tab.svelte';
import { copyRange } from './editing';
import type { TextView } from './view';

/** `view` is called late, as the view is made from this extension. */
export function keys(tab: Tab, pane: Pane, view: () => TextView): Extension {
	const handled = (action: () => unknown) => (): boolean => (void action(), true);
	const page = (pages: number): boolean => {
		const { scrollDOM, defaultLineHeight } = view().editor;
		if (!tab.editing)
			scrollDOM.scrollTop += pages * (scrollDOM.clientHeight - 2 * defaultLineHeight);
		return !tab.editing;
	};
	/** CodeMirror's own would stop at the excerpt's edge. */
	const toEdge = (key: string, offset: () => number): KeyBinding => ({
		key,
		run: handled(() => pane.jump(offset(), 'end')),
		shift: handled(() => pane.select(pane.anchor, offset(), 'end'))
	});
	const whileReading = (binding: KeyBinding): KeyBinding => ({
		key: binding.key,
		run: (editor) => !tab.editing && binding.run!(editor)
	});

	function insertTab(editor: EditorView): boolean {
		if (tab.editing) editor.dispatch(editor.state.replaceSelection('\t'), { userEvent: 'input' });
		return tab.editing;
	}

	function stopEditing(): boolean {
		const was = tab.editing;
		tab.editing = false;
		return was;
	}

	function copy(event: ClipboardEvent): boolean {
		const { excerpt, options } = view();
		const { selection } = pane;
		if (!excerpt || selection.from === selection.to) return true;
		const { text } = tab.file;
		const cut = (): void => {
			if (event.type !== 'cut' || !tab.editing || tab.file.text !== text) return;
			tab.file.edit([{ ...selection, insert: new Uint8Array() }]);
		};
		copyRange(tab.file, excerpt, selection, event.clipboardData).then(cut).catch(options.onerror);
		return true;
	}

	return [
		keymap.of([
			toEdge('Mod-Home', () => tab.file.text.bom),
			toEdge('Mod-End', () => tab.size),
			whileReading(toEdge('Home', () => tab.file.text.bom)),
			whileReading(toEdge('End', () => tab.size)),
			{ key: 'Mod-a', run: handled(() => pane.select(tab.file.text.bom, tab.size)) },
			{ key: 'Space', run: () => page(1), shift: () => page(-1) },
			{ key: 'Backspace', run: () => page(-1) },
			{ key: 'Enter', run: insertNewline, shift: insertNewline },
			{ key: 'Tab', run: insertTab },
			// This is also the keyboard's way out, as Tab then moves the focus again.
			{ key: 'Escape', run: stopEditing },
			...standardKeymap
		]),
		EditorView.domEventHandlers({
			copy,
			cut: copy,
			// Dragged text would be the view's pictures of bytes, not the bytes.
			dragstart: () => true,
			focus: () => void (tab.pane = pane)
		})
	];
}
