<script lang="ts">
	import { getAbortSignal } from 'svelte';
	import { plural } from '../../ui/format';
	import { resolveName } from '../shadows';
	import type { Place } from '../types';
	import Copy from './Copy.svelte';
	import FileList from './FileList.svelte';
	import Query from './Query.svelte';
	import { session } from './session.svelte';

	const cursor = session.cursors.resolve;
	let list = $state<FileList<Place>>();
	let answer = $state.raw<{ name: string; copies: Place[] }>({ name: '', copies: [] });
	const name = $derived(cursor.query.trim());
	const none = $derived.by(() => {
		if (!name) return 'Type a file name to see which copy the path picks, and which it hides.';
		return answer.name === name ? `No directory of the path has ${name}.` : 'Looking…';
	});

	$effect(() => {
		const signal = getAbortSignal();
		const asked = name;
		const { iterator, found } = session.walk;
		answer = { name: '', copies: [] };
		if (!asked || found.outline.rows.length === 0) return;
		resolveName(iterator, asked, signal).then(
			(copies) => signal.aborted || (answer = { name: asked, copies }),
			(error) => signal.aborted || session.activity.fail(error)
		);
	});
</script>

<div class="toolbar">
	<Query
		label="Name to resolve"
		placeholder="A whole name: README.md, term/xterm.el, or a library such as org"
		bind:value={cursor.query}
		oninput={() => (cursor.selected = 0)}
		onkeydown={(event) => list?.press(event)}
	/>
	<span class="muted" aria-live="polite">
		{answer.name && plural(answer.copies.length, 'copy', 'copies')}
	</span>
</div>
<FileList
	bind:this={list}
	label="Copies"
	items={answer.copies}
	bind:selected={cursor.selected}
	placeOf={(place) => place}
	{none}
>
	{#snippet row(place, index)}<Copy {place} wins={index === 0} />{/snippet}
</FileList>
