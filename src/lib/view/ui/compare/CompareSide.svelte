<!-- One file's half of the rows in view. -->
<script lang="ts">
	import { scanner } from '../..';
	import { formatCount } from '../../../ui/format';
	import type { Row } from '../../compare';
	import type { OpenFile } from '../file';
	import { partsOf } from './words';

	interface Props {
		rows: Row[];
		side: 0 | 1;
		file: OpenFile;
		/** The comparison is over, so that counting lines will not slow it. */
		settled: boolean;
		current: number;
		scrollLeft: number;
		onchoose: (difference: number) => void;
	}

	let { rows, side, file, settled, current, scrollLeft = $bindable(), onchoose }: Props = $props();
	let scroller: HTMLElement;
	let revealed = -1;
	/** The number of the first line of some rows. */
	let first = $state.raw<{ rows: Row[]; line?: number }>();

	$effect(() => {
		const [shown, index] = [rows, scanner.index(file.text)];
		const mayCount = settled && !file.url;
		const controller = new AbortController();
		const { signal } = controller;
		const find = async (offset: number): Promise<void> => {
			let line = await index.lineAt(offset);
			if (line === undefined && mayCount)
				line = await index.build({ signal }).then(() => index.lineAt(offset));
			if (!signal.aborted) first = { rows: shown, line };
		};
		// The rows' own reads report any fault.
		if (shown.length > 0) find(shown[0].from[side]).catch(() => {});
		return () => controller.abort();
	});

	/** A piece of a long line has no number of its own. */
	const numbers = $derived.by(() => {
		let [next, fresh] = [first?.rows === rows ? first.line : undefined, true];
		return rows.map(({ cells }) => {
			const cell = cells[side];
			if (!cell || next === undefined) return '';
			const label = fresh ? formatCount(next) : '';
			fresh = cell.end !== '';
			if (fresh) next++;
			return label;
		});
	});
	/** The margin's width comes from the size, so that it holds still while scrolling. */
	const digits = $derived(Math.max(3, formatCount(Math.ceil(file.size / 16)).length));

	$effect(() => {
		const reach = scroller.scrollWidth - scroller.clientWidth;
		if (scroller.scrollLeft !== Math.min(reach, scrollLeft)) scroller.scrollLeft = scrollLeft;
	});

	// The first changed word of the chosen difference may lie beyond the edge.
	$effect(() => {
		if (current === revealed || !rows.some(({ difference }) => difference === current)) return;
		revealed = current;
		const mark = scroller.parentElement!.querySelector<HTMLElement>('.current mark');
		if (!mark) scrollLeft = 0;
		if (!mark || !scroller.contains(mark)) return;
		const reach = mark.offsetLeft + Math.min(mark.offsetWidth, scroller.clientWidth / 4);
		scrollLeft = reach < scroller.clientWidth ? 0 : mark.offsetLeft - scroller.clientWidth / 2;
	});

	function scrolled(): void {
		const reach = scroller.scrollWidth - scroller.clientWidth;
		// The side with shorter lines must not hold the other back.
		if (scroller.scrollLeft < reach || scroller.scrollLeft > scrollLeft) {
			scrollLeft = scroller.scrollLeft;
		}
	}
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section
	bind:this={scroller}
	class="mono"
	class:right={side}
	aria-label="{side ? 'Right' : 'Left'}: {file.name}"
	tabindex="0"
	onscroll={scrolled}
>
	<div style:--digits="{digits}ch">
		{#each rows as { cells, difference }, i (i)}
			{@const cell = cells[side]}
			{@const differs = difference !== undefined}
			<p
				role="presentation"
				class:differs
				class:absent={!cell}
				class:current={difference === current}
				onpointerdown={() => differs && onchoose(difference)}
			>
				<span class="number" data-number={numbers[i]} data-sign={differs && cell ? '−+'[side] : ''}
				></span>{#each cell ? partsOf(cell, differs ? cells[1 - side] : undefined) : [] as part, j (j)}{#if part.changed}<mark>
							{part.text}
						</mark>{:else}{part.text}{/if}{/each}
			</p>
		{/each}
	</div>
</section>

<style>
	section {
		--tint: var(--red-bg);
		--ink: var(--red);
		position: relative;
		flex: 1;
		min-width: 0;
		overflow: auto hidden;
	}
	.right {
		--tint: var(--green-bg);
		--ink: var(--green);
		border-left: 1px solid var(--line-strong);
	}
	div {
		width: max-content;
		min-width: 100%;
	}
	p {
		height: var(--row);
		margin: 0;
		padding-right: 8px;
		line-height: var(--row);
		white-space: pre;
	}
	.differs {
		background: var(--tint);
	}
	.absent {
		background: repeating-linear-gradient(-45deg, var(--hover) 0 1px, transparent 1px 6.7px);
	}
	mark {
		background: color-mix(in srgb, var(--ink) 25%, transparent);
	}
	.number {
		position: sticky;
		left: 0;
		display: inline-flex;
		height: var(--row);
		margin-right: 6px;
		border-left: 3px solid transparent;
		background: var(--panel);
		color: var(--muted);
		vertical-align: top;
	}
	.number::before {
		content: attr(data-number);
		width: calc(var(--digits) + 4px);
		text-align: right;
	}
	.number::after {
		content: attr(data-sign);
		width: 2ch;
		color: var(--ink);
		text-align: center;
	}
	.current .number {
		border-color: var(--accent);
		background: var(--selected);
	}
</style>
