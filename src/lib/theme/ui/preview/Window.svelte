<!-- One Emacs window: fringes, line numbers, text and mode line. -->
<script lang="ts">
	import { cssOf, type Painter } from './css';
	import { faceOf, type Sample, type Stack } from './samples';

	interface Props {
		sample: Sample;
		active: boolean;
		modeLine: string;
		graphic: boolean;
		painter: Painter;
	}

	/** What only the selected window shows. */
	const TRANSIENT = [
		'cursor',
		'region',
		'isearch',
		'lazy-highlight',
		'hl-line',
		'show-paren-match'
	];

	let { sample, active, modeLine, graphic, painter }: Props = $props();
	const style = (stack: Stack): string => painter.style(stack);

	const shown = (stack: Stack): Stack =>
		active ? stack : stack.filter((face) => !TRANSIENT.includes(face));
	const lines = $derived(
		sample.lines.map(({ runs, end }) => ({
			runs: runs.map(({ text, stack }) => ({ text, stack: shown(stack) })),
			end: shown(end)
		}))
	);
</script>

<div class="window" class:active>
	{#if graphic}<div class="fringe" data-face="fringe" style={style(['fringe'])}></div>{/if}
	<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
	<div class="text" role="group" aria-label={sample.buffer} tabindex="0">
		<div class="lines">
			{#each lines as { runs, end }, i (i)}
				{@const number = active && i === sample.point ? 'line-number-current-line' : 'line-number'}
				<div class="line" data-face={faceOf(end)} style:--fill={painter.fill(end)}>
					{#if sample.numbered}
						<span data-face={number} style={style([number])}>{`${i + 1} `.padStart(4)}</span>
					{/if}
					{#each runs as { text, stack }, j (j)}
						<span data-face={faceOf(stack)} style={style(stack)}>{text}</span>
					{/each}
				</div>
			{/each}
		</div>
	</div>
	{#if graphic}<div class="fringe" data-face="fringe" style={style(['fringe'])}></div>{/if}
</div>
<div class="mode-line" data-face={modeLine} style={style([modeLine])}>
	<span>{`${graphic ? ' U:' : '-UUU:'}${active ? '**-' : '---'}  `}</span>
	<span
		class="name"
		data-face="mode-line-buffer-id"
		style={cssOf(painter.look(['mode-line-buffer-id', modeLine]))}
	>
		{sample.buffer}
	</span>
	<span>
		{`   ${active ? 'All' : 'Top'}  L${sample.point + 1}   Git:main  (${sample.mode}) ${graphic ? '' : '-'.repeat(200)}`}
	</span>
</div>

<style>
	.window {
		display: flex;
		flex: 1 1 0;
		min-height: 3lh;
	}
	.active {
		flex: 0 1 auto;
	}
	.fringe {
		flex: 0 0 8px;
	}
	.text {
		flex: 1;
		min-width: 0;
		overflow: auto;
		scrollbar-width: none;
	}
	.lines {
		width: max-content;
		min-width: 100%;
	}
	.active .lines {
		min-height: 24lh;
	}
	.line {
		display: flex;
		align-items: baseline;
		min-height: 1lh;
	}
	.line::after {
		content: '';
		flex: 1;
		align-self: stretch;
		background: var(--fill);
	}
	.line span {
		padding: var(--box-y, 0) var(--box-x, 0);
	}
	.mode-line {
		display: flex;
		flex: none;
		padding: var(--box-y, 0) var(--box-x, 0);
		overflow: hidden;
	}
	/* The box is drawn once, round the whole line, and the height is the line's already. */
	.name {
		box-shadow: none !important;
		background-clip: content-box !important;
		padding-block: 1px;
		margin-block: 0;
		line-height: calc(1lh - 2px);
	}
</style>
