<!-- Where the archive goes, how users reach it, and who signs it. -->
<script lang="ts">
	import { reopen } from '../../store';
	import { useCommands } from '../../ui/commands.svelte';
	import { pickFiles } from '../../ui/pick';
	import { archiveLine, DEFAULT_NAME, EXAMPLE_URL } from '../site/address';
	import CopyButton from './CopyButton.svelte';
	import { session } from './session.svelte';
	import Signing from './Signing.svelte';

	let { onchooseoutput }: { onchooseoutput: () => unknown } = $props();
	const { activity } = session;
	const { setup, output, address, checked } = $derived(session);
	const examplePath = $derived(`~/${output?.writable ? output.name : address.name}/`);

	async function chooseZip(): Promise<void> {
		const [zip] = await pickFiles(false);
		if (zip) await session.setOutput(zip);
	}

	// Emacs takes only an absolute name as a local archive, which `~/` is.
	const lines = $derived([
		['Line for the URL', archiveLine(address.name, address.url ?? EXAMPLE_URL)],
		['Line for the local folder', archiveLine(address.name, setup.path.trim() || examplePath)]
	]);

	useCommands(() => [{ title: 'Add to an earlier zip…', run: chooseZip }]);
</script>

{#snippet field(label: string, key: 'name' | 'url' | 'path', placeholder: string)}
	<label class="field">
		{label}
		<input
			{placeholder}
			spellcheck="false"
			value={setup[key]}
			oninput={(event) => session.change({ [key]: event.currentTarget.value })}
		/>
	</label>
{/snippet}

<div class="scroll">
	<div class="stack setup">
		<h2>Output</h2>
		<span>
			{#if !output}
				None chosen, so a build starts a new archive. Choose an earlier build to keep its releases.
			{:else if output.writable}
				Builds go into <strong>{output.name}/</strong>, and keep its earlier releases.
			{:else}
				A zip will hold all of <strong>{output.name}</strong>, and the new releases.
			{/if}
		</span>
		<div class="row">
			{#if !output && setup.output}
				{@const stored = setup.output}
				<button
					onclick={() => activity.attempt(async () => session.setOutput(await reopen(stored)))}
				>
					Use {stored.name}/ again
				</button>
			{/if}
			<button onclick={() => activity.attempt(onchooseoutput)}>Choose folder…</button>
			<button onclick={() => activity.attempt(chooseZip)}>Earlier zip…</button>
			{#if output}<button onclick={() => activity.attempt(() => session.setOutput(undefined))}>
					Use none
				</button>{/if}
		</div>

		<h2>Installing from it</h2>
		<div class="fields">
			{@render field('Archive name', 'name', checked?.last.name ?? DEFAULT_NAME)}
			{@render field('Archive URL', 'url', checked?.last.url ?? EXAMPLE_URL)}
			{@render field('Local folder path', 'path', examplePath)}
		</div>
		{#if address.fault}<span class="notice bad" role="alert">{address.fault}</span>{/if}
		<span>
			Users put one of these lines in their init file, after <code>(require 'package)</code>:
		</span>
		{#each lines as [label, line] (label)}
			<div class="line">
				<pre role="group" aria-label={label}>{line}</pre>
				<CopyButton label="Copy {label.toLowerCase()}" text={line} />
			</div>
		{/each}

		<h2>Signing</h2>
		<Signing />
	</div>
</div>

<style>
	.setup {
		max-width: 800px;
		gap: 8px;
		padding: 0 16px 24px;
		overflow-wrap: anywhere;
	}
	h2 {
		margin-top: 16px;
		padding-bottom: 2px;
		border-bottom: 1px solid var(--line);
	}
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
		gap: 8px;
	}
	.line {
		display: flex;
		align-items: start;
		gap: 6px;
	}
	pre {
		flex: 1;
		margin: 0;
		padding: 5px 8px;
		border-radius: var(--radius);
		background: var(--panel);
		white-space: pre-wrap;
	}
</style>
