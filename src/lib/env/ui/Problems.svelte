<!-- Why the result failed or is incomplete, and warnings, each with what helps. -->
<script lang="ts">
	import type { Remark, Warning } from '../types';
	import PlaceLink from './PlaceLink.svelte';
	import { useSession } from './session.svelte';

	const session = useSession();
	const project = session.project!;
	const { edits } = project;
	const result = $derived(session.report?.result);

	function remedy({ fix, file }: Warning): [label: string, action: () => unknown] | undefined {
		if (!fix) return undefined;
		if (fix === 'dialects') return ['Side by side', () => (session.tab = 'dialects')];
		if (fix === 'clean') return ['Clean the file', () => session.run(() => edits.clean(file))];
		if (fix === 'direnv')
			return ['Use mode direnv', () => session.run(() => project.change({ mode: fix }))];
		return ['Take its folder path', () => session.run(() => project.change(fix))];
	}
</script>

{#snippet remark(what: Remark)}
	<span class="grow text"><PlaceLink place={what} /> {session.masking.text(what.message)}</span>
{/snippet}

<ul aria-label="Problems">
	{#if result?.failure}
		<li class="bad"><span class="row grow" role="alert">{@render remark(result.failure)}</span></li>
	{/if}
	{#each result?.gaps ?? [] as gap, i (i)}
		<li class="gap">
			{@render remark(gap)}
			{#if gap.question}<button onclick={() => (session.dialog = gap)}>Supply…</button>{/if}
		</li>
	{/each}
	{#if result?.status === 'incomplete' && session.report?.script}
		<li class="gap">
			<span class="grow text">What follows is a best guess.</span>
			<button onclick={() => (session.dialog = 'import')}>Import real output…</button>
		</li>
	{/if}
	{#each edits.drafts as draft (draft.path)}
		{@const { path } = draft}
		{@const stale = edits.stale.includes(path)}
		{#if stale || path !== edits.shown?.path}
			<li class:gap={stale}>
				{@render remark({
					file: path,
					line: 1,
					message: stale
						? 'The file changed on disk, so your edit is held back'
						: 'Your unsaved edit stands in for this file'
				})}
				{#if stale}
					<button onclick={() => session.run(() => edits.insist(path))}>Use my edit</button>
					<button onclick={() => edits.download(draft)}>Download it</button>
				{/if}
				<button onclick={() => session.run(() => edits.discard(path))}>Discard it</button>
			</li>
		{/if}
	{/each}
	{#each result?.warnings ?? [] as warning, i (i)}
		{@const help = remedy(warning)}
		<li>
			{@render remark(warning)}
			{#if help}<button onclick={help[1]}>{help[0]}</button>{/if}
		</li>
	{/each}
</ul>

<style>
	ul {
		--control: 24px;
		flex: none;
		max-height: 34dvh;
		margin: 0;
		padding: 0;
		overflow: auto;
	}
	li {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		gap: 2px 6px;
		min-height: 30px;
		padding: 3px 10px 3px 7px;
		border-top: 1px solid var(--line);
		border-left: 3px solid var(--amber);
	}
	li > button {
		padding-block: 0;
	}
	.text {
		flex-basis: 200px;
		overflow-wrap: anywhere;
	}
	.gap {
		background: var(--amber-bg);
	}
	.bad {
		border-left-color: var(--red);
		background: var(--red-bg);
	}
</style>
