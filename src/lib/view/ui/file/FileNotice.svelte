<!-- A bar about the stored file or an earlier draft of it, with what can be done about that. -->
<script lang="ts">
	import type { Activity } from '../../../ui/activity.svelte';
	import { download } from '../../../ui/download';
	import { describeLayers } from '../../edit';
	import type { OpenFile } from './open-file.svelte';

	interface Props {
		file: OpenFile;
		activity: Activity;
	}

	let { file, activity }: Props = $props();
	const { drafts, fate } = $derived(file);
</script>

{#snippet action(label: string, run: () => unknown)}
	<button onclick={() => activity.attempt(run)}>{label}</button>
{/snippet}

{#if drafts.held}
	{@const { base, draft } = drafts.held}
	<div class="notice row">
		<span class="grow" role="alert">
			You have unsaved edits of an earlier version of {file.name}. They are not applied.
		</span>
		{#if base}
			{@render action('Restore my version', () => drafts.accept(base))}
		{:else if drafts.fits}
			{@render action('Apply at the same byte offsets', () => drafts.accept(file.base))}
		{/if}
		{@render action('Export the edits', () =>
			download(`${file.name}.edits.txt`, describeLayers(draft.layers, draft.encoding))
		)}
		{@render action('Discard the edits', () => drafts.discard())}
	</div>
{/if}
{#if file.notice}
	<div class="notice row" class:calm={fate === 'grown'}>
		{#key file.notice}
			<span class="grow" role={fate === 'grown' ? undefined : 'alert'}>{file.notice}</span>
		{/key}
		{#if fate === 'grown' && file.canTakeGrowth}
			{@render action('Read the new end', () => file.takeGrowth())}
		{:else if fate === 'changed' || fate === 'truncated'}
			{@render action(file.dirty ? 'Reload and set my edits aside' : 'Reload', () => file.revert())}
		{/if}
		<button class="quiet" aria-label="Dismiss" onclick={() => (file.notice = '')}>×</button>
	</div>
{/if}

<style>
	div {
		--control: 24px;
		flex: none;
		padding: 3px 4px 3px 10px;
	}
	.calm {
		border-bottom: 1px solid var(--line);
		background: var(--panel);
	}
	span {
		min-width: min(100%, 24em);
	}
</style>
