<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { presets, type Seen } from '../complete';
	import { EXAMPLE_PORT } from '../ports';
	import { formatQuery } from '../query';
	import QueryForm from './QueryForm.svelte';
	import QueryLine from './QueryLine.svelte';
	import type { Session } from './session.svelte';

	let { session }: { session: Session } = $props();
	const { activity, connection, listing, notes } = $derived(session);
	let line: QueryLine;
	let form = $state(false);

	function seen(): Seen {
		const packages = [...new Set(listing.rows.flatMap(({ bug }) => bug.packages))];
		const local = [...notes.marks.values()].flatMap(({ tags }) => tags);
		return { package: packages, affects: packages, local };
	}

	useCommands(() => [
		{ title: 'Edit the query', keys: ['f', 'C-s'], run: () => line.focus() },
		{ title: 'Hide or show the query form', keys: ['F'], run: () => (form = !form) }
	]);
</script>

<form
	role="search"
	aria-label="Bugs"
	onsubmit={(event) => {
		event.preventDefault();
		// The table takes the focus when it is free, so that its keys work at once.
		(document.activeElement as HTMLElement).blur();
		void session.submit().then(() => activity.error && line.focus());
	}}
>
	<div class="row">
		<select
			aria-label="Port"
			value={session.port.name}
			onchange={({ currentTarget }) => session.choosePort(currentTarget.value)}
		>
			{#each connection.ports as { name } (name)}<option>{name}</option>{/each}
			{#if session.port === EXAMPLE_PORT}<option value={EXAMPLE_PORT.name}>example</option>{/if}
		</select>
		<QueryLine bind:this={line} bind:value={session.line} port={session.port} {seen} />
		<button class="primary">Search</button>
		<button type="button" aria-pressed={form} onclick={() => (form = !form)}>Form</button>
	</div>
	{#if form}<QueryForm bind:line={session.line} port={session.port} />{/if}
	<div class="row shortcuts">
		{#each presets(session.port, session.query) as [name, query] (name)}
			<button
				type="button"
				class="quiet"
				title={formatQuery(query)}
				onclick={() => activity.attempt(() => session.run(query))}
			>
				{name}
			</button>
		{/each}
		{#each notes.queries as [name, { link }] (name)}
			<span class="saved">
				<a href={link}>{name}</a>
				<button
					type="button"
					class="quiet"
					aria-label="Forget {name}"
					onclick={() => notes.saveQuery(name)}
				>
					×
				</button>
			</span>
		{/each}
		<span class="grow"></span>
		<button
			type="button"
			class="quiet"
			disabled={!session.hasQuery}
			onclick={() => (session.dialog = 'save')}
		>
			Save query…
		</button>
		<button type="button" class="quiet" onclick={() => session.compose('report')}>
			Report a bug…
		</button>
		<button type="button" class="quiet" onclick={() => (session.dialog = 'settings')}>
			Settings
		</button>
	</div>
</form>

<style>
	form {
		display: grid;
		grid-template-columns: minmax(0, 1fr);
		gap: 4px;
		padding: 6px 10px 3px;
		border-bottom: 1px solid var(--line);
		background: var(--panel);
	}
	.row {
		flex-wrap: nowrap;
	}
	select {
		flex: none;
		max-width: 25vw;
	}
	.shortcuts {
		--control: 24px;
		flex-wrap: wrap;
		gap: 0 2px;
		font-size: 12px;
		white-space: nowrap;
	}
	.saved {
		margin-left: 8px;
	}
</style>
