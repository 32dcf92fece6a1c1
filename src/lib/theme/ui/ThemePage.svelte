<script lang="ts">
	import { afterNavigate, replaceState } from '$app/navigation';
	import { onMount } from 'svelte';
	import type { Entry } from '../../files';
	import { useCommands } from '../../ui/commands.svelte';
	import ToolPage from '../../ui/ToolPage.svelte';
	import { loadCatalogue } from '../catalogue';
	import { isShareLink } from '../share';
	import { STARTERS } from '../starters';
	import { slowWorker, worker } from './buffer.svelte';
	import OpenDialog from './OpenDialog.svelte';
	import { openEntries, openStarter, openText, reopenLast } from './opening';
	import PasteForm from './PasteForm.svelte';
	import QuestionDialog from './QuestionDialog.svelte';
	import { revert } from './saving';
	import { settings } from './settings';
	import Shelf from './Shelf.svelte';
	import { Studio } from './studio.svelte';
	import Workbench from './Workbench.svelte';

	const studio = new Studio();
	let page: ToolPage;
	let choosing = $state(false);

	/** Once a link has been opened, a reload is to bring back the edited copy and not the link. */
	function dropLink(opened: boolean): void {
		if (opened && (location.search || location.hash)) replaceState(location.pathname, {});
	}

	async function onopen(entries: Entry[], params: URLSearchParams): Promise<void> {
		choosing = false;
		dropLink(await openEntries(studio, entries, params.get('file')));
	}

	async function openHash(): Promise<void> {
		if (isShareLink(location.hash)) dropLink(await openText(studio, location.hash));
	}

	function onpaste(event: ClipboardEvent): void {
		const text = event.clipboardData?.getData('text/plain');
		const inField = (event.target as Element).matches('input, textarea');
		if (text && !studio.buffer && !inField) void openText(studio, text);
	}

	afterNavigate(() => {
		if (isShareLink(location.hash)) void openHash();
		else if (!new URLSearchParams(location.search).has('file')) void reopenLast(studio);
	});

	onMount(() => {
		void settings.load();
		// Only a head start, which compiles the evaluator. Opening a theme reports any failure.
		const [{ path, source }] = STARTERS;
		worker.call((api) => api.loadTheme(new Map([[path, source]]), path)).catch(() => {});
		loadCatalogue().catch(() => {});
		return () => [worker, slowWorker].forEach((client) => client.stop());
	});

	useCommands(() => [
		{
			title: 'Open from the library, text or a link…',
			keys: ['M-o'],
			run: () => (choosing = true)
		},
		{ title: 'Close theme', enabled: !!studio.buffer, run: () => studio.close() }
	]);
</script>

<svelte:window
	onhashchange={openHash}
	{onpaste}
	onfocus={() => revert(studio).catch((error) => studio.activity.fail(error))}
/>

<ToolPage
	bind:this={page}
	tool="theme"
	activity={studio.activity}
	empty={!studio.buffer}
	{onopen}
	onexample={() => openStarter(studio)}
>
	{#if studio.buffer}
		<Workbench {studio} buffer={studio.buffer} onchoose={() => (choosing = true)} />
	{/if}
	{#snippet welcome()}
		<PasteForm onsubmit={(text) => openText(studio, text)} />
		<Shelf {studio} />
	{/snippet}
</ToolPage>

{#if choosing}
	<OpenDialog {studio} onpick={(kind) => page.pick(kind)} onclose={() => (choosing = false)} />
{/if}
{#if studio.question}<QuestionDialog {studio} question={studio.question} />{/if}
