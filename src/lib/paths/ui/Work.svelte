<!-- The iterator's controls and the five views of a path. -->
<script lang="ts">
	import { tick } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { download } from '../../ui/download';
	import { plural } from '../../ui/format';
	import Tabs from '../../ui/Tabs.svelte';
	import { directoriesText } from '../export';
	import type { Listing } from '../types';
	import Directories from './Directories.svelte';
	import FindFile from './FindFile.svelte';
	import LoadPathDialog from './LoadPathDialog.svelte';
	import Notices from './Notices.svelte';
	import Resolve from './Resolve.svelte';
	import SearchText from './SearchText.svelte';
	import { session, type Tab } from './session.svelte';
	import Shadows from './Shadows.svelte';

	const VIEWS = {
		directories: {
			title: 'Directories',
			command: 'Show the directories',
			keys: ['M-s d', 'd'],
			View: Directories
		},
		find: { title: 'Find file', command: 'Find a file', keys: ['C-p', 'f'], View: FindFile },
		search: { title: 'Search text', command: 'Search text', keys: ['C-s', '/'], View: SearchText },
		resolve: { title: 'Resolve', command: 'Resolve a name', keys: ['M-s r', 'w'], View: Resolve },
		shadows: {
			title: 'Shadows',
			command: 'List shadowed files',
			keys: ['M-s s', 's'],
			View: Shadows
		}
	};
	const TABS = (Object.keys(VIEWS) as Tab[]).map((id) => ({ id, title: VIEWS[id].title }));

	const { View, title } = $derived(VIEWS[session.tab]);
	const walk = $derived(session.walk);
	const ended = $derived(walk.complete && walk.position === walk.found.outline.rows.length);
	const paused = $derived(!ended && !session.activity.busy);
	let panel: HTMLElement;
	let loadPath = $state.raw<readonly Listing[]>();

	async function show(tab: Tab): Promise<void> {
		session.tab = tab;
		await tick();
		const first = panel.querySelector<HTMLElement>('[data-query], [role=listbox]');
		first?.focus();
		if (first instanceof HTMLInputElement) first.select();
	}

	function step(): Promise<boolean> {
		session.tab = 'directories';
		return session.step();
	}

	const exportDirectories = (): Promise<boolean> =>
		session.withPath('Walking…', (directories) => {
			download('directories.txt', directoriesText(directories));
			return `Exported ${plural(directories.length, 'directory', 'directories')}`;
		});

	const exportLoadPath = (): Promise<boolean> =>
		session.withPath('Walking…', (directories) => {
			loadPath = directories;
			return '';
		});

	// Coming back from a file, the keys go on where they were.
	$effect(() => {
		if (document.activeElement === document.body)
			panel.querySelector<HTMLElement>('[role=listbox]')?.focus();
	});

	useCommands(() => [
		...TABS.map(({ id }) => ({
			title: VIEWS[id].command,
			keys: VIEWS[id].keys,
			run: () => show(id)
		})),
		{ title: 'Step to the next directory', keys: ['n'], run: step },
		{ title: 'Run to the end of the path', keys: ['c'], enabled: paused, run: () => session.run() },
		{ title: 'Restart from the cache', keys: ['r'], run: () => session.restart() },
		{ title: 'Reset and read the disk again', keys: ['g'], run: () => session.reset() },
		{ title: 'Export directories', run: exportDirectories },
		{ title: 'Export load-path…', run: exportLoadPath }
	]);
</script>

<div class="toolbar">
	<button title="Take the next directory (n)" onclick={step}>Step</button>
	<button title="Go on to the end of the path (c)" disabled={!paused} onclick={() => session.run()}>
		Run
	</button>
	<button
		title="Go back to the first directory, and keep the cache (r)"
		onclick={() => session.restart()}
	>
		Restart
	</button>
	<button title="Forget the cache and read the disk again (g)" onclick={() => session.reset()}>
		Reset
	</button>
	<span class="grow"></span>
	<button onclick={exportDirectories}>Export directories</button>
	<button onclick={exportLoadPath}>Export load-path…</button>
</div>
<Notices />
<!-- A click on a tab goes on to its text box; arrow keys stay among the tabs. -->
<div role="presentation" onclick={(event) => event.detail > 0 && show(session.tab)}>
	<Tabs label="Views of the path" tabs={TABS} bind:value={session.tab} />
</div>
<div class="pane" role="tabpanel" aria-label="{title} view" bind:this={panel}><View /></div>
{#if loadPath}<LoadPathDialog directories={loadPath} onclose={() => (loadPath = undefined)} />{/if}

<style>
	@media (width < 420px) {
		[role='presentation'] :global(button) {
			padding-inline: 6px;
		}
	}
</style>
