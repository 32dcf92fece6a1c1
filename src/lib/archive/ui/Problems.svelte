<script lang="ts">
	import { goto } from '$app/navigation';
	import { useCommands } from '../../ui/commands.svelte';
	import { placeText, type Diagnostic } from '../diagnostics';
	import { linkFor, sendFiles } from './handover';
	import { session } from './session.svelte';

	let { name, diagnostics }: { name: string; diagnostics: Diagnostic[] } = $props();
	const first = $derived(diagnostics.find(({ line }) => line));

	const linkOf = ({ file, line = 1 }: Diagnostic) => linkFor('view', [file], { line });

	function visit(diagnostic: Diagnostic): Promise<void> {
		const { file, line = 1 } = diagnostic;
		const link = linkOf(diagnostic);
		return link ? goto(link) : sendFiles('view', name, [file], { line });
	}

	useCommands(() => [
		{ title: 'Open its first problem', keys: ['v'], enabled: !!first, run: () => visit(first!) }
	]);
</script>

{#if diagnostics.length === 0}
	<span class="muted">None found.</span>
{:else}
	<ul class="stack" aria-label="Problems">
		{#each diagnostics as diagnostic (diagnostic)}
			{@const { severity, message, remedy, line, excerpt } = diagnostic}
			{@const href = linkOf(diagnostic)}
			<li class={severity}>
				<span class="severity">{severity}</span>
				{#if !line}
					<span class="mono">{placeText(diagnostic)}</span>
				{:else if href}
					<a class="mono" {href}>{placeText(diagnostic)}</a>
				{:else}
					<button class="mono" onclick={() => session.activity.attempt(() => visit(diagnostic))}>
						{placeText(diagnostic)}
					</button>
				{/if}
				<div>{message}</div>
				{#if excerpt?.trim()}<pre>{excerpt}</pre>{/if}
				<div class="muted">{remedy}</div>
			</li>
		{/each}
	</ul>
{/if}

<style>
	ul {
		margin: 0;
		padding: 0;
		list-style: none;
	}
	li {
		--tone: var(--amber);
		padding-left: 10px;
		border-left: 3px solid var(--tone);
	}
	.error {
		--tone: var(--red);
	}
	.severity {
		margin-right: 4px;
		color: var(--tone);
		font-weight: 600;
	}
	button {
		min-height: 0;
		padding: 0;
		border: 0;
		background: none;
		color: var(--accent);
		text-align: left;
		text-decoration: underline;
		white-space: normal;
	}
	pre {
		margin: 3px 0;
		padding: 2px 8px;
		border-radius: var(--radius);
		background: var(--panel);
		white-space: pre-wrap;
	}
</style>
