<!-- One file: its text with a second view and results, or its bytes. -->
<script lang="ts">
	import type { Activity } from '$lib/ui/activity.svelte';
	import Split from '$lib/ui/Split.svelte';
	import { untrack } from 'svelte';
	import { FileNotice } from './file';
	import OccurPane from './occur/OccurPane.svelte';
	import SearchBar from './SearchBar.svelte';
	import type { Tab } from './tab.svelte';
	import TextPane from './text/TextPane.svelte';

	interface Props {
		tab: Tab;
		activity: Activity;
	}

	let { tab, activity }: Props = $props();

	$effect(() => {
		void tab.file.text;
		// Counting the lines of a Replace all redoes it, which would slow its save.
		if (!tab.file.saving) return untrack(() => tab.count());
	});
</script>

{#snippet main()}
	<TextPane label="File contents" {tab} pane={tab.main} {activity} />
{/snippet}
{#snippet second()}
	{#each tab.panes.slice(1) as pane (pane)}
		<TextPane label="Second view" {tab} {pane} {activity} />
	{/each}
	<button class="close" aria-label="Close the second view" onclick={() => tab.unsplit()}>×</button>
{/snippet}
{#snippet views()}
	<div class="views pane"><Split first={main} second={tab.second && second} /></div>
{/snippet}
{#snippet results()}
	{#if tab.results}<OccurPane {tab} results={tab.results} {activity} />{/if}
{/snippet}

<FileNotice file={tab.file} {activity} />
{#if tab.hex}
	{#await import('./hex/HexPane.svelte') then { default: HexPane }}
		<HexPane
			file={tab.file}
			{activity}
			bind:offset={() => tab.pane.head, (offset) => tab.pane.jump(offset, 'center')}
		/>
	{/await}
{:else}
	<SearchBar {tab} {activity} />
	<Split stacked share={62} first={views} second={tab.results && results} />
{/if}

<style>
	.views {
		position: relative;
	}
	.close {
		position: absolute;
		right: 20px;
		bottom: 14px;
		z-index: 2;
	}
</style>
