<script lang="ts">
	import { useCommands } from '$lib/ui/commands.svelte';
	import ToolPage from '$lib/ui/ToolPage.svelte';
	import { onMount } from 'svelte';
	import { fileCommands, type DialogName } from './commands';
	import AskDialog from './dialogs/AskDialog.svelte';
	import BatchDialog from './dialogs/BatchDialog.svelte';
	import CompareDialog from './dialogs/CompareDialog.svelte';
	import FolderDialog from './dialogs/FolderDialog.svelte';
	import HighlightDialog from './dialogs/HighlightDialog.svelte';
	import MarksDialog from './dialogs/MarksDialog.svelte';
	import { Drafts, UrlDialog } from './file';
	import FileBar from './FileBar.svelte';
	import Modeline from './Modeline.svelte';
	import './paint.css';
	import TabBody from './TabBody.svelte';
	import { viewer } from './viewer.svelte';

	const { activity } = viewer;
	let page: ToolPage;
	let dialog = $state<DialogName>();

	const show = (name: DialogName): void => void (dialog = name);
	const onclose = (): void => (dialog = undefined);

	onMount(() => void activity.attempt(() => viewer.start()));
	useCommands(() => [
		{ title: 'Open URL…', run: () => show('url') },
		...(viewer.tab && !viewer.compared ? fileCommands(viewer.tab, show) : [])
	]);
</script>

<ToolPage
	bind:this={page}
	tool="view"
	{activity}
	empty={!viewer.tab}
	onopen={(entries, params) => viewer.open(entries, params)}
	onexample={() => viewer.openExample()}
>
	{#each viewer.tab ? [viewer.tab] : [] as tab (tab)}
		<FileBar {tab} {show} onopen={() => page.pick()} />
		{#if viewer.compared}
			{#await import('./compare/ComparePane.svelte') then { default: ComparePane }}
				<ComparePane
					left={tab.file}
					right={viewer.compared.file}
					{activity}
					onclose={() => (viewer.compared = undefined)}
				/>
			{/await}
		{:else}
			<TabBody {tab} {activity} />
		{/if}
	{/each}
	{#snippet welcome()}
		<div><button onclick={() => show('url')}>Open URL…</button></div>
		<Drafts onopen={(file) => viewer.add(file)} />
	{/snippet}
	{#snippet modeline()}
		{#if viewer.tab && !viewer.compared}<Modeline tab={viewer.tab} {activity} {show} />{/if}
	{/snippet}
</ToolPage>

{#if viewer.folder}
	<FolderDialog folder={viewer.folder} />
{:else if viewer.undecided.length > 0}
	<AskDialog />
{:else if dialog === 'url'}
	<UrlDialog onopen={(file) => viewer.add(file)} {onclose} />
{:else if viewer.tab && dialog}
	{@const Shown = {
		batches: BatchDialog,
		compare: CompareDialog,
		highlights: HighlightDialog,
		marks: MarksDialog
	}[dialog]}
	<Shown tab={viewer.tab} {onclose} />
{/if}
