<script lang="ts">
	import { formatCount } from '../../../ui/format';
	import { compareEnvironments } from '../../changes';
	import type { Report } from '../../inspector';
	import { SHELL_OWN } from '../../kinds';
	import type { Result } from '../../types';
	import VariableRow, { type Row } from './VariableRow.svelte';

	interface Props {
		report: Report;
		result: Result;
	}

	const PAGE = 300;

	let { report, result }: Props = $props();
	let filter = $state('');
	let all = $state(false);
	let limit = $state(PAGE);

	const rows = $derived.by(() => {
		const changes: Row[] = compareEnvironments(report.base, result.variables);
		const listed = new Set([...SHELL_OWN, ...changes.map(({ name }) => name)]);
		// A name in capitals was most likely meant to be exported.
		const unexported = Object.entries(result.history).flatMap(([name, steps]): Row[] => {
			const { value, exported } = steps.at(-1)!;
			const meant = /^(?!IFS$|OPT(IND|ARG)$|BASH_|REPLY$)[A-Z][A-Z\d_]+$/.test(name);
			const lost = meant && !exported && value !== undefined && !listed.has(name);
			return lost ? [{ name, kind: 'not exported', after: value }] : [];
		});
		const wanted = filter.trim().toLowerCase();
		return [...changes, ...unexported].filter(({ name, kind }) =>
			wanted ? name.toLowerCase().includes(wanted) : all || kind !== 'same'
		);
	});
</script>

{#if result.status === 'failed'}
	<p class="note">A script that fails gives no environment: the file keeps the base one.</p>
{:else}
	<div class="toolbar plain">
		<input
			class="grow"
			type="search"
			aria-label="Filter"
			placeholder="Filter by name"
			bind:value={filter}
		/>
		<label><input type="checkbox" bind:checked={all} /> Unchanged too</label>
	</div>
	<div class="scroll" role="tabpanel" aria-label="Variables" tabindex="0">
		{#if rows.length === 0}
			<p class="note">
				{filter ? 'No name matches.' : 'Nothing differs from the base environment.'}
			</p>
		{/if}
		<ul>
			{#each rows.slice(0, limit) as row (row.name)}
				<VariableRow
					{row}
					steps={Object.hasOwn(result.history, row.name) ? result.history[row.name] : []}
				/>
			{/each}
		</ul>
		{#if rows.length > limit}
			<p class="note">
				<button onclick={() => (limit += PAGE)}>Show more of {formatCount(rows.length)}</button>
			</p>
		{/if}
	</div>
{/if}

<style>
	ul {
		margin: 0;
		padding: 0;
		container-type: inline-size;
	}
</style>
