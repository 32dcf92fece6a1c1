<!-- The user's library and the starters, as cards in their own colours. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import { formatAge } from '../../ui/format';
	import { STARTERS } from '../starters';
	import type { Shelved } from './library.svelte';
	import { openShelved, openStarter } from './opening';
	import { libraryRecords } from './records';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		onopen?: () => void;
	}

	let { studio, onopen }: Props = $props();
	const { library } = $derived(studio);

	onMount(() => {
		void library.refresh();
		return libraryRecords.watch(() => library.refresh());
	});

	function remove({ id, name, edited }: Shelved): unknown {
		if (!edited) return library.remove(id);
		studio.question = {
			title: `Delete ${name}?`,
			text: 'Changes that you have not saved or exported go with it. Files on disk stay.',
			answers: [{ title: 'Delete', run: () => library.remove(id) }]
		};
	}
</script>

{#snippet card(name: string, note: string, [ground, ...inks]: string[], open: () => unknown)}
	<button
		class="card"
		onclick={() => {
			open();
			onopen?.();
		}}
	>
		<span class="sample" style:background={ground}>
			{#each inks as ink, i (i)}<i style:background={ink}></i>{/each}
		</span>
		<span class="mono ellipsis">{name}</span>
		<small class="muted ellipsis">{note}</small>
	</button>
{/snippet}

{#if library.themes.length > 0}
	<h2 class="muted">Library</h2>
	<ul aria-label="Library">
		{#each library.themes as theme (theme.id)}
			{@const state = theme.edited ? 'Edited' : theme.foreign ? 'From a link' : 'Opened'}
			<li>
				{@render card(theme.name, `${state} ${formatAge(theme.updated)}`, theme.swatches, () =>
					openShelved(studio, theme)
				)}
				<button class="quiet delete" aria-label="Delete {theme.name}" onclick={() => remove(theme)}>
					×
				</button>
			</li>
		{/each}
	</ul>
{/if}
<h2 class="muted">Start from one of ours</h2>
<ul aria-label="Starters">
	{#each STARTERS as starter (starter.name)}
		<li>
			{@render card(starter.name, starter.note, starter.swatches, () =>
				openStarter(studio, starter)
			)}
		</li>
	{/each}
</ul>

<style>
	ul {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
		gap: 8px;
		margin: -6px 0 0;
		padding: 0;
		list-style: none;
	}
	li {
		position: relative;
	}
	.card {
		display: grid;
		grid-template-columns: minmax(0, 1fr);
		width: 100%;
		padding: 0 0 5px;
		overflow: hidden;
		border-color: var(--line);
		text-align: left;
	}
	.card > .ellipsis {
		padding: 0 26px 0 9px;
	}
	.sample {
		display: flex;
		flex-wrap: wrap;
		align-content: center;
		gap: 6px 5px;
		height: 58px;
		margin-bottom: 5px;
		padding: 0 12px;
		border-bottom: 1px solid var(--line);
	}
	i {
		width: 28%;
		height: 5px;
		border-radius: 3px;
	}
	i:nth-child(3n + 2) {
		width: 44%;
	}
	i:nth-child(4n + 3) {
		width: 34%;
	}
	.delete {
		position: absolute;
		right: 2px;
		bottom: 10px;
	}
</style>
