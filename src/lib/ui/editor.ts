// The CodeMirror set-up that all editors share.
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
	{ tag: tags.comment, color: 'var(--muted)' },
	{ tag: [tags.keyword, tags.tagName], color: 'var(--accent)' },
	{ tag: tags.heading, color: 'var(--accent)', fontWeight: '600' },
	{ tag: tags.deleted, color: 'var(--red)' },
	{ tag: [tags.string, tags.inserted], color: 'var(--green)' },
	{ tag: [tags.number, tags.atom, tags.bool], color: 'var(--amber)' },
	{
		tag: [tags.definition(tags.variableName), tags.attributeName, tags.propertyName],
		color: 'var(--blue)'
	},
	{ tag: [tags.standard(tags.variableName), tags.meta], color: 'var(--cyan)' }
]);

const chrome = { backgroundColor: 'var(--panel)', color: 'var(--text)' };

const theme = EditorView.theme({
	'&': { flex: '1 1 0', minHeight: '0' },
	'&.cm-focused': { outline: 'none' },
	'.cm-scroller': { font: '12.5px/1.5 var(--mono)', fontVariantLigatures: 'none' },
	'.cm-content': { caretColor: 'var(--text)' },
	'.cm-gutters': { ...chrome, color: 'var(--muted)', borderColor: 'var(--line)' },
	'.cm-panels, .cm-tooltip': { ...chrome, borderColor: 'var(--line)' },
	'.cm-textfield, .cm-button': { background: 'var(--bg)', color: 'inherit' },
	'.cm-specialChar': { color: 'var(--red)' },
	'.cm-searchMatch': { backgroundColor: 'var(--match)' }
});

/** Fonts and colours alone, for a view with its own gutters and keys. */
export const editorLook: Extension = [theme, syntaxHighlighting(colours)];

/** Everything but undo history and a language, which differ by use. */
export function editorBasics(label: string): Extension {
	return [
		lineNumbers(),
		highlightSpecialChars(),
		bracketMatching(),
		keymap.of([...defaultKeymap, ...searchKeymap]),
		EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
		editorLook
	];
}
