<script lang="ts" module>
	/** Coming back from a tool shows the survey again at once. */
	const surveys = new WeakMap<Folder, Survey>();
</script>

<script lang="ts">
	import type { Entry, Folder } from '$lib/files/types';
	import { reopen } from '$lib/store';
	import { Activity } from '$lib/ui/activity.svelte';
	import { useCommands } from '$lib/ui/commands.svelte';
	import { formatCount, plural } from '$lib/ui/format';
	import { handOver, linkTo } from '$lib/ui/links';
	import Page from '$lib/ui/Page.svelte';
	import { pickFiles, pickFolder } from '$lib/ui/pick';
	import RecentList from '$lib/ui/RecentList.svelte';
	import { LISTED } from '$lib/ui/tools';
	import { workspace, type RecentItem } from '$lib/ui/workspace.svelte';
	import { untrack } from 'svelte';
	import type { Survey } from '../survey';
	import ToolCard from './ToolCard.svelte';

	const activity = new Activity();
	let survey = $state.raw<Survey>();

	function look(folder: Folder): Promise<boolean> {
		return activity.run(`Looking through ${folder.name}/…`, async (job) => {
			const { surveyFolder } = await import('../survey');
			const result = await surveyFolder(folder, (soFar) => (survey = soFar), job);
			job.signal.throwIfAborted();
			surveys.set(folder, (survey = result));
			const { files, partial, unreadable } = result;
			const seen = `${partial ? 'Looked at the first ' : ''}${plural(files, 'file')}`;
			return unreadable ? `${seen}; ${formatCount(unreadable)} could not be read` : seen;
		});
	}

	$effect(() => {
		const { folder } = workspace;
		survey = folder && surveys.get(folder);
		if (folder && !surveys.has(folder)) void untrack(() => look(folder));
		return () => activity.cancel();
	});

	/** A folder stays here for all tools; files go to the viewer. */
	async function open(entries: Entry[], tool = ''): Promise<void> {
		if (entries.length === 0) return;
		const files = entries.every((entry) => entry.kind === 'file');
		const target = LISTED.find((id) => id === (tool || (files && 'view')));
		await workspace.opened(entries, target ?? '');
		if (target) await handOver(target, entries);
	}

	const openFiles = (): Promise<void> => activity.attempt(async () => open(await pickFiles()));
	const openRecent = ({ entry, tool }: RecentItem): Promise<void> =>
		activity.attempt(async () => open([await reopen(entry)], tool));
	const openFolder = (): Promise<void> =>
		activity.attempt(async () => {
			const folder = await pickFolder();
			if (folder) await open([folder]);
		});

	useCommands(() => [
		{ title: 'Open folder…', keys: ['C-o'], run: openFolder },
		{ title: 'Open file…', keys: ['C-O'], run: openFiles }
	]);
</script>

<Page title="Fringe" {activity} ondrop={open}>
	<div class="home stack">
		<div>
			<h1>{workspace.folder ? `${workspace.folder.name}/` : 'Emacs tools for your own files'}</h1>
			<p class="muted">
				{workspace.folder ? 'This folder serves all tools.' : 'They run in this tab.'} No file leaves
				your browser.
			</p>
		</div>
		<div class="row">
			<button class="primary" onclick={openFolder}>Open folder…</button>
			<button onclick={openFiles}>Open file…</button>
			{#if workspace.folder}
				{@const { folder } = workspace}
				<button onclick={() => look(folder)}>Refresh</button>
				<button onclick={() => workspace.setFolder(undefined)}>Close folder</button>
			{/if}
			<span class="muted">or drop one here. <kbd>M-x</kbd> lists every command.</span>
		</div>
		<ul>
			{#each LISTED as id (id)}
				<ToolCard tool={id} {survey} />
			{/each}
		</ul>
		<RecentList items={workspace.recent} onchoose={openRecent} />
		<footer class="muted">
			<a href={linkTo('data')}>Stored data</a> · Works offline · Free software, GPL-3.0-or-later
		</footer>
	</div>
</Page>

<style>
	.home {
		gap: 20px;
		width: min(920px, 100%);
		margin: 0 auto;
		padding: 8dvh 16px 24px;
	}
	h1 {
		font-size: 24px;
		overflow-wrap: anywhere;
	}
	p {
		margin: 0;
		font-size: 15px;
	}
	ul {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
		gap: 10px;
		margin: 0;
		padding: 0;
		list-style: none;
	}
</style>
