<script lang="ts">
	import { byCodePoint } from '../../files';
	import { formatBytes, formatCount } from '../../ui/format';
	import type { PackageReport } from '../report';

	/** Rows shown at first. */
	const ROWS = 200;

	let { item }: { item: PackageReport } = $props();
	let most = $state(ROWS);
	const shipped = $derived(
		item.files.map(({ path, size, generated }) => ({
			path,
			note: `${generated ? 'generated · ' : ''}${formatBytes(size)}`
		}))
	);
	const leftOut = $derived(
		item.leftOut
			.map(({ path, reason }) => ({ path, note: reason }))
			.sort((a, b) => byCodePoint(a.path, b.path))
	);
</script>

{#snippet files(title: string, rows: { path: string; note: string }[])}
	<h3>{title} <span class="badge">{formatCount(rows.length)}</span></h3>
	<ul aria-label={title}>
		{#each rows.slice(0, most) as row (row)}
			<li><span class="mono grow">{row.path}</span> <span class="muted">{row.note}</span></li>
		{/each}
	</ul>
	{#if rows.length > most}
		<div><button onclick={() => (most *= 5)}>Show more</button></div>
	{/if}
{/snippet}

{@render files('Files that ship', shipped)}
{#if leftOut.length > 0}{@render files('Left out', leftOut)}{/if}
<small class="muted">
	Browsers do not see symbolic links. If the package has any, build it with the command.
</small>

<style>
	ul {
		max-width: 640px;
		margin: 0;
		padding: 0;
	}
	li {
		display: flex;
		gap: 12px;
		font-variant-numeric: tabular-nums;
	}
	li:hover {
		background: var(--hover);
	}
</style>
