<!-- The text of the theme's files. The editor has no history of its own: undo is the buffer's. -->
<script lang="ts">
	import { completionStatus, startCompletion } from '@codemirror/autocomplete';
	import { StreamLanguage } from '@codemirror/language';
	import { commonLisp } from '@codemirror/legacy-modes/mode/commonlisp';
	import { setDiagnostics } from '@codemirror/lint';
	import { Annotation, Compartment, EditorState, Prec } from '@codemirror/state';
	import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
	import { untrack } from 'svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import { editorBasics } from '../../../ui/editor';
	import { difference, type Edit } from '../../edits/text';
	import type { Buffer } from '../buffer.svelte';
	import type { Studio } from '../studio.svelte';
	import { colouring, completion, type Offer } from './palette';

	interface Props {
		studio: Studio;
		buffer: Buffer;
	}

	/** Typing with no longer pause than this is undone as one. */
	const BURST_MS = 700;
	const fromBuffer = Annotation.define<true>();
	const support = new Compartment();

	let { studio, buffer }: Props = $props();
	let view = $state.raw<EditorView>();
	let asked: Offer | undefined;
	let burst = { at: 0 };
	const own = $derived(buffer.path);
	let file = $derived(own);
	const paths = $derived(
		[...new Set([...buffer.loaded.files, ...studio.unsaved, file])].filter((path) =>
			buffer.files.has(path)
		)
	);
	const visible = $derived(studio.tab === 'source');

	function onupdate({ changes, docChanged, transactions, state }: ViewUpdate): void {
		if (completionStatus(state) === null) asked = undefined;
		if (!docChanged || transactions.some((change) => change.annotation(fromBuffer))) return;
		const edits: Edit[] = [];
		changes.iterChanges((from, to, _a, _b, text) =>
			edits.push({ file, from, to, insert: text.toString() })
		);
		if (Date.now() - burst.at > BURST_MS) burst = { at: 0 };
		burst.at = Date.now();
		buffer.change(edits, burst);
	}

	function mount(parent: HTMLElement): () => void {
		const path = file;
		const extensions = [
			editorBasics('Source'),
			StreamLanguage.define(commonLisp),
			// A lone carriage return must stay one, or offsets would differ from the buffer's.
			EditorState.lineSeparator.of('\n'),
			support.of([]),
			completion(() => ({
				rows: studio.theme?.palette ?? [],
				catalogue: studio.catalogue!,
				asked
			})),
			// The editor's own meaning of this key, to toggle a comment, gives way to Emacs's.
			Prec.high(keymap.of([{ key: 'Mod-/', run: () => !!buffer.undo() }])),
			EditorView.updateListener.of(onupdate)
		];
		const made = new EditorView({ parent, extensions, doc: untrack(() => buffer.files.get(path)) });
		// A licence at the top is not what anyone comes for.
		const start = untrack(() =>
			[studio.theme?.callSpan, studio.theme?.span].find((span) => span?.file === path)
		);
		const anchor = Math.min(start?.from ?? 0, made.state.doc.length);
		made.dispatch({
			selection: { anchor },
			effects: EditorView.scrollIntoView(anchor, { y: 'start', yMargin: 40 })
		});
		view = made;
		return () => made.destroy();
	}

	function offer(what: Offer): void {
		view!.focus();
		startCompletion(view!);
		asked = what;
	}

	$effect(() => {
		const text = buffer.files.get(file) ?? '';
		const old = visible ? view?.state.doc.toString() : undefined;
		if (old === undefined || old === text) return;
		const changes = difference(old, text);
		const effects = EditorView.scrollIntoView(changes.from, { yMargin: 80 });
		const selection = { anchor: changes.from + changes.insert.length };
		view!.dispatch({ changes, selection, effects, annotations: fromBuffer.of(true) });
	});

	$effect(() => {
		if (visible)
			view?.dispatch({ effects: support.reconfigure(colouring(studio.theme?.palette ?? [])) });
	});

	$effect(() => {
		if (!view || !visible || buffer.evaluated !== buffer.files) return;
		const end = view.state.doc.length;
		const diagnostics = buffer.loaded.diagnostics
			.filter(({ span }) => span.file === file && span.from <= end)
			.map(({ span, severity, message }) => {
				const to = Math.min(span.to, view!.state.doc.lineAt(span.from).to);
				return { from: span.from, to, severity, message };
			});
		view.dispatch(setDiagnostics(view.state, diagnostics));
	});

	$effect(() => {
		const { spot } = studio;
		if (!spot || !view || !visible) return;
		if (spot.file !== file) return void (file = spot.file);
		const anchor = Math.min(spot.from, view.state.doc.length);
		const head = Math.min(spot.to, view.state.doc.lineAt(anchor).to);
		view.dispatch({
			selection: { anchor, head },
			effects: EditorView.scrollIntoView(anchor, { y: 'center' })
		});
		view.focus();
		studio.spot = undefined;
	});

	useCommands(() => [
		{ title: "Insert a colour's name…", keys: ['M-c'], enabled: visible, run: () => offer('name') },
		{
			title: "Insert a colour's value…",
			keys: ['M-C'],
			enabled: visible,
			run: () => offer('value')
		}
	]);
</script>

<div class="toolbar">
	<select
		class="mono"
		aria-label="Source file"
		value={file}
		onchange={({ currentTarget }) => (file = currentTarget.value)}
	>
		{#each paths as path (path)}<option value={path}>{path}</option>{/each}
	</select>
	<span class="grow"></span>
	<button onclick={() => offer('name')}>Insert name…</button>
	<button onclick={() => offer('value')}>Insert value…</button>
</div>
<div class="pane" {@attach mount}></div>

<style>
	select {
		max-width: 100%;
	}
</style>
