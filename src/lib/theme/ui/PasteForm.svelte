<script lang="ts">
	import { tabMemory } from '../../store';

	interface Props {
		/** Resolves to whether the text was taken. Until then it outlasts a reload. */
		onsubmit: (text: string) => Promise<boolean>;
	}

	const KEY = 'fringe-theme-text';

	let { onsubmit }: Props = $props();
	let text = $derived(tabMemory.get(KEY) ?? '');

	async function submit(): Promise<void> {
		if (await onsubmit(text)) tabMemory.set(KEY, undefined);
	}
</script>

<div class="row">
	<textarea
		class="grow"
		rows="2"
		aria-label="Theme text or link"
		placeholder="Paste a theme, a share link, or the address of a .el file"
		spellcheck="false"
		bind:value={text}
		oninput={({ currentTarget }) => tabMemory.set(KEY, currentTarget.value)}></textarea>
	<button disabled={!text.trim()} onclick={submit}>Open text</button>
</div>

<style>
	div {
		align-items: end;
	}
	textarea {
		padding: 4px 8px;
		resize: vertical;
	}
</style>
