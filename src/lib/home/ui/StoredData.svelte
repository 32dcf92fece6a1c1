<!-- What Fringe keeps in this browser, with backup, restore and erasure. -->
<script lang="ts">
	import { readText, type Entry } from '$lib/files';
	import {
		MAX_BACKUP,
		planRestore,
		readBackup,
		restore,
		writeBackup,
		type Records
	} from '$lib/store/backup';
	import { ASIDE } from '$lib/store/collection';
	import { eraseAll, readAll, watch } from '$lib/store/database';
	import { Activity } from '$lib/ui/activity.svelte';
	import { useCommands } from '$lib/ui/commands.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { download } from '$lib/ui/download';
	import { formatCount, plural } from '$lib/ui/format';
	import Page from '$lib/ui/Page.svelte';
	import { pickFiles } from '$lib/ui/pick';
	import { TOOLS, type ToolId } from '$lib/ui/tools';
	import { onMount } from 'svelte';

	const activity = new Activity();
	let counts = $state.raw<[name: string, records: number][]>();
	let plan = $state.raw<{ fresh: Records; differing: Records }>();
	let forgetting = $state(false);

	function describe(key: string): string {
		if (key.startsWith(ASIDE)) return 'Set aside: damaged, newer or replaced';
		const [tool, ...kind] = key.split('/')[0].split('.');
		if (tool === 'recent') return 'Recent files and folders';
		return `${TOOLS[tool as ToolId]?.name ?? tool}: ${kind.join(' ')}`;
	}

	async function count(): Promise<void> {
		const found = new Map<string, number>();
		for (const [key] of await readAll(''))
			found.set(describe(key), 1 + (found.get(describe(key)) ?? 0));
		counts = [...found].sort();
	}

	function backUp(): Promise<boolean> {
		return activity.run('Backing up…', async () => {
			const records = await readAll('');
			const { parts, left } = await writeBackup(records);
			download(`fringe-backup-${new Date().toISOString().slice(0, 10)}.json`, parts);
			if (left.length > 0) {
				activity.error = `Left out, as each holds a file that is too large or gone: ${left.join(', ')}.`;
			}
			return `Backed up ${plural(records.length - left.length, 'record')}`;
		});
	}

	async function apply(records: Records): Promise<void> {
		plan = undefined;
		await restore(records);
		activity.status = `Restored ${plural(records.length, 'record')}`;
	}

	async function open([entry]: Entry[]): Promise<void> {
		if (!entry) return;
		await activity.run(`Reading ${entry.name}…`, async () => {
			if (entry.kind !== 'file')
				throw new Error(`${entry.name} is a folder. A backup is one file.`);
			const found = await planRestore(
				readBackup((await readText(entry, MAX_BACKUP)).text, entry.name)
			);
			if (found.differing.length > 0) plan = found;
			else await apply(found.fresh);
		});
	}

	const pick = (): Promise<void> => activity.attempt(async () => open(await pickFiles(false)));

	async function forget(): Promise<void> {
		forgetting = false;
		await eraseAll();
		sessionStorage.clear();
		// The tools also hold their state in memory, and would store it again.
		location.reload();
	}

	useCommands(() => [
		{ title: 'Back up everything', run: backUp },
		{ title: 'Restore a backup…', keys: ['C-o'], run: pick },
		{ title: 'Forget everything', run: () => (forgetting = true) }
	]);
	onMount(() => {
		void count();
		return watch(count);
	});
</script>

<Page title="Stored data · Fringe" {activity} ondrop={open}>
	<div class="data stack">
		<h1>Stored data</h1>
		<p>
			Fringe keeps your settings, themes, search paths, bugs and unsaved edits in this browser, and
			nowhere else. Your files themselves stay where they are.
		</p>
		<div class="row">
			<button class="primary" onclick={backUp}>Back up</button>
			<button onclick={pick}>Restore…</button>
			<button onclick={() => (forgetting = true)}>Forget everything</button>
		</div>
		{#if counts?.length}
			<table>
				<thead><tr><th>Kind</th><th>Records</th></tr></thead>
				<tbody>
					{#each counts as [name, records] (name)}
						<tr><td>{name}</td><td>{formatCount(records)}</td></tr>
					{/each}
				</tbody>
			</table>
		{:else if counts}
			<p class="muted">Nothing is stored.</p>
		{/if}
		<p class="muted">
			A backup cannot carry the browser's permission to open a file or folder. After a restore, the
			tools ask you to pick those again.
		</p>
	</div>
</Page>

{#if plan}
	{@const { fresh, differing } = plan}
	<Dialog title="Restore" onclose={() => (plan = undefined)}>
		<p>
			The backup has {plural(fresh.length, 'new record')}, and {formatCount(differing.length)} that this
			browser has in another form ({[...new Set(differing.map(([key]) => describe(key)))].join(
				', '
			)}). A record that is replaced is set aside, not erased.
		</p>
		<div class="row">
			<button
				class="primary"
				onclick={() => activity.attempt(() => apply([...fresh, ...differing]))}
			>
				Use the backup's
			</button>
			<button onclick={() => activity.attempt(() => apply(fresh))}>Keep this browser's</button>
		</div>
	</Dialog>
{/if}
{#if forgetting}
	<Dialog title="Forget everything?" onclose={() => (forgetting = false)}>
		<p>
			This erases all records, unsaved edits and themes included. Only a backup brings them back.
		</p>
		<div class="row">
			<button onclick={() => (forgetting = false)}>Keep</button>
			<button class="primary" onclick={() => activity.attempt(forget)}>Erase</button>
		</div>
	</Dialog>
{/if}

<style>
	.data {
		gap: 16px;
		width: min(600px, 100%);
		margin: 0 auto;
		padding: 10dvh 16px 24px;
	}
	h1 {
		font-size: 22px;
	}
	p {
		margin: 0;
	}
	td,
	th {
		padding: 3px 0;
		border-bottom: 1px solid var(--line);
	}
	:is(td, th):last-child {
		text-align: right;
	}
</style>
