<!-- What keeps the listed path from being all that is on disk. -->
<script lang="ts">
	import Problems from './Problems.svelte';
	import { session } from './session.svelte';

	const { definition, activity } = session;
	const walk = $derived(session.walk);
	const lost = $derived(
		definition.sources.filter((source) => !source.folder || (walk.denied && source.lasting))
	);
</script>

{#each lost as source (source.id)}
	<div class="notice row">
		<span class="grow" role="alert">
			{#if source.lasting}The browser needs your permission to read {source.name}/.{:else}The
				browser has no lasting access to {source.name}/. Drop or choose it again.{/if}
		</span>
		<button onclick={() => activity.attempt(() => session.allow([source]))}>
			{source.lasting ? 'Allow access' : 'Choose…'}
		</button>
	</div>
{/each}
{#if walk.change}
	<div class="notice row">
		<span class="grow" aria-live="polite">
			The disk has changed since this walk: {walk.change}.
		</span>
		<button onclick={() => session.refresh()}>Refresh</button>
	</div>
{/if}
<Problems sentences={walk.problems} />

<style>
	.row {
		padding-block: 3px;
	}
</style>
