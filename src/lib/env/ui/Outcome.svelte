<!-- Which script applies, how it went, and the result. -->
<script lang="ts">
	import Tabs from '../../ui/Tabs.svelte';
	import { importKey } from '../kinds';
	import PlaceLink from './PlaceLink.svelte';
	import Problems from './Problems.svelte';
	import { useSession } from './session.svelte';
	import Compare from './tabs/Compare.svelte';
	import Dialects from './tabs/Dialects.svelte';
	import Messages from './tabs/Messages.svelte';
	import PathList from './tabs/PathList.svelte';
	import Prompt from './tabs/Prompt.svelte';
	import Variables from './tabs/Variables.svelte';
	import { fileText } from './words';

	const TONES = { complete: 'good', incomplete: 'warn', failed: 'bad' };

	const session = useSession();
	const project = session.project!;
	const report = $derived(session.report);
	const result = $derived(report?.result);
	const tabs = $derived([
		{ id: 'variables', title: 'Variables' },
		{ id: 'path', title: 'PATH' },
		{ id: 'messages', title: 'Messages', count: result?.messages.match(/.+/g)?.length },
		{
			id: 'dialects',
			title: 'Dialects',
			count: report?.dialects.flatMap(({ rows }) => rows).length
		},
		{ id: 'compare', title: 'Compare' },
		{ id: 'prompt', title: 'Prompt' }
	] as const);

	function forgetImport(): void {
		const key = importKey(report!.script, report!.hash);
		project.imports = Object.fromEntries(
			Object.entries(project.imports).filter(([k]) => k !== key)
		);
	}
</script>

<section class="pane" aria-label="Environment">
	{#if report}
		<div class="toolbar plain">
			{#if result}<span class="badge {TONES[result.status]}">{result.status}</span>{/if}
			<span class="grow head">
				{#if !report.script}
					No {report.names.join(' or ') || 'script'} governs <b>{fileText(report.file)}</b>. Folders
					above
					{project.folder.name}/ are out of sight.
				{:else if report.script === report.file}
					The environment of <b>{report.script}</b>
				{:else}
					<b>{report.script}</b> governs <b>{fileText(report.file)}</b>
				{/if}
				{#if report.setAt}(as set at <PlaceLink place={report.setAt} />){/if}
			</span>
			{#if report.imported}
				<span class="badge">imported</span>
				<button onclick={() => session.run(forgetImport)}>Forget the import</button>
			{/if}
			{#each report.setAt ? [] : report.otherNames as names (names)}
				<button onclick={() => session.run(() => project.change({ names }))}>Use {names}</button>
			{/each}
		</div>
		<Problems />
		{#if result}
			<Tabs label="Result" {tabs} bind:value={session.tab} />
			{#if session.tab === 'variables'}<Variables {report} {result} />
			{:else if session.tab === 'path'}<PathList {report} />
			{:else if session.tab === 'messages'}<Messages {report} {result} />
			{:else if session.tab === 'dialects'}<Dialects {report} />
			{:else if session.tab === 'compare'}<Compare {report} {result} />
			{:else}<Prompt />{/if}
		{:else}
			<div class="stack asking">
				<h2>This script is new or has changed, and has not run</h2>
				<span>
					It runs in a shell inside this page, which reads only the open folder, writes only to
					memory and has no network. Your choice holds until its content changes.
				</span>
				<div class="row">
					<button class="primary" onclick={() => session.trust(report)}>Trust</button>
					<button onclick={() => (session.dialog = 'import')}>Import real output…</button>
				</div>
			</div>
		{/if}
	{/if}
</section>

<style>
	.head {
		flex-basis: 200px;
		overflow-wrap: anywhere;
	}
	b {
		font-weight: 600;
	}
	.asking {
		max-width: 480px;
		margin: 10px;
		padding: 14px;
		border: 1px solid var(--line);
		border-radius: var(--radius);
		background: var(--panel);
	}
</style>
