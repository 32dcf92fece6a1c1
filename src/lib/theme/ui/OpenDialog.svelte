<script lang="ts">
	import Dialog from '../../ui/Dialog.svelte';
	import { openText } from './opening';
	import PasteForm from './PasteForm.svelte';
	import Shelf from './Shelf.svelte';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		onpick: (kind: 'file' | 'folder') => unknown;
		onclose: () => void;
	}

	let { studio, onpick, onclose }: Props = $props();
	let failure = $state('');

	async function submit(text: string): Promise<boolean> {
		const opened = await openText(studio, text);
		if (opened) onclose();
		else [failure, studio.activity.error] = [studio.activity.error, ''];
		return opened;
	}
</script>

<Dialog title="Open a theme" width={620} {onclose}>
	<div class="row">
		<button onclick={() => onpick('file')}>Open file…</button>
		<button onclick={() => onpick('folder')}>Open folder…</button>
		<span class="muted">A package's files add their faces to the catalogue.</span>
	</div>
	<PasteForm onsubmit={submit} />
	{#if failure}<p class="notice bad" role="alert">{failure}</p>{/if}
	<Shelf {studio} onopen={onclose} />
</Dialog>
