<!-- Offers the files of a folder. -->
<script lang="ts">
	import type { Folder } from '$lib/files';
	import { walkFiles, type FoundFile } from '$lib/paths/index';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { plural } from '$lib/ui/format';
	import List from '$lib/ui/List.svelte';
	import { viewer } from '../viewer.svelte';

	interface Props {
		folder: Folder;
	}

	const SHOW_EVERY_MS = 100;

	let { folder }: Props = $props();
	let files = $state.raw<FoundFile[]>([]);
	let listing = $state(true);
	let filter = $state('');
	let selected = $state(0);
	let list: List<FoundFile>;

	const words = $derived(filter.toLowerCase().split(' '));
	const shown = $derived(
		files.filter(({ path }) => words.every((word) => path.toLowerCase().includes(word)))
	);

	async function walk(folder: Folder, signal: AbortSignal): Promise<void> {
		const found: FoundFile[] = [];
		let shownAt = performance.now();
		for await (const file of walkFiles(folder, { signal })) {
			found.push(file);
			if (performance.now() - shownAt > SHOW_EVERY_MS)
				[files, shownAt] = [[...found], performance.now()];
		}
		[files, listing] = [found, false];
		if (found.length === 1) await open(found[0]);
	}

	function open({ file }: FoundFile): Promise<void> {
		return viewer.open([file], new URLSearchParams());
	}

	$effect(() => {
		const controller = new AbortController();
		walk(folder, controller.signal).catch((error) => viewer.activity.fail(error, folder.name));
		return () => controller.abort();
	});
</script>

<Dialog
	title="Open a file of {folder.name}/"
	width={640}
	onclose={() => (viewer.folder = undefined)}
>
	<input
		aria-label="File name"
		placeholder="Part of a name"
		bind:value={filter}
		oninput={() => (selected = 0)}
		onkeydown={(event) => !['Home', 'End'].includes(event.key) && list.press(event)}
	/>
	<div class="files">
		<List bind:this={list} label="Files" items={shown} bind:selected onchoose={open}>
			{#snippet row({ path })}<span class="mono ellipsis">{path}</span>{/snippet}
		</List>
	</div>
	<span class="muted">{plural(shown.length, 'file')}{listing ? ' so far' : ''}</span>
</Dialog>

<style>
	.files {
		display: flex;
		height: 45dvh;
	}
</style>
