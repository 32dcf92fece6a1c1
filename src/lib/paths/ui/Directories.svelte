<!-- The directories in iterator order as a tree, and the files of the selected one. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { plural } from '../../ui/format';
	import List from '../../ui/List.svelte';
	import Split from '../../ui/Split.svelte';
	import type { OutlineRow } from '../outline';
	import { literalGlob } from '../rules';
	import type { SourcedLocation } from './definition.svelte';
	import FileList from './FileList.svelte';
	import { session } from './session.svelte';

	/** Deeper rows are indented no further, and say their depth. */
	const MAX_INDENT = 16;

	const { definition } = session;
	const cursor = session.cursors.directories;
	const walk = $derived(session.walk);
	const rows = $derived(walk.found.outline.visible(session.folded));
	const current = $derived<OutlineRow | undefined>(rows[cursor.selected]);
	const nested = $derived(!!current?.listing.parent);
	let file = $derived(current ? 0 : -1);

	function fold({ listing }: OutlineRow, folded = !session.folded.has(listing.name)): void {
		const names = new Set(session.folded);
		if (folded) names.add(listing.name);
		else names.delete(listing.name);
		session.folded = names;
	}

	function foldAll(folded: boolean): void {
		const inner = folded
			? walk.found.outline.rows.filter((row) => row.depth > 0 && row.below > 0)
			: [];
		session.folded = new Set(inner.map(({ listing }) => listing.name));
		cursor.selected = 0;
	}

	function onkeydown(event: KeyboardEvent): void {
		if (!current || event.altKey || !['ArrowLeft', 'ArrowRight', 'Enter'].includes(event.key))
			return;
		event.preventDefault();
		const open = current.below > 0 && !session.folded.has(current.listing.name);
		if (event.key === 'Enter') fold(current);
		else if (event.key === 'ArrowRight') fold(current, false);
		else if (open) fold(current, true);
		else if (current.parent) cursor.selected = rows.indexOf(current.parent);
	}

	function addToPath(): Promise<void> {
		const { root, path } = current!.listing;
		definition.add({ source: (root as SourcedLocation).source, path, recursive: false });
		return session.changed();
	}

	function ignore(): Promise<void> {
		const { rules } = definition;
		const globs = `${rules.globs.trimEnd()}\n${literalGlob(current!.listing.path)}`.trimStart();
		definition.rules = { ...rules, globs };
		return session.changed();
	}

	// The selection follows Step.
	$effect(() => {
		const { stepped } = session;
		if (!stepped) return;
		untrack(() => {
			const row = walk.found.outline.rows[walk.position - 1];
			for (let above = row?.parent; above; above = above.parent) {
				if (session.folded.has(above.listing.name)) fold(above, false);
			}
			if (row) cursor.selected = rows.indexOf(row);
			session.stepped = undefined;
		});
	});

	useCommands(() => [
		{
			title: 'Add the selected directory to the path',
			keys: ['+'],
			enabled: nested,
			run: addToPath
		},
		{ title: 'Ignore the selected directory', keys: ['i'], enabled: nested, run: ignore },
		{ title: 'Fold all directories', run: () => foldAll(true) },
		{ title: 'Unfold all directories', run: () => foldAll(false) }
	]);
</script>

<Split share={60}>
	{#snippet first()}
		<List label="Directories" items={rows} bind:selected={cursor.selected} {onkeydown}>
			{#snippet row(row)}
				{@const folded = session.folded.has(row.listing.name)}
				{@const given = row.index < walk.position}
				{@const cached = row.index < walk.cachedBefore}
				<!-- Rows grow in place; reading `rows` keeps these counts current. -->
				{@const { below, files } = rows && { ...row }}
				<span
					class="fold"
					aria-hidden="true"
					style:margin-left="{Math.min(row.depth, MAX_INDENT) * 14}px"
					onclick={() => fold(row)}
				>
					{below === 0 ? '' : folded ? '▸' : '▾'}
				</span>
				<span
					class="grow mono ellipsis"
					class:muted={!given}
					class:root={row.depth === 0}
					title={row.listing.name}
				>
					{row.title}
				</span>
				{#if row.depth > MAX_INDENT}<span class="badge">depth {row.depth}</span>{/if}
				{#if below > 0}
					<span class="visually-hidden">{folded ? 'folded' : 'unfolded'}</span>
					<span class="count folders muted">{plural(below, 'folder')}</span>
				{/if}
				<span class="count muted">{plural(files, 'file')}</span>
				<span class="origin" class:badge={given} class:good={given && cached} class:muted={!given}>
					{given ? (cached ? 'cache' : 'disk') : 'to come'}
				</span>
			{/snippet}
		</List>
	{/snippet}
	{#snippet second()}
		{#if current}
			{@const directory = current.listing}
			<div class="toolbar">
				<h2 class="grow mono ellipsis" title={directory.name}>{directory.name}</h2>
				<button disabled={!nested} title="Make it a member of the path (+)" onclick={addToPath}>
					Add to path
				</button>
				<button disabled={!nested} title="Add a rule that skips it (i)" onclick={ignore}>
					Ignore
				</button>
			</div>
			<FileList
				label="Files in the directory"
				items={directory.files}
				bind:selected={file}
				placeOf={(name) => ({ directory, name })}
				none="No files directly in it."
			>
				{#snippet row(name)}<span class="mono ellipsis">{name}</span>{/snippet}
			</FileList>
		{/if}
	{/snippet}
</Split>

<style>
	.fold {
		flex: 0 0 16px;
		margin-right: -6px;
		color: var(--muted);
		text-align: center;
		cursor: pointer;
	}
	.root {
		font-weight: 600;
	}
	.count {
		min-width: 64px;
		font-size: 12px;
		font-variant-numeric: tabular-nums;
		text-align: right;
	}
	.origin {
		flex: 0 0 48px;
		font-size: 11px;
		text-align: center;
	}
	.toolbar {
		flex-wrap: nowrap;
	}
	@media (width < 560px) {
		.folders {
			display: none;
		}
	}
</style>
