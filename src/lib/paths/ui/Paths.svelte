<script lang="ts">
	import { onMount } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { formatCount } from '../../ui/format';
	import Split from '../../ui/Split.svelte';
	import ToolPage from '../../ui/ToolPage.svelte';
	import { exampleFolders } from './example';
	import Named from './Named.svelte';
	import { session } from './session.svelte';
	import Sidebar from './Sidebar.svelte';
	import Work from './Work.svelte';

	const { activity, definition, library } = session;
	const empty = $derived(definition.members.length === 0);
	let page = $state<ToolPage>();

	async function example(): Promise<void> {
		await session.load();
		await session.clear();
		await session.open(exampleFolders(), new URLSearchParams());
	}

	onMount(() => void session.load());

	useCommands(() =>
		library.named.map(([name, path]) => ({
			title: `Open the path ${name}`,
			run: () => session.openStored(name, path)
		}))
	);
</script>

<ToolPage
	bind:this={page}
	tool="paths"
	{activity}
	{empty}
	onopen={(entries, params) => session.open(entries, params)}
	onexample={example}
>
	<Split share={25}>
		{#snippet first()}<Sidebar onpick={() => page?.pick()} />{/snippet}
		{#snippet second()}<Work />{/snippet}
	</Split>
	{#snippet welcome()}
		{#if library.named.length > 0}
			<h2>Named paths</h2>
			<Named />
		{/if}
	{/snippet}
	{#snippet modeline()}
		{@const { position, found, complete } = session.walk}
		{@const { watching } = session.watcher}
		{#if !empty}
			{#if watching === false}
				<span
					class="muted"
					title="The browser does not report changes here. Reset, or add the folder again."
				>
					Not watching the disk
				</span>
			{:else if watching}<span class="muted">Watching the disk</span>{/if}
			<span title="The iterator's position, of the directories in its cache">
				{formatCount(position)} of {formatCount(found.outline.rows.length)}{complete ? '' : '+'}
			</span>
		{/if}
	{/snippet}
</ToolPage>
