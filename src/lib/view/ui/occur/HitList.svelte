<!-- Any number of hits: it draws from the first one in view, and has no tall element. -->
<script lang="ts">
	import { mergeLines, type ListedLine } from '../../read/context';
	import { visible } from '../../read/excerpt';
	import { paintRows, type Stroke } from '../painter';
	import { preferences } from '../records';
	import ScrollBar from '../ScrollBar.svelte';
	import type { Results } from './results.svelte';

	interface Props {
		results: Results;
		/** `aside` asks for the second view. */
		onchoose: (index: number, aside: boolean) => void;
		onerror: (error: unknown) => void;
	}

	const ROW_HEIGHT = 19;

	let { results, onchoose, onerror }: Props = $props();
	const id = $props.id();
	let height = $state(0);
	let rows = $state.raw<ListedLine[]>([]);
	let strokes = $state.raw<Stroke[][]>([]);
	let unscrolled = 0;
	let touched = 0;

	const context = $derived(results.query ? preferences.value.context : 0);
	const room = $derived(Math.max(1, Math.floor(height / ROW_HEIGHT)));
	/** How many hits are in view at least. */
	const page = $derived(Math.max(1, Math.floor(room / (2 * context + 1))));
	const end = $derived(Math.min(results.count, results.top + room + 1));
	const digits = $derived(String(rows.at(-1)?.line ?? 0).length);

	$effect(() => {
		let current = true;
		const { top, query } = results;
		const { rules } = preferences.value;
		const groups = Array.from({ length: Math.max(0, end - top) }, (_, i) =>
			results.linesOf(top + i, context)
		);
		void (async () => {
			const lines = mergeLines(await Promise.all(groups)).slice(0, room + 1);
			const painting = paintRows(
				lines.map(({ text }) => text),
				rules,
				query
			);
			// Waiting a moment for the colours saves a flicker at each step.
			const soon = await Promise.race([
				painting,
				new Promise<[]>((done) => setTimeout(done, 40, []))
			]);
			if (current) [rows, strokes] = [lines, soon];
			const painted = await painting;
			if (current) strokes = painted;
		})().catch((error) => current && onerror(error));
		return () => (current = false);
	});

	$effect(() => {
		const { selected } = results;
		if (selected >= 0)
			queueMicrotask(() => scroll(Math.min(selected, Math.max(results.top, selected - page + 1))));
	});

	function scroll(top: number): void {
		results.top = Math.max(0, Math.min(top, results.count - page));
	}

	function scrollBy(pixels: number): void {
		unscrolled += pixels / (ROW_HEIGHT * (2 * context + 1));
		scroll(results.top + Math.trunc(unscrolled));
		unscrolled %= 1;
	}

	function onkeydown(event: KeyboardEvent): void {
		if (event.ctrlKey || event.altKey || event.metaKey || results.count === 0) return;
		const steps = { ArrowDown: 1, n: 1, ArrowUp: -1, p: -1, PageDown: page, PageUp: -page };
		const step = { ...steps, Home: -Infinity, End: Infinity, Enter: 0, o: 0 }[event.key];
		if (step === undefined) return;
		event.preventDefault();
		const aside = event.key === 'o' || (event.key === 'Enter' && event.shiftKey);
		onchoose(Math.max(0, Math.min(results.count - 1, results.selected + step)), aside);
	}

	/** A row's text cut at its strokes. Where they overlap, the later one shows. */
	function parts(text: string, row: Stroke[] = []): { text: string; style?: string }[] {
		const cuts = [...new Set([0, text.length, ...row.flatMap(({ from, to }) => [from, to])])];
		cuts.sort((a, b) => a - b);
		return cuts.slice(1).map((to, i) => ({
			text: visible(text.slice(cuts[i], to)),
			style: row.findLast((stroke) => !stroke.whole && stroke.from < to && stroke.to >= to)?.style
		}));
	}
</script>

<div class="frame">
	<div
		{id}
		class="mono"
		role="listbox"
		tabindex="0"
		aria-label="Matching lines"
		aria-activedescendant={rows.some(({ hit }) => hit === results.selected)
			? `${id}-${results.selected}`
			: undefined}
		style:line-height="{ROW_HEIGHT}px"
		bind:clientHeight={height}
		{onkeydown}
		onwheel={({ deltaY, deltaMode }) => scrollBy(deltaY * (deltaMode ? ROW_HEIGHT : 1))}
		ontouchstart={({ touches }) => (touched = touches[0].clientY)}
		ontouchmove={({ touches }) => scrollBy(touched - (touched = touches[0].clientY))}
	>
		{#each rows as { line, text, hit, gap }, i (hit ?? -line)}
			<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
			<div
				id={hit === undefined ? undefined : `${id}-${hit}`}
				class={strokes[i]?.findLast(({ whole }) => whole)?.style}
				class:gap
				role="option"
				aria-selected={hit === results.selected}
				aria-disabled={hit === undefined}
				onclick={(event) => hit !== undefined && onchoose(hit, event.shiftKey)}
			>
				<span class="number" style:min-width="{digits}ch">
					{line}
				</span>{#each parts(text, strokes[i]) as part, j (j)}<span class={part.style}>
						{part.text}
					</span>{/each}
			</div>
		{/each}
	</div>
	<ScrollBar
		label="Place in the results"
		controls={id}
		position={results.top}
		visible={page}
		total={results.count}
		onscroll={scroll}
	/>
</div>

<style>
	.frame {
		display: flex;
		flex: 1 1 0;
		min-height: 0;
	}
	[role='listbox'] {
		flex: 1;
		min-width: 0;
		overflow: auto hidden;
		touch-action: pan-x;
	}
	[role='option'] {
		width: max-content;
		min-width: 100%;
		white-space: pre;
		cursor: default;
	}
	[role='option']:hover {
		background: var(--hover);
	}
	[role='option'][aria-selected='true'] {
		background: var(--selected);
	}
	[role='option'][aria-disabled='true'] {
		background: none;
		color: var(--muted);
	}
	.gap {
		box-shadow: inset 0 1px var(--line-strong);
	}
	.number {
		display: inline-block;
		box-sizing: content-box;
		padding: 0 14px 0 16px;
		color: var(--muted);
		text-align: right;
	}
</style>
