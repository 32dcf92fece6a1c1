<!-- Where the path is built: its members, its rules and the saved paths. -->
<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { formatCount } from '../../ui/format';
	import { workspace } from '../../ui/workspace.svelte';
	import Members from './Members.svelte';
	import Named from './Named.svelte';
	import Rules from './Rules.svelte';
	import SaveDialog from './SaveDialog.svelte';
	import { session } from './session.svelte';

	interface Props {
		onpick: () => void;
	}

	let { onpick }: Props = $props();
	const { definition, library, activity } = session;
	let saving = $state(false);
	/** The open folder, where another tool has opened one that the path lacks. */
	const offered = $derived.by(async () => {
		const { folder } = workspace;
		return folder && !(await definition.sourceOf(folder)) ? folder : undefined;
	});

	useCommands(() => [
		{ title: 'Save the path…', run: () => (saving = true) },
		{ title: 'Start a new path', run: () => session.clear() },
		{
			title: 'Edit the ignore globs',
			run: () => document.querySelector<HTMLElement>('aside textarea')?.focus()
		}
	]);
</script>

<aside class="stack scroll" aria-label="Path">
	<section class="stack">
		<h2 class="ellipsis">Path <span class="muted">{library.name}</span></h2>
		<Members />
		<div class="row">
			<button title="Or drop folders on the page (C-o)" onclick={onpick}>Add folder…</button>
			<button onclick={() => (saving = true)}>Save path…</button>
			<button onclick={() => session.clear()}>New path</button>
			{#await offered then folder}
				{#if folder}
					<button
						class="offer ellipsis"
						onclick={() => activity.attempt(() => session.open([folder], new URLSearchParams()))}
					>
						Add {folder.name}/
					</button>
				{/if}
			{/await}
		</div>
	</section>
	<section class="stack">
		<h2>
			Ignore {#if session.walk.ignored}<span class="muted">
					{formatCount(session.walk.ignored)} skipped
				</span>{/if}
		</h2>
		<Rules />
	</section>
	{#if library.named.length > 0}
		<section class="stack">
			<h2>Named paths</h2>
			<Named />
		</section>
	{/if}
	<p class="muted">
		The browser hides symbolic links. It may also hide names that it finds unsafe, such as
		<code>notes~</code>, <code>con.el</code>, <code>a:b</code> and <code>x.lnk</code>.
	</p>
</aside>
{#if saving}<SaveDialog onclose={() => (saving = false)} />{/if}

<style>
	aside {
		gap: 16px;
		padding: 10px;
	}
	section {
		gap: 6px;
	}
	h2 span {
		margin-left: 4px;
		font-weight: 400;
	}
	p,
	code {
		margin: 0;
		font-size: 12px;
	}
	.offer {
		max-width: 100%;
	}
</style>
