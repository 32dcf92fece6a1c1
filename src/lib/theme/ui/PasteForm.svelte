<script lang="ts">
	interface Props {
		onsubmit: (text: string) => unknown;
	}

	let { onsubmit }: Props = $props();
	let text = $state('');
</script>

<div class="row">
	<textarea
		class="grow"
		rows="2"
		aria-label="Theme text or link"
		placeholder="Paste a theme, a share link, or the address of a .el file"
		spellcheck="false"
		bind:value={text}></textarea>
	<button disabled={!text.trim()} onclick={() => onsubmit(text)}>Open text</button>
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
