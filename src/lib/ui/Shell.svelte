<!-- The frame around every page: the bar, the palette and storage warnings. -->
<script lang="ts">
	import { goto } from '$app/navigation';
	import { asset } from '$app/paths';
	import { page } from '$app/state';
	import { onMount, type Snippet } from 'svelte';
	import { onWarning } from '../store';
	import './base.css';
	import { dispatchKey, useCommands } from './commands.svelte';
	import { linkTo } from './links';
	import Notice from './Notice.svelte';
	import { keepOffline } from './offline';
	import Palette from './Palette.svelte';
	import { LISTED, TOOLS } from './tools';
	import { workspace } from './workspace.svelte';

	interface Props {
		children: Snippet;
	}

	let { children }: Props = $props();
	let palette = $state(false);
	let warnings = $state<string[]>([]);
	let outdated = $state(false);

	useCommands(() => [
		{ title: 'Show all commands', keys: ['M-x', 'C-k'], run: () => (palette = true) },
		{ title: 'Switch to the home page', keys: ['M-0'], run: () => goto(linkTo('')) },
		...LISTED.map((id, i) => ({
			title: `Switch to ${TOOLS[id].name}`,
			keys: [`M-${i + 1}`],
			run: () => goto(linkTo(id))
		})),
		{ title: 'Back up, restore or forget stored data', run: () => goto(linkTo('data')) },
		{
			title: 'Close folder',
			enabled: !!workspace.folder,
			run: () => workspace.setFolder(undefined)
		}
	]);

	onMount(() => {
		onWarning((warning) => warnings.push(warning));
		void workspace.load();
		void keepOffline(() => (outdated = true));
	});
</script>

<svelte:window onkeydown={dispatchKey} />

<div class="shell">
	<header>
		<a class="brand" href={linkTo('')} aria-label="Fringe">
			<img src={asset('/icon.svg')} alt="" width="18" height="18" /><span>Fringe</span>
		</a>
		<nav aria-label="Tools">
			{#each LISTED as id (id)}
				<a href={linkTo(id)} aria-current={page.route.id === `/${id}` ? 'page' : undefined}>
					{TOOLS[id].name}
				</a>
			{/each}
		</nav>
		<span class="grow"></span>
		{#if outdated}
			<span class="badge good" title="Fringe never reloads by itself">New version on reload</span>
		{/if}
		{#if workspace.folder}
			<a class="folder mono ellipsis" href={linkTo('')} title="The open folder">
				{workspace.folder.name}/
			</a>
		{/if}
		<button class="quiet mono" title="All commands" onclick={() => (palette = true)}>M-x</button>
	</header>
	{#each warnings as text, i (text)}
		<Notice {text} ondismiss={() => warnings.splice(i, 1)} />
	{/each}
	{@render children()}
</div>
{#if palette}<Palette onclose={() => (palette = false)} />{/if}

<style>
	.shell {
		display: flex;
		flex-direction: column;
		height: 100dvh;
	}
	header,
	nav,
	.brand {
		display: flex;
		align-items: center;
	}
	header {
		flex: none;
		height: 36px;
		padding-right: 4px;
		border-bottom: 1px solid var(--line);
		background: var(--panel);
	}
	nav {
		overflow-x: auto;
	}
	a {
		padding: 0 10px;
		color: var(--muted);
		line-height: 35px;
		text-decoration: none;
	}
	a:hover,
	a[aria-current],
	.brand {
		color: var(--text);
	}
	a[aria-current] {
		box-shadow: inset 0 -2px var(--accent);
	}
	.brand {
		gap: 7px;
		height: 35px;
		font-weight: 600;
	}
	@media (width < 560px) {
		a {
			padding: 0 7px;
		}
		.brand span,
		.badge,
		.folder {
			display: none;
		}
	}
</style>
