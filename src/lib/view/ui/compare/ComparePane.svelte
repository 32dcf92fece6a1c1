<!-- Two files side by side, with their differences. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { Activity } from '../../../ui/activity.svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import { formatCount } from '../../../ui/format';
	import { sumOf } from '../../compare';
	import { FileNotice, SaveControls, type OpenFile } from '../file';
	import RowScroller from '../RowScroller.svelte';
	import CompareSide from './CompareSide.svelte';
	import { Comparison } from './comparison.svelte';

	interface Props {
		left: OpenFile;
		right: OpenFile;
		activity: Activity;
		onclose: () => void;
	}

	const SIDES = [0, 1] as const;
	const MAX_TICKS = 300;

	let { left, right, activity, onclose }: Props = $props();
	let height = $state(1);
	let scrollLeft = $state(0);
	/** The file that was last copied into, which undo and C-s act on. */
	let target = $state<0 | 1>(1);
	let comparison = $state.raw<Comparison>();

	$effect(() => {
		const files: [OpenFile, OpenFile] = [left, right];
		return untrack(() => {
			const made = (comparison = new Comparison(files, activity));
			void made.run();
			return () => made.close();
		});
	});
	$effect(() => {
		const [view, rows] = [comparison, height];
		untrack(() => view?.resize(rows));
	});

	const ticks = $derived.by(() => {
		const shown = Math.min(comparison?.count ?? 0, MAX_TICKS);
		const index = (i: number): number => Math.floor((i * comparison!.count) / shown);
		return Array.from({ length: shown }, (_, i) => sumOf(comparison!.list.at(index(i))!.from));
	});

	function copyTo(side: 0 | 1): Promise<void> {
		target = side;
		return activity.attempt(() => comparison!.copyTo(side));
	}

	useCommands(() => {
		if (!comparison) return [];
		const [view, chosen] = [comparison, comparison.current >= 0];
		const file = view.files[target];
		const page = Math.max(1, height - 2);
		return [
			{ title: 'Next difference', keys: ['n'], run: () => view.step(1) },
			{ title: 'Previous difference', keys: ['p'], run: () => view.step(-1) },
			{
				title: 'Copy the difference to the right',
				keys: ['a'],
				enabled: chosen,
				run: () => copyTo(1)
			},
			{
				title: 'Copy the difference to the left',
				keys: ['b'],
				enabled: chosen,
				run: () => copyTo(0)
			},
			{
				title: `Undo in ${file.name}`,
				keys: ['C-z'],
				enabled: file.canUndo,
				run: () => file.undo()
			},
			{
				title: `Redo in ${file.name}`,
				keys: ['C-Z'],
				enabled: file.canRedo,
				run: () => file.redo()
			},
			{ title: 'Comparison: row down', keys: ['Down'], run: () => view.scrollBy(1) },
			{ title: 'Comparison: row up', keys: ['Up'], run: () => view.scrollBy(-1) },
			{ title: 'Comparison: page down', keys: ['PageDown', 'SPC'], run: () => view.scrollBy(page) },
			{ title: 'Comparison: page up', keys: ['PageUp', 'DEL'], run: () => view.scrollBy(-page) },
			{ title: 'Comparison: start', keys: ['Home', 'M-<'], run: () => view.scrollTo(0) },
			{ title: 'Comparison: end', keys: ['End', 'M->'], run: () => view.scrollTo(Infinity) },
			{ title: 'Close the comparison', keys: ['q'], run: onclose }
		];
	});
</script>

{#if comparison}
	{@const view = comparison}
	{@const { rows, count, current, files } = view}
	{@const position = sumOf(rows[0]?.from ?? [0, 0])}
	{@const visible = sumOf(rows.at(-1)?.to ?? [0, 0]) - position}
	{@const total = sumOf(view.ends)}
	<section class="pane" aria-label="Comparison">
		<div class="toolbar">
			<button
				aria-label="Previous difference"
				title="Previous difference (p)"
				onclick={() => view.step(-1)}
			>
				↑ Previous
			</button>
			<button aria-label="Next difference" title="Next difference (n)" onclick={() => view.step(1)}>
				↓ Next
			</button>
			<button
				title="Make the left file like the right one here (b)"
				disabled={current < 0}
				onclick={() => copyTo(0)}
			>
				Copy to the left
			</button>
			<button
				title="Make the right file like the left one here (a)"
				disabled={current < 0}
				onclick={() => copyTo(1)}
			>
				Copy to the right
			</button>
			<span class="muted place">
				{#if current >= 0}
					Difference {formatCount(current + 1)} of {formatCount(count)}{view.complete
						? ''
						: ' so far'}
				{/if}
			</span>
			<button title="Back to the text (q)" onclick={onclose}>Close comparison</button>
		</div>
		{#if view.caveat}<p class="notice">{view.caveat}</p>{/if}
		{#each SIDES as side (side)}<FileNotice file={files[side]} {activity} />{/each}
		<div class="heads">
			{#each SIDES as side (side)}
				{@const file = files[side]}
				<div class="row" role="group" aria-label={side ? 'Right file' : 'Left file'}>
					<strong class="mono grow ellipsis">{file.name}</strong>
					{#if file.canUndo}<button class="quiet" onclick={() => file.undo()}>Undo</button>{/if}
					<SaveControls {file} {activity} commands={side === target} />
				</div>
			{/each}
		</div>
		<RowScroller
			label="Position in the comparison"
			{position}
			{visible}
			{total}
			{ticks}
			onscroll={(sum) => view.scrollTo(sum < total - visible ? sum : Infinity)}
			onstep={(rows) => view.scrollBy(rows)}
			onresize={(rows) => (height = rows)}
		>
			{#each SIDES as side (side)}
				<CompareSide
					{rows}
					{side}
					file={files[side]}
					{current}
					settled={view.complete}
					bind:scrollLeft
					onchoose={(index) => (view.current = index)}
				/>
			{/each}
		</RowScroller>
	</section>
{/if}

<style>
	.place {
		flex: 1 0 auto;
	}
	.heads {
		--control: 24px;
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 1fr));
		padding-right: 14px;
		border-bottom: 1px solid var(--line);
	}
	.heads > div {
		padding: 3px 6px 3px 10px;
	}
	.heads > div + div {
		border-left: 1px solid var(--line-strong);
	}
	strong {
		min-width: 6em;
		font-weight: 600;
	}
</style>
