<!-- The saved paths, to open or delete. -->
<script lang="ts">
	import { session } from './session.svelte';

	const { library, activity } = session;
	/** The name whose delete button was pressed once. */
	let doomed = $state<string>();
</script>

<ul aria-label="Named paths">
	{#each library.named as [name, path] (name)}
		<li>
			<button
				class="quiet grow ellipsis"
				aria-current={name === library.name}
				onclick={() => activity.attempt(() => session.openStored(name, path))}
			>
				{name}
				<span class="muted mono">
					{path.folders.map(({ entry }) => `${entry.name}/`).join(' ')}
				</span>
			</button>
			<button
				class="quiet"
				aria-label={doomed === name ? `Delete ${name} for good` : `Delete ${name}`}
				onclick={() => (doomed === name ? library.delete(name) : (doomed = name))}
				onblur={() => (doomed = undefined)}
			>
				{doomed === name ? 'Delete' : '×'}
			</button>
		</li>
	{/each}
</ul>

<style>
	ul {
		margin: 0 0 0 -7px;
		padding: 0;
	}
	li {
		display: flex;
	}
	.grow {
		text-align: left;
	}
	[aria-current='true'] {
		background: var(--selected);
	}
</style>
