<script lang="ts">
	import { plural } from '../../../ui/format';
	import { compareEnvironments } from '../../changes';
	import type { Report } from '../../inspector';
	import type { Result } from '../../types';
	import { useSession } from '../session.svelte';
	import Value from '../Value.svelte';
	import { fileText } from '../words';

	interface Props {
		report: Report;
		result: Result;
	}

	let { report, result }: Props = $props();
	const session = useSession();
	let typed = $state(session.otherFile ?? '');
	const other = $derived(session.other);

	/** After a failure a file keeps the base environment. */
	const variablesOf = ({ status, variables }: Result) =>
		status === 'failed' ? report.base : variables;
	const rows = $derived(
		compareEnvironments(variablesOf(result), variablesOf(other?.result ?? result)).filter(
			({ kind }) => kind !== 'same'
		)
	);

	function submit(event: SubmitEvent): void {
		event.preventDefault();
		session.otherFile = typed;
		void session.run();
	}
</script>

{#snippet heading({ file, script, result }: Report)}
	<th class="value">
		{fileText(file)} ({script ?? 'no script'}{result?.status === 'complete'
			? ''
			: `, ${result?.status}`})
	</th>
{/snippet}

<form class="toolbar plain" onsubmit={submit}>
	<input
		class="grow mono"
		aria-label="Compare with"
		placeholder="Another path, or none for the folder"
		spellcheck="false"
		autocapitalize="off"
		bind:value={typed}
	/>
	<button>Compare</button>
</form>
<div class="scroll" role="tabpanel" aria-label="Compare" tabindex="0">
	{#if !other}
		<p class="note">Each file has its own environment. Name another to see what differs.</p>
	{:else if !other.result}
		<p class="note">
			{other.script} is new or has changed.
			<button onclick={() => session.trust(other)}>Trust the other script</button>
		</p>
	{:else}
		<table>
			<thead><tr><th>Name</th>{@render heading(report)}{@render heading(other)}</tr></thead>
			<tbody>
				{#each rows as { name, before, after } (name)}
					<tr>
						<th class="mono value" scope="row">{name}</th>
						<td><Value {name} value={before} /></td>
						<td><Value {name} value={after} /></td>
					</tr>
				{/each}
			</tbody>
		</table>
		<p class="note">{plural(rows.length, 'difference')}</p>
	{/if}
</div>

<style>
	table {
		table-layout: fixed;
	}
	th:first-child {
		width: 24%;
	}
</style>
