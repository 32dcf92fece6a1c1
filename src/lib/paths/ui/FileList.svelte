<!-- A list whose rows lead to files, with what can be done to the selected one. -->
<script lang="ts" generics="T">
	import type { Snippet } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { copyText } from '../../ui/download';
	import List from '../../ui/List.svelte';
	import type { Place } from '../types';
	import { session } from './session.svelte';
	import { showEnvironment, viewFile } from './visit';

	interface Props {
		label: string;
		items: readonly T[];
		selected: number;
		placeOf: (item: T) => Place;
		lineOf?: (item: T) => number | undefined;
		/** Shown instead of an empty list. */
		none: string;
		row: Snippet<[item: T, index: number]>;
	}

	let {
		label,
		items,
		selected = $bindable(),
		placeOf,
		lineOf,
		none,
		row: content
	}: Props = $props();
	let list = $state<List<T>>();
	const place = $derived(selected in items ? placeOf(items[selected]) : undefined);
	const fullName = $derived(place ? place.directory.name + place.name : '');

	const attempt = (action: () => unknown): Promise<void> => session.activity.attempt(action);
	const view = (item: T): Promise<void> => attempt(() => viewFile(placeOf(item), lineOf?.(item)));

	function environment(event: Event | undefined, index: number): Promise<void> {
		event?.stopPropagation();
		selected = index;
		return attempt(() => showEnvironment(placeOf(items[index])));
	}

	export function press(event: KeyboardEvent): void {
		list?.press(event);
	}

	useCommands(() => [
		{ title: 'View the selected file', enabled: !!place, run: () => view(items[selected]) },
		{
			title: 'Show the environment of the selected file',
			keys: ['M-v'],
			enabled: !!place,
			run: () => environment(undefined, selected)
		},
		{
			title: 'Copy the name of the selected file',
			keys: ['M-w'],
			enabled: !!place,
			run: () => copyText(fullName)
		}
	]);
</script>

{#if items.length === 0}
	<p class="muted">{none}</p>
{:else}
	<div class="pane">
		<List bind:this={list} {label} {items} bind:selected onchoose={view}>
			{#snippet row(item, index)}
				{@render content(item, index)}
				<!-- For the mouse, whose click on a row leaves the page. Keys use the button below. -->
				<span
					class="shortcut"
					aria-hidden="true"
					title="Show its environment"
					onclick={(event) => environment(event, index)}
				>
					env
				</span>
			{/snippet}
		</List>
	</div>
	<div class="toolbar">
		<span class="grow mono ellipsis" title={fullName}>{fullName}</span>
		<button disabled={!place} title="RET" onclick={() => view(items[selected])}>View</button>
		<button disabled={!place} title="M-v" onclick={() => environment(undefined, selected)}>
			Environment
		</button>
	</div>
{/if}

<style>
	p {
		flex: 1;
		margin: 0;
		padding: 12px 10px;
	}
	.toolbar {
		--control: 24px;
		flex-wrap: nowrap;
		padding-block: 3px;
		border-top: 1px solid var(--line);
		border-bottom: 0;
	}
	button {
		padding-block: 0;
	}
	.shortcut {
		display: none;
		margin-left: auto;
		color: var(--accent);
		cursor: pointer;
	}
	:global(div:hover) > .shortcut {
		display: inline;
	}
</style>
