<!-- One view of a file's text, with its line numbers, highlights and scroll bar. -->
<script lang="ts">
	import type { Activity } from '$lib/ui/activity.svelte';
	import { useCommands } from '$lib/ui/commands.svelte';
	import { Compartment, EditorState, type Extension } from '@codemirror/state';
	import { EditorView } from '@codemirror/view';
	import { onMount, untrack } from 'svelte';
	import type { Excerpt } from '../../read/excerpt';
	import { form } from '../form.svelte';
	import { paintRows } from '../painter';
	import type { Pane } from '../pane.svelte';
	import { preferences } from '../records';
	import ScrollBar from '../ScrollBar.svelte';
	import type { Tab } from '../tab.svelte';
	import { decorationsOf, display, labelsOf, setLabels, setStrokes } from './display';
	import { keys } from './keys';
	import { languageFor } from './languages';
	import { TextView } from './view';

	interface Props {
		label: string;
		/** Both stay the same for as long as the component lives. */
		tab: Tab;
		pane: Pane;
		activity: Activity;
	}

	let { label, tab, pane, activity }: Props = $props();
	const id = $props.id();
	const settings = new Compartment();
	let parent: HTMLElement;
	let view: TextView;
	let excerpt = $state.raw<Excerpt>();
	let firstLine = $state<number>();
	let language = $state.raw<Extension>([]);
	/** Whether the line numbers of the excerpt still hold for the file. */
	let numbered = false;

	const wrap = $derived(preferences.value.wrap);
	const syntax = $derived(preferences.value.syntax);

	/** Line numbers carry over from an overlapping excerpt, so scrolling needs no index. */
	function adopt(next: Excerpt, previous: Excerpt | undefined): ReturnType<typeof setLabels.of> {
		const shared = Math.max(next.from, previous?.from ?? 0);
		if (next.atStart) firstLine = 1;
		else if (numbered && firstLine && previous && shared <= Math.min(previous.to, next.to)) {
			firstLine += previous.lines[previous.rowAt(shared)] - next.lines[next.rowAt(shared)];
		} else firstLine = undefined;
		[excerpt, numbered] = [next, true];
		return setLabels.of(labelsOf(next, firstLine, tab.marks.offsets));
	}

	const mark = (row: number): Promise<void> =>
		activity.attempt(() => tab.marks.toggle(excerpt!, row));

	onMount(() => {
		view = new TextView(tab, pane, {
			parent,
			extensions: [
				settings.of([]),
				display(mark),
				keys(tab, pane, () => view),
				EditorView.contentAttributes.of({ 'aria-label': 'Text', tabindex: '0' })
			],
			onexcerpt: adopt,
			onerror: (error) => activity.fail(error)
		});
		if (pane === tab.pane && !document.activeElement?.closest('input, [role]')) view.focus();
		// Without its mode, the text is still there to read.
		languageFor(tab.file.name).then((loaded) => (language = loaded), console.warn);
		const stop = tab.onchange(({ origin, from, cause }) => {
			if (origin !== view && cause !== 'save' && from < (excerpt?.to ?? 0)) numbered = false;
		});
		return () => {
			stop();
			view.destroy();
		};
	});

	$effect(() => {
		const extensions = [
			EditorView.editable.of(tab.editing),
			EditorState.readOnly.of(!tab.editing),
			wrap ? EditorView.lineWrapping : [],
			syntax && !tab.file.binary ? language : []
		];
		untrack(() => view.editor.dispatch({ effects: settings.reconfigure(extensions) }));
	});

	$effect(() => {
		const asked = excerpt;
		if (!asked || firstLine !== undefined) return;
		void tab.indexed;
		const { text } = tab.file;
		// A failed read has already been reported by the view itself.
		tab.index.lineAt(asked.from).then((line) => {
			if (asked === excerpt && numbered && text === tab.file.text) firstLine = line;
		}, console.warn);
	});

	$effect(() => {
		if (!excerpt) return;
		const effects = setLabels.of(labelsOf(excerpt, firstLine, tab.marks.offsets));
		untrack(() => view.editor.dispatch({ effects }));
	});

	// Numbers can widen the gutter, which CodeMirror's drawn selection does not notice.
	$effect(() => {
		if (firstLine) untrack(() => view.showSelection());
	});

	$effect(() => {
		const known = firstLine && excerpt?.has(pane.head);
		pane.line = known ? firstLine! + excerpt!.lines[excerpt!.rowAt(pane.head)] : undefined;
	});

	$effect(() => {
		const painted = excerpt;
		if (!painted) return;
		let current = true;
		void paintRows(painted.texts, preferences.value.rules, form.query).then((rows) => {
			if (!current || painted !== view.excerpt) return;
			view.editor.dispatch({ effects: setStrokes.of(decorationsOf(painted, rows)) });
		});
		return () => (current = false);
	});

	$effect(() => {
		if (!tab.rolling || pane !== tab.pane) return;
		const { scrollDOM, defaultLineHeight } = view.editor;
		let [owed, last] = [0, performance.now()];
		let frame = requestAnimationFrame(function roll(now) {
			owed += (Math.min(100, now - last) / 1000) * preferences.value.pace * defaultLineHeight;
			const before = scrollDOM.scrollTop;
			scrollDOM.scrollTop += Math.floor(owed);
			const stuck = owed >= 1 && scrollDOM.scrollTop === before;
			if (stuck && pane.bottom >= tab.size && !tab.file.following) tab.rolling = false;
			[owed, last, frame] = [owed % 1, now, requestAnimationFrame(roll)];
		});
		return () => cancelAnimationFrame(frame);
	});

	useCommands(() =>
		pane === tab.pane && excerpt
			? [
					{
						title: 'Mark or unmark this line',
						keys: ['m'],
						run: () => mark(excerpt!.rowAt(pane.point.from))
					}
				]
			: []
	);

	function onscroll(position: number): void {
		const atEnd = position >= tab.size - (pane.bottom - pane.top);
		void (atEnd ? pane.reveal(tab.size, 'end') : pane.reveal(position, 'start'));
	}
</script>

<section class="pane" aria-label={label}>
	<div class="pane" {id} bind:this={parent}></div>
	<div class="bar">
		<ScrollBar
			label="Place in the file"
			controls={id}
			position={pane.top}
			visible={pane.bottom - pane.top}
			total={tab.size}
			ticks={[...tab.marks.offsets, ...(tab.results?.ticks ?? [])]}
			{onscroll}
		/>
	</div>
	{#if tab.size === 0 && !tab.editing}<p class="muted">This file is empty.</p>{/if}
</section>

<style>
	section {
		position: relative;
	}
	.bar {
		position: absolute;
		inset: 0 0 0 auto;
		display: flex;
	}
	p {
		position: absolute;
		inset: 30% 0 auto;
		text-align: center;
		pointer-events: none;
	}
</style>
