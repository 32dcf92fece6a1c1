<!--
	The page of a tool. Drops, pickers, recent entries, hand-overs, `?file=` links and the open
	folder all arrive at `onopen`. While `empty`, it shows the welcome in place of the children.
-->
<script lang="ts">
	import { afterNavigate } from '$app/navigation';
	import type { Snippet } from 'svelte';
	import { entryAt } from '../files/names';
	import { quickFolder } from '../files/quick';
	import type { Entry } from '../files/types';
	import { reopen } from '../store';
	import type { Activity } from './activity.svelte';
	import { useCommands } from './commands.svelte';
	import { takeHandedOver } from './links';
	import Page from './Page.svelte';
	import { pickFiles, pickFolder } from './pick';
	import RecentList from './RecentList.svelte';
	import { TOOLS, type ToolId } from './tools';
	import { workspace } from './workspace.svelte';

	interface Props {
		tool: ToolId;
		activity: Activity;
		empty: boolean;
		/**
		 * `params` is the link's query, and is empty for a drop or pick. For `?file=PATH` the entry
		 * is the one at PATH in `workspace.folder`. What this throws is shown in the alert.
		 */
		onopen: (entries: Entry[], params: URLSearchParams) => unknown;
		onexample: () => unknown;
		children: Snippet;
		/** More for the welcome, below its buttons. */
		welcome?: Snippet;
		modeline?: Snippet;
	}

	let { tool, activity, empty, onopen, onexample, children, welcome, modeline }: Props = $props();
	const { name, summary, after, opens, both } = $derived(TOOLS[tool]);
	const other = $derived(opens === 'file' ? 'folder' : 'file');

	async function open(entries: Entry[], params = new URLSearchParams()): Promise<void> {
		if (entries.length === 0) return;
		await Promise.all([workspace.opened(entries, tool), onopen(entries, params)]);
	}

	/** Shows a picker and opens the choice; for a tool's own "Open…" button, by `bind:this`. */
	export function pick(kind: 'file' | 'folder' = opens): Promise<void> {
		return activity.attempt(async () => {
			const picked = kind === 'file' ? await pickFiles() : [await pickFolder()];
			await open(picked.filter((entry) => entry !== undefined));
		});
	}

	async function arrive(params: URLSearchParams): Promise<unknown> {
		const handed = takeHandedOver(tool);
		if (handed) return onopen(handed, params);
		await workspace.load();
		const { folder } = workspace;
		const path = params.get('file');
		if (path === null) return empty && opens === 'folder' && folder && onopen([folder], params);
		if (!folder) throw new Error(`This link is to ${path} in a folder. Open that folder first.`);
		// Handles hide some names, such as `12:00.log`, that a dropped folder still lists.
		const entry = (await entryAt(folder, path)) ?? (await entryAt(quickFolder(folder), path));
		if (!entry) throw new Error(`There is no ${path} in ${folder.name}.`);
		return onopen([entry], params);
	}

	afterNavigate(() => {
		const params = new URLSearchParams(location.search);
		void arrive(params).catch((error) => activity.fail(error));
	});

	useCommands(() => [
		{ title: `Open ${opens}…`, keys: ['C-o'], run: () => pick() },
		...(both ? [{ title: `Open ${other}…`, keys: ['C-O'], run: () => pick(other) }] : []),
		{ title: 'Try an example', run: onexample }
	]);
</script>

<Page title="{name} · Fringe" {activity} {modeline} ondrop={open}>
	{#if empty}
		{@const { folder } = workspace}
		<div class="welcome stack">
			<h1>{name} <small class="muted">after {after}</small></h1>
			<p>{summary}</p>
			<div class="row">
				<button class="primary" onclick={() => pick()}>Open…</button>
				{#if both}<button onclick={() => pick(other)}>Open {other}…</button>{/if}
				{#if folder && (both || opens === 'folder')}
					<button onclick={() => activity.attempt(() => open([folder]))}>Use {folder.name}/</button>
				{/if}
				<button onclick={() => activity.attempt(onexample)}>Try an example</button>
			</div>
			<span class="muted">
				Or drop a {both ? 'file or folder' : opens} anywhere on this page. Nothing is uploaded.
			</span>
			{@render welcome?.()}
			<RecentList
				items={workspace.recent.filter((item) => item.tool === tool)}
				onchoose={({ entry }) => activity.attempt(async () => open([await reopen(entry)]))}
			/>
		</div>
	{:else}
		<h1 class="visually-hidden">{name}</h1>
		{@render children()}
	{/if}
</Page>

<style>
	.welcome {
		gap: 14px;
		width: min(600px, 100%);
		margin: 0 auto;
		padding: 12dvh 16px 24px;
	}
	h1 {
		font-size: 22px;
	}
	small {
		margin-left: 4px;
		font-size: 13px;
		font-weight: 400;
	}
	p {
		margin: -8px 0 0;
		font-size: 15px;
	}
</style>
