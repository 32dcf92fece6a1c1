<!-- The folder, with the script that governs each row. Only open folders are listed. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { Folder } from '../../files';
	import List from '../../ui/List.svelte';
	import { joinPath, locate, parentOf } from '../locate';
	import { Files } from '../shell/files';
	import { useSession } from './session.svelte';

	interface Row {
		path: string;
		name: string;
		depth: number;
		isFolder: boolean;
	}

	const session = useSession();
	const { folder } = session.project!;
	let open = $state.raw(new Set(['']));
	let rows = $state.raw<Row[]>([]);
	let selected = $state(-1);
	/** Counts new results, after which the disk may look different. */
	let version = $state(0);

	const file = $derived(session.report?.file);
	const names = $derived(session.query?.names.join('\n'));
	const root = $derived(session.query?.root ?? '/');
	const files = $derived((void version, new Files(folder, { root })));

	async function rowsOf(at: Folder, path: string, depth: number): Promise<Row[]> {
		const row = { path, depth, name: at.name, isFolder: true };
		if (!open.has(path)) return [row];
		const entries = (await at.list()).filter(({ name }) => name !== '.git');
		const inner = entries
			.sort((a, b) => +(b.kind === 'folder') - +(a.kind === 'folder'))
			.map((entry) => {
				const [{ name }, below] = [entry, joinPath(path, entry.name)];
				if (entry.kind === 'folder') return rowsOf(entry, below, depth + 1);
				return { path: below, name, depth: depth + 1, isFolder: false };
			});
		return [row, ...(await Promise.all(inner)).flat()];
	}

	async function scriptOf({ path, isFolder }: Row): Promise<string | undefined> {
		return names && (await locate(files, path, isFolder, names.split('\n'))).script;
	}

	function setOpen(path: string, wanted: boolean): void {
		open = new Set(wanted ? [...open, path] : [...open].filter((other) => other !== path));
	}

	function choose({ path, isFolder }: Row): void {
		if (isFolder && path) setOpen(path, !open.has(path) || file !== path);
		void session.choose(path);
	}

	function onkeydown({ key }: KeyboardEvent): void {
		const row = rows[selected];
		if (!row || (key !== 'ArrowRight' && key !== 'ArrowLeft')) return;
		if (key === 'ArrowRight' || open.has(row.path))
			setOpen(row.path, key === 'ArrowRight' && row.isFolder);
		else selected = rows.findIndex(({ path }) => path === parentOf(row.path));
	}

	$effect(() => {
		if (session.report) untrack(() => version++);
	});

	$effect(() => {
		const above = (file ?? '').split('/').map((_, i, all) => all.slice(0, i).join('/'));
		untrack(() => (open = new Set([...open, ...above])));
	});

	let marked: string | undefined;
	$effect(() => {
		void [open, version];
		let current = true;
		rowsOf(folder, '', 0).then(
			(found) => {
				if (!current) return;
				const wanted = file === marked ? rows[selected]?.path : (marked = file);
				rows = found;
				selected = found.findIndex(({ path }) => path === wanted);
			},
			(error) => session.activity.fail(error, folder.name)
		);
		return () => (current = false);
	});
</script>

<List label="Folder tree" items={rows} bind:selected onchoose={choose} {onkeydown}>
	{#snippet row(item: Row)}
		<span class="name ellipsis" style:padding-left="{12 * item.depth}px">
			<span class="twist muted" aria-hidden="true">
				{item.isFolder ? (open.has(item.path) ? '▾' : '▸') : ''}
			</span>{item.name}{item.isFolder ? '/' : ''}
		</span>
		{#await scriptOf(item) then script}
			{#if script === item.path}
				<span class="badge">script</span>
			{:else if script}
				<span
					class="script ellipsis"
					class:muted={script !== session.report?.script}
					title={script}
				>
					{script}
				</span>
			{/if}
		{:catch}
			<span class="badge bad">unreadable</span>
		{/await}
	{/snippet}
</List>

<style>
	.name {
		flex: 1 0 auto;
		max-width: 75%;
		margin-right: auto;
	}
	.twist {
		display: inline-block;
		width: 14px;
	}
	.script {
		font-size: 11px;
	}
	.script:not(.muted) {
		color: var(--accent);
	}
</style>
