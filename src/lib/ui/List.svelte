<!-- A virtual list with one selected row, moved by arrows, paging keys or a click. -->
<script lang="ts" generics="T">
	import { tick, untrack, type Snippet } from 'svelte';
	import { VList, type VListHandle } from 'virtua/svelte';
	import { isTyping } from './keys';

	interface Props {
		label: string;
		items: readonly T[];
		/** Index of the selected row, or -1. The list scrolls to it. */
		selected?: number;
		/** Called for a click or Enter. */
		onchoose?: (item: T, index: number) => void;
		/** Gets keys first; `preventDefault` keeps them from the list. */
		onkeydown?: (event: KeyboardEvent) => void;
		/** A row's content: text only, as an option can hold no controls. */
		row: Snippet<[item: T, index: number]>;
	}

	const ROW_HEIGHT = 24;

	let { label, items, selected = $bindable(-1), onchoose, onkeydown, row }: Props = $props();
	let list = $state<VListHandle>();
	const id = $props.id();

	// Derived, so that rows which stream in do not pull the list back to its selection.
	const active = $derived(selected in items ? selected : -1);

	function reveal(index: number): void {
		if (index >= 0) list?.scrollToIndex(index, { align: 'nearest' });
	}

	$effect(() => {
		const index = active;
		if (list) untrack(() => reveal(index));
	});

	/** Handles a key; a text box that filters the list may pass its arrows and Enter here. */
	export function press(event: KeyboardEvent): void {
		onkeydown?.(event);
		if (event.defaultPrevented || event.isComposing) return;
		if (event.altKey || event.ctrlKey || event.metaKey) return;
		const page = Math.floor((list?.getViewportSize() ?? 0) / ROW_HEIGHT) || 1;
		const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
		// In a text box, Home and End move the caret.
		const ends = isTyping(event) ? {} : { Home: -Infinity, End: Infinity };
		const step = ({ ...steps, ...ends } as Record<string, number>)[event.key];
		// The wheel may have moved the list away from a selection that this key leaves as it is.
		if (step || isTyping(event)) void tick().then(() => reveal(active));
		if (step) selected = Math.min(items.length - 1, Math.max(0, selected + step));
		else if (event.key === 'Enter' && selected in items) onchoose?.(items[selected], selected);
		else return;
		event.preventDefault();
	}
</script>

<div class="pane">
	<VList
		bind:this={list}
		data={items}
		itemSize={ROW_HEIGHT}
		role="listbox"
		tabindex={0}
		aria-label={label}
		aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
		keepMounted={active < 0 ? [] : [active]}
		onkeydown={press}
		style="flex: 1 1 0; height: auto"
	>
		{#snippet children(item: T, index: number)}
			<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
			<div
				id="{id}-{index}"
				role="option"
				aria-selected={index === selected}
				aria-posinset={index + 1}
				aria-setsize={items.length}
				style:min-height="{ROW_HEIGHT}px"
				onclick={() => {
					selected = index;
					onchoose?.(item, index);
				}}
			>
				{@render row(item, index)}
			</div>
		{/snippet}
	</VList>
</div>

<style>
	[role='option'] {
		display: flex;
		align-items: center;
		gap: 8px;
		padding: 0 10px;
		white-space: nowrap;
		cursor: default;
	}
	[role='option']:hover {
		background: var(--hover);
	}
	[role='option'][aria-selected='true'] {
		background: var(--selected);
	}
</style>
