<script lang="ts">
	import { onMount } from 'svelte';
	import { entryAt, type Entry, type Folder } from '../../files';
	import { useCommands } from '../../ui/commands.svelte';
	import { hasPickers, pickFolder } from '../../ui/pick';
	import Tabs from '../../ui/Tabs.svelte';
	import ToolPage from '../../ui/ToolPage.svelte';
	import { workspace } from '../../ui/workspace.svelte';
	import { isArchive } from '../source/given';
	import DependencyGraph from './DependencyGraph.svelte';
	import { folderChanged, noteOrigin, returnToOrigin } from './handover';
	import PackageList from './PackageList.svelte';
	import PublishSetup from './PublishSetup.svelte';
	import { session, type View } from './session.svelte';
	import SitePreview from './SitePreview.svelte';

	const VIEWS: { id: View; title: string }[] = [
		{ id: 'packages', title: 'Packages' },
		{ id: 'graph', title: 'Dependencies' },
		{ id: 'site', title: 'Site' },
		{ id: 'publish', title: 'Publish' }
	];

	const { activity } = session;
	let toolPage: ToolPage;
	const ready = $derived(!!session.checked && !activity.busy);
	const canWrite = $derived(session.output?.writable ?? hasPickers());
	const hasCore = $derived(session.checked?.packages.some(({ core }) => core));

	/** A built archive, or an empty folder, can only be meant as the output. */
	async function isOutput(entry: Entry): Promise<boolean> {
		if (entry.kind === 'file') return /\.zip$/i.test(entry.name);
		return (await isArchive(entry)) || (await entry.list()).every(({ name }) => name[0] === '.');
	}

	const isEmacs = async (folder: Folder) => !!(await entryAt(folder, 'lisp/subr.el'));

	async function open(entries: Entry[], params = new URLSearchParams()): Promise<void> {
		const addition = session.source && entries.length === 1 ? entries[0] : undefined;
		if (addition && (await isOutput(addition))) {
			await Promise.all([returnToOrigin(), session.setOutput(addition)]);
		} else if (hasCore && addition?.kind === 'folder' && (await isEmacs(addition))) {
			await Promise.all([returnToOrigin(), session.setEmacs(addition)]);
		} else {
			noteOrigin(entries, params.get('file'));
			await session.open(entries);
		}
	}

	async function chooseOutput(): Promise<void> {
		const folder = await pickFolder('readwrite');
		if (folder) await session.setOutput(folder);
	}

	async function chooseEmacs(): Promise<void> {
		const folder = await pickFolder();
		if (folder) await session.setEmacs(folder);
	}

	async function build(): Promise<void> {
		if (!session.output) {
			await chooseOutput();
			// Against an archive that has releases, the plan is another one, and is shown first.
			if (session.checked?.packages.some(({ published }) => published) !== false) return;
		}
		if (session.output) await session.build('folder');
	}

	// Coming back from another tool, where a file may have been mended or a folder opened.
	onMount(() => {
		if (!session.source || activity.busy || new URLSearchParams(location.search).has('file'))
			return;
		void activity.attempt(() => (folderChanged() ? open([workspace.folder!]) : session.check()));
	});

	useCommands(() => [
		{ title: 'Check again', keys: ['g'], enabled: !!session.source, run: () => session.check() },
		{ title: 'Choose output folder…', keys: ['o'], enabled: !!session.source, run: chooseOutput },
		{ title: 'Choose Emacs tree…', enabled: !!session.source, run: chooseEmacs },
		{ title: 'Build', keys: ['B'], enabled: ready && canWrite, run: build },
		{ title: 'Download zip', keys: ['Z'], enabled: ready, run: () => session.build('zip') },
		...VIEWS.map(({ id, title }, i) => ({
			title: `Show ${title}`,
			keys: [String(i + 1)],
			enabled: !!session.source,
			run: () => (session.view = id)
		}))
	]);
</script>

<ToolPage
	bind:this={toolPage}
	tool="archive"
	{activity}
	empty={!session.source}
	onopen={open}
	onexample={async () => open([(await import('./example')).exampleTree()])}
>
	{#snippet welcome()}
		<span class="muted">
			It takes a tree with <code>packages/NAME/</code>, a folder of packages, one package's folder
			or one <code>.el</code> file. A nightly job can run <code>fringe archive SOURCE OUT</code>.
		</span>
	{/snippet}

	{@const { source, output, emacs, checked } = session}
	<div class="toolbar">
		<strong class="ellipsis">{source?.name}{source?.kind === 'folder' ? '/' : ''}</strong>
		<button onclick={() => toolPage.pick()}>Open…</button>
		<button title="Read the source again (g)" onclick={() => session.check()}>Check again</button>
		{#if hasCore}
			<button onclick={() => activity.attempt(chooseEmacs)}>Emacs tree…</button>
			{#if emacs}<span class="muted">{emacs.name}/</span>{/if}
		{/if}
		<span class="grow wide"></span>
		{#if session.key}<span class="badge good">signing</span>{/if}
		{#if output}<span class="ellipsis"><span class="muted">Output:</span> {output.name}</span>{/if}
		<button class="wide" onclick={() => activity.attempt(chooseOutput)}>Output folder…</button>
		<button class:primary={!canWrite} disabled={!ready} onclick={() => session.build('zip')}>
			Download zip
		</button>
		{#if canWrite}
			<button class="primary" disabled={!ready} onclick={() => activity.attempt(build)}>
				Build
			</button>
		{/if}
	</div>
	<Tabs label="Views" tabs={VIEWS} bind:value={session.view} />
	{#if session.view === 'publish'}
		<PublishSetup onchooseoutput={chooseOutput} />
	{:else if !checked}
		<p class="muted">{activity.busy ? 'Reading the packages…' : 'There is no plan to show.'}</p>
	{:else if session.view === 'packages'}
		<PackageList report={checked} />
	{:else if session.view === 'graph'}
		<div class="scroll graph"><DependencyGraph packages={checked.packages} /></div>
	{:else}
		<SitePreview />
	{/if}
</ToolPage>

<style>
	/* The Publish view has this choice too. */
	@media (width < 760px) {
		.wide {
			display: none;
		}
	}
	p,
	.graph {
		margin: 0;
		padding: 12px 14px;
	}
</style>
