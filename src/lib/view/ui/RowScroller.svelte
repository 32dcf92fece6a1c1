<!-- Scrolls content that draws only the rows in view, by wheel, touch and a scroll bar. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import ScrollBar from './ScrollBar.svelte';

	interface Props {
		/** These go to the scroll bar. */
		label: string;
		position: number;
		visible: number;
		total: number;
		ticks?: number[];
		onscroll: (position: number) => void;
		/** Asks to move by so many rows. */
		onstep: (rows: number) => void;
		/** Tells how many rows are in view, of which the last may be cut off. */
		onresize: (rows: number) => void;
		children: Snippet;
	}

	/** The height of a row in pixels, which the content gets as `--row`. */
	const ROW = 19;

	let { onstep, onresize, children, ...bar }: Props = $props();
	const id = $props.id();
	let pixels = 0;
	let touchY = 0;

	function measure(element: HTMLElement): () => void {
		const observer = new ResizeObserver(() => onresize(1 + Math.floor(element.clientHeight / ROW)));
		observer.observe(element);
		return () => observer.disconnect();
	}

	function move(by: number): void {
		const rows = Math.trunc((pixels += by) / ROW);
		pixels -= rows * ROW;
		if (rows !== 0) onstep(rows);
	}

	function wheel({ deltaY, deltaMode, ctrlKey, shiftKey }: WheelEvent): void {
		if (!ctrlKey && !shiftKey)
			move(deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY : deltaY * ROW);
	}

	function swipe({ type, touches: [{ clientY }] }: TouchEvent): void {
		if (type === 'touchmove') move(touchY - clientY);
		touchY = clientY;
	}
</script>

<div class="frame">
	<div
		{id}
		class="rows"
		role="presentation"
		style:--row="{ROW}px"
		{@attach measure}
		onwheel={wheel}
		ontouchstart={swipe}
		ontouchmove={swipe}
	>
		{@render children()}
	</div>
	<ScrollBar {...bar} controls={id} />
</div>

<style>
	.frame {
		display: flex;
		flex: 1;
		min-height: 0;
	}
	.rows {
		position: relative;
		display: flex;
		flex: 1;
		min-width: 0;
		contain: size;
		overflow: hidden;
	}
	.rows,
	.rows > :global(*) {
		touch-action: pan-x pinch-zoom;
	}
</style>
