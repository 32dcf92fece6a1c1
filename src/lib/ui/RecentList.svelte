<script lang="ts">
	import { formatAge } from './format';
	import { workspace, type RecentItem } from './workspace.svelte';

	interface Props {
		items: RecentItem[];
		onchoose: (item: RecentItem) => void;
	}

	const SHOWN = 8;

	let { items, onchoose }: Props = $props();
</script>

{#if items.length > 0}
	<section aria-label="Recent">
		<h2 class="muted">Recent</h2>
		{#each items.slice(0, SHOWN) as item (item.id)}
			{@const name = item.entry.name + (item.entry.kind === 'file' ? '' : '/')}
			<div>
				<button class="quiet mono grow ellipsis" onclick={() => onchoose(item)}>{name}</button>
				<span class="muted">{formatAge(item.opened)}</span>
				<button class="quiet" aria-label="Forget {name}" onclick={() => workspace.forget(item)}>
					×
				</button>
			</div>
		{/each}
	</section>
{/if}

<style>
	div {
		display: flex;
		align-items: center;
		gap: 6px;
		margin: 0 -8px;
	}
	.grow {
		text-align: left;
	}
</style>
