<!-- A bar about the stored file or an earlier draft of it, with what can be done about that. -->
<script lang="ts">
	import type { Activity } from '../../../ui/activity.svelte';
	import { formatAge } from '../../../ui/format';
	import type { OpenFile } from './open-file.svelte';

	interface Props {
		file: OpenFile;
		activity: Activity;
	}

	let { file, activity }: Props = $props();
</script>

{#snippet action(label: string, run: () => unknown)}
	<button onclick={() => activity.attempt(run)}>{label}</button>
{/snippet}

{#if file.held}
	<div class="notice row">
		<span class="grow" role="alert">
			{file.name} has changed since your unsaved edits of {formatAge(file.held.draft.edited)}, so
			they were not applied.
		</span>
		{#if file.held.base}{@render action('Restore my version', () => file.acceptHeld())}{/if}
		{@render action('Discard the edits', () => file.discardHeld())}
	</div>
{/if}
{#if file.notice}
	<div class="notice row">
		<span class="grow" role="alert">{file.notice}</span>
		{#if file.fate === 'grown' && file.canTakeGrowth}
			{@render action('Read the new end', () => file.takeGrowth())}
		{/if}
		<button class="quiet" aria-label="Dismiss" onclick={() => (file.notice = '')}>×</button>
	</div>
{/if}

<style>
	div {
		--control: 24px;
		flex: none;
		padding-block: 3px;
	}
	span {
		min-width: min(100%, 24em);
	}
</style>
