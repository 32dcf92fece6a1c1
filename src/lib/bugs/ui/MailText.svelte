<!-- The text of a mail or attachment: quotes folded, patches coloured, bugs linked. -->
<script lang="ts" module>
	import { MediaQuery } from 'svelte/reactivity';

	const narrow = new MediaQuery('width < 560px');
</script>

<script lang="ts">
	import { plural } from '../../ui/format';
	import { diffRuns, toBlocks, unfill } from '../mail/blocks';
	import Linked from './Linked.svelte';
	import type { Session } from './session.svelte';

	interface Props {
		session: Session;
		text: string;
		/** Shows only the first few lines, until asked. */
		brief?: boolean;
		/** Keeps every line break, also on a narrow screen. */
		verbatim?: boolean;
	}

	const BRIEF_LINES = 8;
	/** How much is added to the page at a time. */
	const STEP = { lines: 1000, characters: 200_000 };
	/** A quote or signature longer than this is folded. */
	const UNFOLDED_LINES = { quote: 2, signature: 4 };

	let { session, text, brief = false, verbatim = brief }: Props = $props();
	let steps = $derived(brief ? 0 : 1);
	const whole = $derived(text.trimEnd());
	const shown = $derived(
		whole
			.slice(0, (steps || 1) * STEP.characters)
			.split('\n', steps * STEP.lines || BRIEF_LINES)
			.join('\n')
	);
</script>

<div class="mail mono" class:verbatim>
	{#each toBlocks(shown) as block, i (i)}
		{@const { lines } = block}
		{#if block.kind === 'diff'}
			<div class="diff">
				{#each diffRuns(lines, block.kinds) as run, k (k)}<div class={run.kind}>
						{run.text}
					</div>{/each}
			</div>
		{:else if block.kind !== 'text' && lines.length > UNFOLDED_LINES[block.kind]}
			<details class={block.kind}>
				<summary>
					{plural(lines.length, `${block.kind === 'quote' ? 'quoted' : 'signature'} line`)}
				</summary>
				<div><Linked {session} text={lines.join('\n')} /></div>
			</details>
		{:else}
			{@const prose = narrow.current && !verbatim ? unfill(lines) : `${lines.join('\n')}\n`}
			<div class={block.kind}><Linked {session} text={prose} /></div>
		{/if}
	{/each}
	{#if shown.length < whole.length}
		<button onclick={() => (steps = steps * 4 || 1)}>Show more</button>
	{/if}
</div>

<style>
	.mail div:not(.diff) {
		white-space: pre-wrap;
	}
	.quote,
	.signature,
	.hunk {
		color: var(--muted);
	}
	summary {
		width: max-content;
		cursor: pointer;
	}
	.quote {
		padding-left: 8px;
		border-left: 2px solid var(--line-strong);
	}
	.file {
		font-weight: 600;
	}
	.hunk {
		color: var(--blue);
	}
	.added {
		background: var(--green-bg);
		color: var(--green);
	}
	.removed {
		background: var(--red-bg);
		color: var(--red);
	}
	button {
		margin-top: 6px;
		font: 12px var(--sans);
	}
	/* A narrower font breaks fewer lines again. */
	@media (width < 560px) {
		.mail:not(.verbatim) {
			font-family: var(--sans);
			font-size: 14px;
		}
		.verbatim,
		.diff {
			font-family: var(--mono);
			font-size: 11px;
		}
	}
</style>
