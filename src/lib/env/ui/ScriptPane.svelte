<script lang="ts">
	import { linkTo } from '../../ui/links';
	import { workspace } from '../../ui/workspace.svelte';
	import { useSession } from './session.svelte';

	const session = useSession();
	const { edits, folder } = session.project!;
	const path = $derived(edits.shown?.path ?? '');
	const paths = $derived.by(() => {
		const { script = path, result } = session.report ?? {};
		return [...new Set([script, ...(result?.sources ?? []), path])].filter((p) => p[0] !== '/');
	});
	const show = (path: string) => session.activity.attempt(() => edits.show(path));
</script>

<section class="pane" aria-label="Editor">
	<div class="toolbar">
		<select class="mono" aria-label="Shown script" bind:value={() => path, show}>
			{#each paths as path (path)}<option>{path}</option>{/each}
		</select>
		{#if edits.draft}<span class="badge warn">not saved</span>{/if}
		<span class="grow"></span>
		{#if edits.draft}
			<button onclick={() => session.run(() => edits.discard(path))}>Discard</button>
			<button onclick={() => session.save()}>
				{edits.shown?.entry.writable ? 'Save' : 'Download'}
			</button>
		{:else if folder === workspace.folder}
			<a href={linkTo('view', { file: path })}>Open in View</a>
		{/if}
	</div>
	<div class="pane tall">
		{#await import('./Editor.svelte') then { default: Editor }}
			{#key path}<Editor />{/key}
		{:catch}
			<p class="note">The editor did not load. Reload the page.</p>
		{/await}
	</div>
</section>

<style>
	select {
		max-width: 100%;
	}
</style>
