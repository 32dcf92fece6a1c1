<!-- Unsaved edits that no tab has open, to restore or discard. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import { messageOf } from '../../../files';
	import { formatAge } from '../../../ui/format';
	import { DraftSlot, idleDrafts } from './draft-slot';
	import { OpenFile } from './open-file.svelte';
	import { draftRecords, type Draft } from './records';

	/** Locks give no event when a tab closes or lets go of a draft. */
	const REFRESH_MS = 1000;

	let { onopen }: { onopen: (file: OpenFile) => unknown } = $props();
	let drafts = $state.raw<[string, Draft][]>([]);
	let error = $state('');
	/** The draft whose Discard was pressed once. */
	let doomed = $state('');

	async function refresh(): Promise<void> {
		drafts = await idleDrafts();
	}

	async function restore(id: string, draft: Draft): Promise<void> {
		try {
			await onopen(await OpenFile.restore(id));
		} catch (cause) {
			error = messageOf(cause, draft.name);
		}
	}

	async function discard(id: string): Promise<void> {
		if (doomed !== id) return void (doomed = id);
		const claimed = await DraftSlot.claim(id);
		claimed?.slot.clear();
		await claimed?.slot.release();
		await refresh();
	}

	onMount(() => {
		void refresh();
		const timer = setTimeout(refresh, REFRESH_MS);
		const stop = draftRecords.watch(refresh);
		return () => (stop(), clearTimeout(timer));
	});
</script>

<svelte:window onfocus={refresh} />

{#if drafts.length > 0}
	<section aria-label="Unsaved edits">
		<h2 class="muted">Unsaved edits</h2>
		{#each drafts as [id, draft] (id)}
			<div class="row">
				<span class="mono grow ellipsis">{draft.name}</span>
				<span class="muted">{formatAge(draft.edited)}</span>
				<button aria-label="Restore {draft.name}" onclick={() => restore(id, draft)}>
					Restore
				</button>
				<button class="quiet" onclick={() => discard(id)} onblur={() => (doomed = '')}>
					{doomed === id ? 'Really discard' : 'Discard'}
					<span class="visually-hidden">{draft.name}</span>
				</button>
			</div>
		{/each}
		{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
	</section>
{/if}

<style>
	div {
		margin: 4px 0;
	}
</style>
