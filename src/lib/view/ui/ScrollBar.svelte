<!--
	A vertical scroll bar over any number of bytes or rows. A native one cannot serve: it needs an
	element as tall as the content, and browsers stop at some 33 million pixels.
-->
<script lang="ts">
	interface Props {
		label: string;
		/** The id of the element that it scrolls. */
		controls: string;
		/** The first unit in view, how many are in view, and how many there are. */
		position: number;
		visible: number;
		total: number;
		/** Places to flag along the track, in the same units. */
		ticks?: readonly number[];
		/** Gets a whole number from 0 to `total - visible`. */
		onscroll: (position: number) => void;
	}

	const MIN_THUMB = 28;

	let { label, controls, position, visible, total, ticks = [], onscroll }: Props = $props();
	let height = $state(0);
	/** Where the pointer holds the thumb, in pixels from its top. */
	let grip = $state<number>();

	const last = $derived(Math.max(0, total - visible));
	const share = $derived(last > 0 ? Math.min(1, position / last) : 0);
	const thumb = $derived(Math.min(height, Math.max(MIN_THUMB, (height * visible) / (total || 1))));

	type Pointer = PointerEvent & { currentTarget: HTMLElement };
	const heightOf = (event: Pointer): number =>
		event.clientY - event.currentTarget.getBoundingClientRect().top;

	function press(event: Pointer): void {
		if (event.button !== 0 || last === 0) return;
		event.preventDefault();
		event.currentTarget.setPointerCapture(event.pointerId);
		const within = heightOf(event) - share * (height - thumb);
		const onThumb = within >= 0 && within <= thumb;
		grip = onThumb ? within : thumb / 2;
		if (!onThumb) drag(event);
	}

	function drag(event: Pointer): void {
		if (grip === undefined) return;
		const wanted = (heightOf(event) - grip) / (height - thumb);
		onscroll(Math.round(Math.max(0, Math.min(1, wanted)) * last));
	}
</script>

<div
	role="scrollbar"
	tabindex="-1"
	aria-label={label}
	aria-controls={controls}
	aria-valuemin={0}
	aria-valuemax={last}
	aria-valuenow={Math.min(position, last)}
	class:held={grip !== undefined}
	bind:clientHeight={height}
	onpointerdown={press}
	onpointermove={drag}
	onlostpointercapture={() => (grip = undefined)}
>
	{#each ticks as tick, i (i)}
		<span class="tick" style:top="{((height - 2) * tick) / (total || 1)}px"></span>
	{/each}
	{#if last > 0}
		<span class="thumb" style:top="{share * (height - thumb)}px" style:height="{thumb}px"></span>
	{/if}
</div>

<style>
	div {
		position: relative;
		flex: none;
		width: 14px;
		overflow: hidden;
		border-left: 1px solid var(--line);
		background: var(--panel);
		touch-action: none;
	}
	span {
		position: absolute;
	}
	.tick {
		inset-inline: 0 6px;
		height: 2px;
		background: var(--amber);
		opacity: 0.6;
	}
	.thumb {
		inset-inline: 2px;
		border-radius: 5px;
		background: var(--muted);
		opacity: 0.5;
	}
	div:hover .thumb,
	.held .thumb {
		opacity: 0.8;
	}
</style>
