<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { formatAge, formatCount } from '../../ui/format';
	import List from '../../ui/List.svelte';
	import { formatQuery } from '../query';
	import BugRow from './BugRow.svelte';
	import Chart from './Chart.svelte';
	import { COLUMNS, exportCsv, tableCommands } from './commands';
	import type { Column } from '../table';
	import type { Session } from './session.svelte';

	let { session }: { session: Session } = $props();
	const { listing, activity, reading } = $derived(session);
	const { view } = $derived(listing);
	const news = $derived(listing.rows.filter(({ news }) => news).length);
	const earlier = $derived(
		listing.shown && listing.shown.link !== session.linkTo() && listing.shown
	);
	let narrow: HTMLInputElement;
	let table: HTMLElement;

	const focusList = (): void => table.querySelector<HTMLElement>('[role=listbox]')?.focus();

	useCommands(() => [
		{ title: 'Narrow', keys: ['/'], run: () => narrow.focus() },
		...tableCommands(session)
	]);
	$effect(() => {
		if (listing.rows.length > 0 && !reading.opened && document.activeElement === document.body)
			focusList();
	});
</script>

<div class="table pane" bind:this={table}>
	<div class="toolbar">
		<input
			bind:this={narrow}
			bind:value={view.narrow}
			type="search"
			aria-label="Narrow"
			placeholder="Narrow the list"
			title="word, -word, tag:patch, severity:minor, state:open, local:starred"
			onkeydown={(event) => {
				if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
				event.preventDefault();
				focusList();
			}}
		/>
		{#if news > 0}
			<button
				aria-pressed={view.narrow.includes('is:news')}
				onclick={() => listing.toggleFacet('is', 'news')}
			>
				{formatCount(news)} new
			</button>
		{/if}
		<label><input type="checkbox" bind:checked={view.hideDone} />Hide done</label>
		<label><input type="checkbox" bind:checked={view.fold} />Fold merged</label>
		<button disabled={!listing.current} onclick={() => session.compose('control')}>Triage…</button>
		<button disabled={!listing.current} onclick={() => exportCsv(session)}>Export CSV</button>
	</div>
	{#if earlier && !activity.busy}
		<p class="notice">These are the bugs of <code>{formatQuery(earlier.query)}</code>.</p>
	{:else if listing.cached && !activity.busy}
		<p class="notice">From the cache, fetched {formatAge(listing.cached)}.</p>
	{/if}
	{#if listing.rows.length > 0 && session.connection.settings.value.chart}<Chart {session} />{/if}
	<div class="head">
		{#each Object.entries(COLUMNS) as [column, title] (column)}
			{@const sorted = view.sort === column}
			<button
				class="quiet muted"
				data-column={column}
				aria-label="Sort by {title.toLowerCase()}"
				aria-pressed={sorted}
				onclick={() => listing.sortBy(column as Column)}
			>
				{title}{sorted ? (view.descending ? ' ↓' : ' ↑') : ''}
			</button>
		{/each}
	</div>
	{#if listing.lines.length > 0}
		<List
			label="Bugs"
			items={listing.lines}
			bind:selected={listing.index}
			onchoose={({ row }) => session.open(row.bug.id)}
		>
			{#snippet row(line)}
				{@const { id } = line.row.bug}
				<BugRow {line} marks={session.notes.marks.get(id)} marked={listing.marked.has(id)} />
			{/snippet}
		</List>
	{:else if listing.shown && !activity.busy}
		<p class="none muted">
			{listing.rows.length > 0 ? 'The narrowing leaves no bugs.' : 'No bugs match this query.'}
		</p>
	{/if}
</div>

<style>
	.table {
		container-type: inline-size;
	}
	.toolbar {
		background: none;
	}
	[type='search'] {
		flex: 1 1 120px;
	}
	.head {
		display: flex;
		gap: 8px;
		padding: 0 10px 0 32px;
		border-bottom: 1px solid var(--line);
		/* As much room for a scroll bar as the list has. */
		overflow: hidden;
		flex: none;
		scrollbar-gutter: stable;
	}
	.head button {
		min-height: 24px;
		padding: 0;
		background: none;
		font-size: 12px;
		text-align: left;
	}
	.head [aria-pressed='true'] {
		color: var(--text);
	}
	.none {
		padding: 24px;
		text-align: center;
	}
	.table :global {
		[role='listbox'] {
			scrollbar-gutter: stable;
		}
		[data-column] {
			flex: 0 0 var(--width, 68px);
			min-width: 0;
			overflow: hidden;
			text-overflow: ellipsis;
		}
		[data-column='id'] {
			--width: 56px;
		}
		[data-column='package'],
		[data-column='reporter'] {
			--width: 128px;
		}
		[data-column='modified'] {
			--width: 80px;
		}
		[data-column='title'] {
			flex: 1;
		}
		@container (width < 920px) {
			[data-column='reporter'],
			[data-column='modified'] {
				display: none;
			}
		}
		@container (width < 720px) {
			[data-column='package'] {
				display: none;
			}
		}
		@container (width < 480px) {
			[data-column='severity'] {
				display: none;
			}
			[role='listbox'] [role='option'] {
				padding-block: 4px;
				line-height: 1.3;
			}
			[data-column='title'] bdi {
				white-space: normal;
			}
		}
	}
</style>
