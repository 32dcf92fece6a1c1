<!-- How many of the shown bugs have each severity and age. A bar narrows to its bugs. -->
<script lang="ts">
	import { formatCount } from '../../ui/format';
	import { WORDS } from '../ports';
	import { AGES, countBy } from '../table';
	import type { Session } from './session.svelte';

	const AGE_LABELS: Record<string, string> = {
		week: '< week',
		month: '< month',
		year: '< year',
		'5years': '< 5 years'
	};

	let { session }: { session: Session } = $props();
	const { listing } = $derived(session);
	const charts = $derived({
		severity: countBy(
			listing.narrowed,
			WORDS[session.port.flavour].severities,
			({ bug }) => bug.severity
		),
		age: countBy(listing.narrowed, Object.keys(AGES), ({ age }) => age)
	});
</script>

<div class="charts">
	{#each Object.entries(charts) as [kind, counts] (kind)}
		{@const most = counts.reduce((most, [, count]) => Math.max(most, count), 1)}
		<div role="group" aria-label="Bugs by {kind}" style:flex-grow={counts.length}>
			{#each counts as [value, count] (value)}
				{@const label = (kind === 'age' && AGE_LABELS[value]) || value}
				<button
					class="quiet"
					data-severity={kind === 'severity' ? value : undefined}
					aria-label="{label}: {count}"
					aria-pressed={listing.view.narrow.split(' ').includes(`${kind}:${value}`)}
					onclick={() => listing.toggleFacet(kind, value)}
				>
					<b>{formatCount(count)}</b>
					<span class="bar" style:height="{count && 2 + (18 * count) / most}px"></span>
					<span class="label ellipsis">{label}</span>
				</button>
			{/each}
		</div>
	{/each}
</div>

<style>
	.charts {
		display: flex;
		flex: none;
		flex-wrap: wrap;
		gap: 0 12px;
		padding: 2px 8px;
		border-bottom: 1px solid var(--line);
	}
	[role='group'] {
		display: flex;
		flex: 1 1 auto;
		min-width: 0;
		max-width: 480px;
		color: var(--blue);
	}
	button {
		display: flex;
		flex: 1 1 auto;
		flex-direction: column;
		justify-content: end;
		height: 54px;
		padding: 0 2px;
		font-size: 11px;
		line-height: 15px;
	}
	button[aria-pressed='true'] {
		background: var(--selected);
	}
	b {
		font-weight: 500;
	}
	.bar {
		width: 26px;
		margin: 0 auto;
		border-radius: 2px 2px 0 0;
		background: currentColor;
		opacity: 0.55;
	}
	.label {
		width: 100%;
		border-top: 1px solid var(--line);
		color: var(--muted);
	}
</style>
