<script lang="ts">
	import type { Entry } from '../files/types';
	import { reopen } from '../store';
	import { Activity } from './activity.svelte';
	import { useCommands } from './commands.svelte';
	import { handOver, linkTo } from './links';
	import Page from './Page.svelte';
	import { pickFiles, pickFolder } from './pick';
	import RecentList from './RecentList.svelte';
	import { LISTED, TOOLS } from './tools';
	import { workspace, type RecentItem } from './workspace.svelte';

	const activity = new Activity();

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
			<h1>Emacs tools for your own files</h1>
			<p class="muted">They run in this tab, and no file leaves your browser.</p>
		</div>
		<div class="row">
			<button class="primary" onclick={openFolder}>Open folder…</button>
			<button onclick={openFiles}>Open file…</button>
			<span class="muted">or drop one here. <kbd>M-x</kbd> lists every command.</span>
		</div>
		<ul>
			{#each LISTED as id (id)}
				<li>
					<a href={linkTo(id)}>{TOOLS[id].name}</a>
					<span class="muted">after {TOOLS[id].after}</span>
					<div>{TOOLS[id].summary}</div>
				</li>
			{/each}
		</ul>
		<RecentList items={workspace.recent} onchoose={openRecent} />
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
	li {
		padding: 12px 14px;
		border: 1px solid var(--line);
		border-radius: 8px;
	}
	li > a {
		margin-right: 4px;
		font-size: 15px;
		font-weight: 600;
		text-decoration: none;
	}
</style>
