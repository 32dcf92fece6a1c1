<script lang="ts" module>
	// Kept while other tabs are shown.
	let librariesOnly = $state(false);
</script>

<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { download } from '../../ui/download';
	import { plural } from '../../ui/format';
	import { shadowsText } from '../export';
	import { findShadows } from '../shadows';
	import Copy from './Copy.svelte';
	import FileList from './FileList.svelte';
	import Query from './Query.svelte';
	import { session } from './session.svelte';

	const cursor = session.cursors.shadows;
	let list = $state<FileList<(typeof rows)[number]>>();
	const all = $derived(session.walk.complete ? findShadows(session.walk.iterator.cached) : []);
	const shadows = $derived.by(() => {
		const part = cursor.query.trim().toLowerCase();
		return all.filter(
			({ name, library }) => (library || !librariesOnly) && name.toLowerCase().includes(part)
		);
	});
	const rows = $derived(
		shadows.flatMap(({ copies }) => copies.map((place, i) => ({ place, wins: i === 0 })))
	);

	const save = (): void => download('shadows.txt', shadowsText(shadows));

	useCommands(() => [{ title: 'Export the shadows', enabled: rows.length > 0, run: save }]);
</script>

<div class="toolbar">
	<Query
		label="Filter shadows"
		placeholder="Part of a name"
		bind:value={cursor.query}
		oninput={() => (cursor.selected = 0)}
		onkeydown={(event) => list?.press(event)}
	/>
	<label><input type="checkbox" bind:checked={librariesOnly} />Emacs Lisp only</label>
	<span class="muted" aria-live="polite">
		{plural(rows.length - shadows.length, 'shadowed file')}
	</span>
	<button disabled={rows.length === 0} onclick={save}>Export shadows</button>
</div>
<FileList
	bind:this={list}
	label="Shadowed files"
	items={rows}
	bind:selected={cursor.selected}
	placeOf={({ place }) => place}
	none={session.walk.complete
		? 'No file hides another.'
		: 'Shadows are listed once the walk has ended.'}
>
	{#snippet row({ place, wins })}<Copy {place} {wins} />{/snippet}
</FileList>
