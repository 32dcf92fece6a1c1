<!-- The shown script. Each change runs it again. -->
<script lang="ts">
	import { history, historyKeymap } from '@codemirror/commands';
	import { StreamLanguage } from '@codemirror/language';
	import { shell } from '@codemirror/legacy-modes/mode/shell';
	import { Compartment, EditorState, Transaction } from '@codemirror/state';
	import { EditorView, keymap } from '@codemirror/view';
	import { untrack } from 'svelte';
	import { editorBasics } from '../../ui/editor';
	import { masks, troubledLines } from './marks';
	import { useSession } from './session.svelte';

	const session = useSession();
	const { masking } = session;
	const { edits } = session.project!;
	const marks = new Compartment();
	let view = $state.raw<EditorView>();
	let focused = $state(false);

	function marksNow() {
		const { gaps = [], failure } = session.report?.result ?? {};
		const here = [...gaps, ...(failure ? [failure] : [])].filter(
			({ file }) => file === edits.shown?.path
		);
		const lines = new Map(here.map((at) => [at.line, at === failure ? 'red' : 'amber'] as const));
		return [troubledLines(lines), masking.showAll ? [] : masks(masking.known, focused)];
	}

	function mount(parent: HTMLElement): () => void {
		const extensions = [
			editorBasics('Script'),
			// So that a `\r` stays in the text, and in sight.
			EditorState.lineSeparator.of('\n'),
			EditorView.lineWrapping,
			history(),
			keymap.of(historyKeymap),
			StreamLanguage.define(shell),
			marks.of(marksNow()),
			EditorView.updateListener.of(({ docChanged, transactions, state }) => {
				if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
				edits.edit(state.doc.toString());
				session.runSoon();
			})
		];
		const made = (view = new EditorView({ parent, doc: edits.text, extensions }));
		return () => made.destroy();
	}

	$effect(() => {
		const { text } = edits;
		if (!view || view.state.doc.toString() === text) return;
		const changes = { from: 0, to: view.state.doc.length, insert: text };
		view.dispatch({ changes, annotations: Transaction.remote.of(true) });
	});

	$effect(() => view?.dispatch({ effects: marks.reconfigure(marksNow()) }));

	$effect(() => {
		if (!view || !edits.target) return;
		const { from, to } = view.state.doc.line(Math.min(edits.target.line, view.state.doc.lines));
		edits.target = undefined;
		view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
		view.dom.scrollIntoView({ block: 'nearest' });
		view.focus();
	});

	// The browser also moves the focus while Svelte updates the page, when no state may change.
	const setFocused = (value: boolean) => () => queueMicrotask(() => (focused = value));
</script>

<div
	class="pane"
	onfocusin={setFocused(true)}
	onfocusout={setFocused(false)}
	{@attach (parent) => untrack(() => mount(parent))}
></div>
