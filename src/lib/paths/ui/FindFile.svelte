<script lang="ts">
	import { download } from '../../ui/download';
	import { useCommands } from '../../ui/commands.svelte';
	import { formatCount, plural } from '../../ui/format';
	import { queryWords } from '../catalog';
	import { filesText } from '../export';
	import { matchedRanges } from '../fuzzy';
	import FileList from './FileList.svelte';
	import Marked from './Marked.svelte';
	import Query from './Query.svelte';
	import { session } from './session.svelte';

	const cursor = session.cursors.find;
	let list = $state<FileList<number>>();
	const found = $derived(session.walk.found);
	const ids = $derived(found.catalog.find(cursor.query));
	const words = $derived(queryWords(cursor.query).map(({ text }) => text));

	const save = (): void => download('files.txt', filesText(ids.map((id) => found.catalog.at(id))));

	useCommands(() => [{ title: 'Export the files found', enabled: ids.length > 0, run: save }]);
</script>

<div class="toolbar">
	<Query
		label="Find file"
		placeholder="Letters of a name, in order; folder/ narrows"
		bind:value={cursor.query}
		oninput={() => (cursor.selected = 0)}
		onkeydown={(event) => list?.press(event)}
	/>
	<span class="muted" aria-live="polite">
		{formatCount(ids.length)} of {plural(found.catalog.size, 'file')}
	</span>
	<button disabled={ids.length === 0} onclick={save}>Export files</button>
</div>
<FileList
	bind:this={list}
	label="Files found"
	items={ids}
	bind:selected={cursor.selected}
	placeOf={(id) => found.catalog.at(id)}
	none="No file matches."
>
	{#snippet row(id)}
		{@const place = found.catalog.at(id)}
		{@const folders = place.directory.name}
		{@const ranges = matchedRanges(words, folders + place.name)}
		{@const distinction = found.catalog.distinction(place)}
		<span class="name mono ellipsis">
			<Marked text={place.name} {ranges} offset={folders.length} />{#if distinction}<span
					class="distinction"
				>
					&lt;{distinction}&gt;
				</span>{/if}
		</span>
		<span class="grow mono muted ellipsis"><Marked text={folders} {ranges} /></span>
	{/snippet}
</FileList>

<style>
	.name {
		min-width: min(34ch, 50%);
	}
	.distinction {
		color: var(--blue);
	}
</style>
