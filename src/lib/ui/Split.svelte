<!-- Two panes with a movable divider. Side-by-side panes stack in a narrow window. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { MediaQuery } from 'svelte/reactivity';

	interface Props {
		/** One pane above the other. */
		stacked?: boolean;
		/** The first pane's share, in percent. */
		share?: number;
		first: Snippet;
		/** Without it, the first pane has all the room, and keeps its state. */
		second?: Snippet;
	}

	const STEPS: Record<string, number> = { ArrowLeft: -3, ArrowUp: -3, ArrowRight: 3, ArrowDown: 3 };

	let { stacked = false, share = $bindable(50), first, second }: Props = $props();
	let box: HTMLElement;
	const narrow = new MediaQuery('width < 760px');
	const column = $derived(stacked || narrow.current);

	function resize(percent: number): void {
		share = Math.max(10, Math.min(90, percent));
	}

	function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
		if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
		const { left, top, width, height } = box.getBoundingClientRect();
		resize(100 * (column ? (event.clientY - top) / height : (event.clientX - left) / width));
	}
</script>

<div class="split pane" class:column bind:this={box}>
	<div class="pane" style:flex={second ? share : 1}>{@render first()}</div>
	{#if second}
		<!-- A separator that takes the focus is a widget in ARIA, which the compiler does not know. -->
		<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
		<div
			role="separator"
			tabindex="0"
			aria-label="Resize panes"
			aria-orientation={column ? 'horizontal' : 'vertical'}
			aria-valuenow={Math.round(share)}
			onpointerdown={(event) => {
				event.preventDefault();
				event.currentTarget.setPointerCapture(event.pointerId);
			}}
			onpointermove={drag}
			onkeydown={(event) => resize(share + (STEPS[event.key] ?? 0))}
		></div>
		<div class="pane" style:flex={100 - share}>{@render second()}</div>
	{/if}
</div>

<style>
	.split:not(.column) {
		flex-direction: row;
	}
	[role='separator'] {
		position: relative;
		z-index: 1;
		flex: 0 0 1px;
		background: var(--line-strong);
		cursor: col-resize;
		touch-action: none;
	}
	.column > [role='separator'] {
		cursor: row-resize;
	}
	[role='separator']::after {
		content: '';
		position: absolute;
		inset: 0 -3px;
	}
	.column > [role='separator']::after {
		inset: -3px 0;
	}
</style>
