<!-- One package's report: its problems, its dependencies and the files that would ship. -->
<script lang="ts">
	import { goto } from '$app/navigation';
	import { useCommands } from '../../ui/commands.svelte';
	import { formatBytes } from '../../ui/format';
	import { linkTo } from '../../ui/links';
	import { pageFile } from '../names';
	import { versionChange, type PackageReport } from '../report';
	import DependencyGraph from './DependencyGraph.svelte';
	import { linkFor, sendFiles } from './handover';
	import MailDialog from './MailDialog.svelte';
	import Problems from './Problems.svelte';
	import { session } from './session.svelte';
	import ShippedFiles from './ShippedFiles.svelte';
	import StatusBadge from './StatusBadge.svelte';

	interface Props {
		item: PackageReport;
		packages: PackageReport[];
		onjump: (name: string) => void;
	}

	let { item, packages, onjump }: Props = $props();
	let mailing = $state(false);
	let faces = $state.raw<string[]>([]);
	const { name, kind, size, status } = $derived(item);
	const bugs = $derived(linkTo('bugs', { port: 'gnu', package: name }));
	const theme = $derived(faces.length > 0 ? linkFor('theme', faces) : undefined);
	const outcome = $derived.by(() => {
		if (status === 'failed') return 'Not released until its errors are mended.';
		if (status === 'unbumped') return 'Not released: a published file never changes.';
		return item.version === '0' && 'Version 0 is not released. Raise it when the package is ready.';
	});

	$effect(() => {
		const asked = item;
		// A file that changed since the check cannot be read; the next check finds its faces.
		const found = session.ask((api) => api.withFaces(asked.name)).catch(() => []);
		void found.then((paths) => (faces = paths));
	});

	function showPage(): void {
		[session.page, session.view] = [pageFile(name), 'site'];
	}

	const openFaces = (): Promise<void> => (theme ? goto(theme) : sendFiles('theme', name, faces));

	useCommands(() => [
		{ title: 'Preview its page', keys: ['w'], enabled: item.listed, run: showPage },
		{ title: 'Submission mail…', keys: ['m'], enabled: !!kind, run: () => (mailing = true) },
		{ title: 'Open its faces in Theme', keys: ['f'], enabled: faces.length > 0, run: openFaces },
		{ title: 'Open its bugs', keys: ['b'], run: () => goto(bugs) }
	]);
</script>

<section class="scroll stack" aria-label="Package report">
	<div>
		<div class="row">
			<h2>{name}</h2>
			<span class="muted">{versionChange(item)}</span>
			<StatusBadge {status} />
		</div>
		<div>{item.summary}</div>
		{#if kind && size !== undefined}
			{@const type = kind === 'tar' ? 'Multi-file' : 'Single file'}
			<div class="muted">{[type, formatBytes(size), ...item.maintainers].join(' · ')}</div>
		{/if}
	</div>
	<div class="row actions">
		{#if item.listed}<button onclick={showPage}>Preview page</button>{/if}
		{#if kind}<button onclick={() => (mailing = true)}>Submission mail…</button>{/if}
		<a href={bugs} title="Its reports on the GNU tracker (b)">Bugs</a>
		{#if theme}
			<a href={theme} title="Open its faces in Theme (f)">Faces</a>
		{:else if faces.length > 0}
			<button onclick={() => session.activity.attempt(openFaces)}>Faces</button>
		{/if}
	</div>

	<h3>Problems</h3>
	{#if outcome}<div>{outcome}</div>{/if}
	<Problems {name} diagnostics={item.diagnostics} />
	<!-- Those of a package that failed may be unknown, rather than none. -->
	{#if item.requires.length > 0 || (kind && status !== 'failed')}
		<h3>Dependencies</h3>
		<DependencyGraph {packages} around={name} onchoose={onjump} />
	{/if}
	{#if kind}<ShippedFiles {item} />{/if}
</section>

{#if mailing}<MailDialog
		{name}
		failed={status === 'failed'}
		onclose={() => (mailing = false)}
	/>{/if}

<style>
	section {
		gap: 8px;
		grid-auto-rows: max-content;
		padding: 12px 16px 24px;
		overflow-wrap: anywhere;
	}
	h2 {
		font-size: 17px;
	}
	.actions a {
		display: flex;
		align-items: center;
		min-height: var(--control);
		padding: 0 10px;
		border: 1px solid var(--line-strong);
		border-radius: var(--radius);
		color: inherit;
		text-decoration: none;
	}
	.actions a:hover {
		background: var(--hover);
	}
	section :global(h3) {
		margin-top: 10px;
		padding-bottom: 2px;
		border-bottom: 1px solid var(--line);
	}
</style>
