<!-- The plan: every package with what a build would do to it, beside the chosen one's report. -->
<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { formatCount, plural } from '../../ui/format';
	import List from '../../ui/List.svelte';
	import Split from '../../ui/Split.svelte';
	import { some } from '../diagnostics';
	import { versionChange, type PackageReport, type Report } from '../report';
	import { STATUSES, tally, type Status } from '../status';
	import PackageDetails from './PackageDetails.svelte';
	import { session } from './session.svelte';
	import StatusBadge from './StatusBadge.svelte';

	let { report }: { report: Report } = $props();
	let list = $state<List<PackageReport>>();
	let filterBox = $state<HTMLInputElement>();
	let filter = $state('');
	let wanted = $state<Status>();

	const counts = $derived(tally(report.packages));
	const only = $derived(counts.find(([status]) => status === wanted)?.[0]);
	const shown = $derived(
		report.packages.filter(
			({ name, summary, status }) =>
				(!only || status === only) &&
				`${name} ${summary}`.toLowerCase().includes(filter.trim().toLowerCase())
		)
	);
	/** Two packages may claim one name, so the row itself is kept as well. */
	let picked = $state.raw<PackageReport>();
	const current = $derived(
		shown.find((item) => item === picked && item.name === session.selected) ??
			shown.find(({ name }) => name === session.selected) ??
			shown.find(({ status }) => status === 'failed') ??
			shown.at(0)
	);
	const index = $derived(current ? shown.indexOf(current) : -1);

	function select(item: PackageReport | undefined): void {
		if (item) [picked, session.selected] = [item, item.name];
	}

	function nextProblem(): void {
		const after = [...shown.slice(index + 1), ...shown];
		select(after.find(({ diagnostics }) => diagnostics.length > 0));
	}

	function jump(name: string): void {
		[filter, wanted, session.selected] = ['', undefined, name];
	}

	// The package on show stays so when a check changes the order of things.
	$effect(() => {
		if (!session.selected) select(current);
	});

	useCommands(() => [
		{ title: 'Next package', keys: ['n'], run: () => select(shown[index + 1]) },
		{ title: 'Previous package', keys: ['p'], run: () => select(shown[index - 1]) },
		{ title: 'Next package with a problem', keys: ['e', 'M-g n'], run: nextProblem },
		{ title: 'Filter packages', keys: ['/', 'C-s'], run: () => filterBox?.select() }
	]);
</script>

<Split share={36}>
	{#snippet first()}
		<div class="head row">
			<input
				type="search"
				aria-label="Filter packages"
				placeholder="Filter packages"
				bind:this={filterBox}
				bind:value={filter}
				onkeydown={(event) => list?.press(event)}
			/>
			<div class="row" role="group" aria-label="Plan">
				<span class="muted">Plan</span>
				{#each counts as [status, count] (status)}
					<button
						class="quiet"
						aria-pressed={only === status}
						onclick={() => (wanted = only === status ? undefined : status)}
					>
						<strong>{formatCount(count)}</strong>
						{STATUSES[status]}
					</button>
				{/each}
			</div>
		</div>
		<List
			bind:this={list}
			label="Packages"
			items={shown}
			bind:selected={() => index, (next) => select(shown[next])}
		>
			{#snippet row(item)}
				{@const warnings = item.diagnostics.filter((d) => d.severity === 'warning').length}
				<span class="ellipsis name">{item.name}</span>
				<span class="muted ellipsis grow">{versionChange(item)}</span>
				{#if warnings > 0}<span class="warnings">{plural(warnings, 'warning')}</span>{/if}
				<StatusBadge status={item.status} />
			{/snippet}
		</List>
		{#if !session.output}
			<p class="muted hint">
				This plan is for a new archive. To add to one, choose it with “Output folder…” or drop its
				zip here.
			</p>
		{:else if report.kept.length > 0}
			<p class="muted">Not in this source, and still listed: {some(report.kept)}.</p>
		{/if}
	{/snippet}
	{#snippet second()}
		{#if current}
			{#key current.name}
				<PackageDetails item={current} packages={report.packages} onjump={jump} />
			{/key}
		{:else}
			<p class="muted">No package matches.</p>
		{/if}
	{/snippet}
</Split>

<style>
	.head {
		padding: 6px 10px;
		border-bottom: 1px solid var(--line);
	}
	input {
		width: 100%;
	}
	[role='group'] {
		--control: 24px;
		gap: 2px;
	}
	[role='group'] > span {
		margin-right: 4px;
	}
	.name {
		font-weight: 500;
	}
	.warnings {
		color: var(--amber);
		font-size: 11px;
	}
	p {
		margin: 0;
		padding: 6px 10px;
		font-size: 12px;
	}
	@media (width < 760px) {
		.hint {
			display: none;
		}
	}
</style>
