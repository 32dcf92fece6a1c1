<!-- An open theme: the bar, the editing panes and the preview. -->
<script lang="ts">
	import { MediaQuery } from 'svelte/reactivity';
	import { useCommands } from '../../ui/commands.svelte';
	import Split from '../../ui/Split.svelte';
	import Tabs from '../../ui/Tabs.svelte';
	import type { Buffer } from './buffer.svelte';
	import { Checks } from './checks.svelte';
	import ChecksPane from './ChecksPane.svelte';
	import FacesPane from './faces/FacesPane.svelte';
	import Notices from './Notices.svelte';
	import PalettePane from './palette/PalettePane.svelte';
	import Preview from './preview/Preview.svelte';
	import type { Studio, Tab } from './studio.svelte';
	import TemplatesPane from './TemplatesPane.svelte';
	import Toolbar from './Toolbar.svelte';

	interface Props {
		studio: Studio;
		buffer: Buffer;
		onchoose: () => void;
	}

	let { studio, buffer, onchoose }: Props = $props();
	// svelte-ignore state_referenced_locally
	const checks = new Checks(studio);
	const narrow = new MediaQuery('width < 760px');
	let panes = $state<HTMLElement>();
	/** The editor loads when it is first wanted, and then stays, with its cursor. */
	let sourceWanted = $state(false);

	const tabs: { id: Tab; title: string; key: string; count?: number }[] = $derived([
		{ id: 'palette', title: 'Palette', key: 'p' },
		{ id: 'faces', title: 'Faces', key: 'f' },
		{ id: 'source', title: 'Source', key: 's' },
		{ id: 'templates', title: 'Templates', key: 't' },
		{
			id: 'checks',
			title: 'Checks',
			key: 'c',
			count: checks.findings.filter(({ severity }) => severity !== 'note').length
		},
		{ id: 'export', title: 'Export', key: 'e' }
	]);

	$effect(() => {
		if (studio.tab === 'source') sourceWanted = true;
	});

	function show(tab: Tab): void {
		studio.tab = tab;
		requestAnimationFrame(() =>
			panes
				?.querySelector<HTMLElement>(
					'.pane:not([hidden]) [role=listbox], .pane:not([hidden]) .cm-content'
				)
				?.focus()
		);
	}

	useCommands(() =>
		tabs.map(({ id, title, key }) => ({
			title: `Show ${title.toLowerCase()}`,
			keys: [`M-g ${key}`],
			run: () => show(id)
		}))
	);
</script>

{#snippet editing()}
	<div class="pane editing" bind:this={panes}>
		<Tabs label="Editors" {tabs} bind:value={studio.tab} />
		{#if sourceWanted}
			<div class="pane" hidden={studio.tab !== 'source'}>
				{#await import('./source/SourcePane.svelte') then { default: SourcePane }}
					{#key buffer}<SourcePane {studio} {buffer} />{/key}
				{/await}
			</div>
		{/if}
		{#if studio.tab === 'checks'}
			<ChecksPane {studio} {checks} />
		{:else if studio.tab === 'source'}
			<!-- Shown above. -->
		{:else if !studio.faces}
			<p class="muted">There is no theme to show until the source loads.</p>
		{:else if studio.faces.theme.kind === 'plain' && ['palette', 'templates'].includes(studio.tab)}
			<p class="muted">
				A plain theme has no palette. Convert it to get one, made of the colours that it uses.
			</p>
		{:else if studio.tab === 'palette'}
			<PalettePane {studio} faces={studio.faces} />
		{:else if studio.tab === 'faces'}
			<FacesPane {studio} faces={studio.faces} />
		{:else if studio.tab === 'templates'}
			{#key buffer.path}<TemplatesPane {studio} faces={studio.faces} />{/key}
		{:else}
			{#await import('./export/ExportPane.svelte') then { default: ExportPane }}
				<ExportPane {studio} faces={studio.faces} />
			{/await}
		{/if}
	</div>
{/snippet}

{#snippet preview()}
	{#if studio.painted}
		<Preview
			{studio}
			faces={studio.painted}
			onface={(face) => {
				studio.showFace(face);
				if (narrow.current) panes?.scrollIntoView({ behavior: 'smooth' });
			}}
		/>
	{:else}
		<p class="muted">The preview appears when the source gives a theme.</p>
	{/if}
{/snippet}

{#if narrow.current}
	<!-- Whoever opens a link on a phone wants first to see the theme. -->
	{@render preview()}
	<Notices {studio} {buffer} />
	<Toolbar {studio} {buffer} {onchoose} />
	{@render editing()}
{:else}
	<Toolbar {studio} {buffer} {onchoose} />
	<Notices {studio} {buffer} />
	<Split share={47} first={editing} second={preview} />
{/if}

<style>
	p {
		margin: auto;
		padding: 24px;
	}
	@media (width < 760px) {
		.editing {
			flex: none;
			height: calc(100dvh - 70px);
		}
	}
</style>
