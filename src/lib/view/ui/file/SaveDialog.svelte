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

{#snippet choice(label: string, outcome: string, action: () => unknown, primary = false)}
	<button class:primary onclick={() => choose(action)}>{label}</button>
	<span class="muted">{outcome}</span>
{/snippet}

{#if question === 'name'}
	<Dialog title="Save as" onclose={close}>
		<span>
			Do not choose {file.name} itself: the browser empties the chosen file before Fringe can read it.
			To replace it, use Save.
		</span>
		<div>
			<button class="primary" onclick={() => choose(() => saver.saveAs(true))}>
				Choose a new name…
			</button>
		</div>
	</Dialog>
{:else}
	<Dialog title="Not saved" width={600} onclose={close}>
		<span role="alert">{file.name} {REASONS[question]} Nothing was written.</span>
		{#if !whole && file.dirty}
			<span>Your edits are kept, but the text around them was not in memory.</span>
		{/if}
		<div class="choices">
			{@render choice('Keep editing', 'Decide later.', () => {})}
			{#if question === 'grown' && file.canTakeGrowth}
				{@render choice(
					'Keep the new end and save',
					'Your edits, and then what was appended.',
					() => saver.keepGrowth(),
					true
				)}
			{/if}
			{#if whole}
				{#if hasPickers()}
					{@render choice('Write to another file…', 'Your version, under a new name.', () =>
						saver.saveAs()
					)}
				{/if}
				{@render choice(
					'Download',
					'A copy of your version.',
					() => saver.download(),
					question === 'denied'
				)}
			{/if}
			{#if question !== 'denied' && question !== 'gone'}
				{@render choice(
					file.dirty ? 'Reload and set my edits aside' : 'Reload',
					file.dirty ? 'You can then apply or export them.' : 'Shows what is on disk.',
					() => file.revert()
				)}
				{#if whole}
					{@render choice('Overwrite', 'The change on disk is lost.', () => saver.overwrite())}
				{/if}
			{/if}
		</div>
	</Dialog>
{/if}

<style>
	.choices {
		display: grid;
		grid-template-columns: auto 1fr;
		align-items: center;
		gap: 6px 12px;
	}
</style>
