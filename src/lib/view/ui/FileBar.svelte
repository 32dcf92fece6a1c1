<!-- The open files, and what can be done with the current one. -->
<script lang="ts">
	import { toggleEditing, toggleFollow, toggleWrap, type DialogName } from './commands';
	import { SaveControls } from './file';
	import { preferences } from './records';
	import type { Tab } from './tab.svelte';
	import { viewer } from './viewer.svelte';

	interface Props {
		tab: Tab;
		onopen: () => void;
		show: (dialog: DialogName) => void;
	}

	let { tab, onopen, show }: Props = $props();
	const { activity } = viewer;
</script>

{#snippet toggle(name: string, hint: string, pressed: boolean, action: () => unknown)}
	<button
		class="quiet"
		title={hint}
		aria-pressed={pressed}
		onclick={() => activity.attempt(action)}
	>
		{name}
	</button>
{/snippet}

<div class="bar">
	<nav aria-label="Open files">
		{#each viewer.tabs as each (each)}
			{@const { name, dirty, url } = each.file}
			<span class="file" class:current={each === tab}>
				<button
					class="quiet name ellipsis"
					aria-current={each === tab}
					title={url ?? name}
					onclick={() => viewer.choose(each)}
				>
					{name}{#if dirty}<span class="dirty" title="Not saved"> ●</span>{/if}
				</button>
				<button
					class="quiet muted"
					aria-label="Close {name}"
					onclick={() => activity.attempt(() => viewer.close(each))}
				>
					×
				</button>
			</span>
		{/each}
		<button class="quiet muted" onclick={onopen}>Open…</button>
	</nav>
	{#if !viewer.compared}
		<div class="row">
			{#if !tab.hex}
				{@render toggle('Edit', 'Type in the text (e; Escape stops)', tab.editing, () =>
					toggleEditing(tab)
				)}
				{@render toggle('Wrap', 'Wrap long lines (w)', preferences.value.wrap, toggleWrap)}
			{/if}
			{@render toggle('Hex', 'Show and edit bytes (h)', tab.hex, () => (tab.hex = !tab.hex))}
			{@render toggle(
				'Follow',
				'Show what is appended, as tail -F does (f)',
				tab.file.following,
				() => toggleFollow(tab)
			)}
			<button class="quiet" onclick={() => show('highlights')}>Highlights…</button>
			<button class="quiet" onclick={() => show('compare')}>Compare…</button>
			{#if tab.file.canUndo || tab.file.canRedo}
				<button class="quiet" disabled={!tab.file.canUndo} onclick={() => tab.file.undo()}>
					Undo
				</button>
				<button class="quiet" disabled={!tab.file.canRedo} onclick={() => tab.file.redo()}>
					Redo
				</button>
			{/if}
			{#key tab}<SaveControls file={tab.file} {activity} />{/key}
		</div>
	{/if}
</div>

<style>
	.bar {
		--control: 26px;
		display: flex;
		flex: none;
		flex-wrap: wrap;
		background: var(--panel);
		box-shadow: inset 0 -1px var(--line);
	}
	nav {
		display: flex;
		flex: 1 1 240px;
		align-items: center;
		min-width: 0;
		overflow-x: auto;
	}
	.file {
		display: flex;
		align-items: center;
		height: 34px;
		padding: 0 3px;
		border-right: 1px solid var(--line);
		color: var(--muted);
	}
	.current {
		background: var(--bg);
		color: var(--text);
	}
	.name {
		max-width: 260px;
	}
	.dirty {
		margin-left: 4px;
		color: var(--amber);
	}
	.row {
		flex-wrap: nowrap;
		gap: 3px;
		overflow-x: auto;
		padding: 4px 10px 4px 4px;
	}
	.row > [aria-pressed='true'] {
		background: var(--selected);
	}
</style>
