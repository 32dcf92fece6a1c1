<!-- Asks what to do about a save that could not go ahead. -->
<script lang="ts">
	import Dialog from '../../../ui/Dialog.svelte';
	import { hasPickers } from '../../../ui/pick';
	import type { Question, Saver } from './saver.svelte';

	const REASONS = {
		denied: 'may not be written: the browser did not get permission.',
		grown: 'changed on disk since it was read: it has grown.',
		truncated: 'changed on disk since it was read: it is now shorter.',
		changed: 'changed on disk since it was read.',
		gone: 'was moved or deleted since it was read.'
	};

	let { saver, question }: { saver: Saver; question: Question } = $props();
	const { file } = $derived(saver);
	/** Whether all of the edited text can still be read. */
	const whole = $derived(question === 'denied' || question === 'grown' || !!file.copy);

	function close(): void {
		saver.question = undefined;
	}

	function choose(action: () => unknown): void {
		void saver.activity.attempt(action);
		close();
	}
</script>

{#snippet choice(label: string, action: () => unknown, primary = false)}
	<button class:primary onclick={() => choose(action)}>{label}</button>
{/snippet}

{#if question === 'name'}
	<Dialog title="Save as" onclose={close}>
		<span>
			Do not choose {file.name} itself: the browser empties the chosen file before Fringe can read it.
			To replace it, use Save.
		</span>
		<div class="row">{@render choice('Choose a new name…', () => saver.saveAs(true), true)}</div>
	</Dialog>
{:else}
	<Dialog title="Not saved" width={560} onclose={close}>
		<span role="alert">{file.name} {REASONS[question]} Nothing was written.</span>
		{#if !whole && file.dirty}
			<span>
				Your edits are kept, but the text around them was not in memory. Once they are set aside,
				you can apply them to the new content, or export them.
			</span>
		{/if}
		<div class="row">
			<button onclick={close}>Keep editing</button>
			{#if question === 'grown' && file.canTakeGrowth}
				{@render choice('Keep the new end and save', () => saver.keepGrowth(), true)}
			{/if}
			{#if whole}
				{#if hasPickers()}{@render choice('Write to another file…', () => saver.saveAs())}{/if}
				{@render choice('Download', () => saver.download())}
			{/if}
			{#if question !== 'denied' && question !== 'gone'}
				{#if whole}{@render choice('Overwrite', () => saver.overwrite())}{/if}
				{@render choice(file.dirty ? 'Reload and set my edits aside' : 'Reload', () =>
					file.revert()
				)}
			{/if}
		</div>
	</Dialog>
{/if}
