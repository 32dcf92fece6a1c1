<!-- A field of saturation and brightness, OKLCH sliders, and the system's own picker. -->
<script lang="ts">
	import { fromHsv, fromOklch, toHsv, toOklch, type Hex } from '../../colour/hex';

	interface Props {
		colour: Hex;
		/** `done` is false while a drag goes on. */
		onpick: (colour: Hex, done: boolean) => void;
	}

	const CHANNELS = [
		{ key: 'l', label: 'Lightness', max: 1, step: 0.001, digits: 3 },
		{ key: 'c', label: 'Chroma', max: 0.33, step: 0.001, digits: 3 },
		{ key: 'h', label: 'Hue', max: 360, step: 0.5, digits: 1 }
	] as const;
	const STOPS = 12;

	let { colour, onpick }: Props = $props();
	// Hex rounds and clips, and a grey forgets its hue, so each control keeps its own numbers for
	// as long as they still give the colour.
	let slid = $state.raw<Record<'l' | 'c' | 'h', number>>();
	let pointed = $state.raw<Record<'h' | 's' | 'v', number>>();

	const lch = $derived.by(() => {
		if (slid && fromOklch(slid.l, slid.c, slid.h) === colour) return slid;
		const { l, c, h = slid?.h ?? 0 } = toOklch(colour);
		return { l, c, h };
	});
	const hsv = $derived.by(() => {
		if (pointed && fromHsv(pointed.h, pointed.s, pointed.v) === colour) return pointed;
		const { h = pointed?.h ?? 0, s, v } = toHsv(colour);
		return { h, s, v };
	});

	function track({ key, max }: (typeof CHANNELS)[number]): string {
		const stops = Array.from({ length: STOPS + 1 }, (_, i) => {
			const stop = { ...lch, [key]: (max * i) / STOPS };
			return fromOklch(stop.l, stop.c, stop.h);
		});
		return `linear-gradient(to right, ${stops.join()})`;
	}

	function slide(key: 'l' | 'c' | 'h', value: number, done: boolean): void {
		if (Number.isNaN(value)) return;
		slid = { ...lch, [key]: value };
		onpick(fromOklch(slid.l, slid.c, slid.h), done);
	}

	function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
		const area = event.currentTarget;
		if (event.type === 'pointerdown') area.setPointerCapture(event.pointerId);
		if (!area.hasPointerCapture(event.pointerId)) return;
		const { left, bottom, width, height } = area.getBoundingClientRect();
		const [s, v] = [(event.clientX - left) / width, (bottom - event.clientY) / height].map((part) =>
			Math.max(0, Math.min(1, part))
		);
		pointed = { h: hsv.h, s, v };
		onpick(fromHsv(pointed.h, s, v), event.type === 'pointerup');
	}
</script>

<div class="picker">
	<!-- The sliders do the same by keyboard. -->
	<div
		class="area"
		role="presentation"
		style:background-color={fromHsv(hsv.h, 1, 1)}
		onpointerdown={point}
		onpointermove={point}
		onpointerup={point}
	>
		<i style:left="{100 * hsv.s}%" style:bottom="{100 * hsv.v}%" style:background={colour}></i>
	</div>
	<div class="channels">
		{#each CHANNELS as channel (channel.key)}
			{@const { key, label, max, step, digits } = channel}
			<span class="muted" aria-hidden="true">{label[0]}</span>
			<input
				type="range"
				aria-label={label}
				min="0"
				{max}
				{step}
				value={lch[key]}
				style:background={track(channel)}
				oninput={({ currentTarget }) => slide(key, currentTarget.valueAsNumber, false)}
				onchange={({ currentTarget }) => slide(key, currentTarget.valueAsNumber, true)}
			/>
			<input
				class="mono"
				type="number"
				aria-label="OKLCH {label[0]}"
				min="0"
				step={10 * step}
				value={lch[key].toFixed(digits)}
				onchange={({ currentTarget }) => slide(key, currentTarget.valueAsNumber, true)}
			/>
		{/each}
	</div>
	<input
		type="color"
		aria-label="Pick a colour"
		title="The system's picker"
		value={colour}
		oninput={({ currentTarget }) => onpick(currentTarget.value, false)}
		onchange={({ currentTarget }) => onpick(currentTarget.value, true)}
	/>
</div>

<style>
	.picker {
		display: flex;
		gap: 10px;
	}
	.area {
		position: relative;
		flex: 0 0 25%;
		border-radius: var(--radius);
		background-image:
			linear-gradient(transparent, #000), linear-gradient(to right, #fff, transparent);
		box-shadow: 0 0 0 1px var(--line);
		cursor: crosshair;
		touch-action: none;
	}
	i {
		position: absolute;
		width: 12px;
		height: 12px;
		margin: -6px;
		border: 2px solid #fff;
		border-radius: 50%;
		box-shadow: 0 0 0 1px #0008;
	}
	.channels {
		--control: 24px;
		display: grid;
		flex: 1;
		grid-template-columns: auto minmax(0, 1fr) 56px;
		align-items: center;
		gap: 5px 7px;
	}
	[type='number'] {
		padding: 0 5px;
		appearance: textfield;
	}
	[type='number']::-webkit-inner-spin-button {
		appearance: none;
	}
	[type='range'] {
		height: 16px;
		margin: 0;
		border-radius: 4px;
		box-shadow: 0 0 0 1px var(--line);
		appearance: none;
		touch-action: pan-y;
	}
	[type='range']::-webkit-slider-thumb {
		width: 9px;
		height: 22px;
		border: 2px solid #fff;
		border-radius: 4px;
		box-shadow: 0 0 0 1px #0009;
		appearance: none;
	}
	[type='range']::-moz-range-thumb {
		width: 5px;
		height: 18px;
		border: 2px solid #fff;
		border-radius: 4px;
		background: none;
		box-shadow: 0 0 0 1px #0009;
	}
	[type='color'] {
		flex: 0 0 9%;
		height: auto;
		padding: 0;
		overflow: hidden;
		cursor: pointer;
	}
	[type='color']::-webkit-color-swatch-wrapper {
		padding: 0;
	}
	[type='color']::-webkit-color-swatch {
		border: 0;
	}
</style>
