<!-- A dismissable error or warning across the page. -->
<script lang="ts">
	interface Props {
		text: string;
		bad?: boolean;
		ondismiss: () => void;
	}

	let { text, bad = false, ondismiss }: Props = $props();
</script>

<div class="notice" class:bad>
	<span class="grow" role="alert">{text}</span>
	<button class="quiet" aria-label="Dismiss" onclick={ondismiss}>×</button>
</div>

<style>
	div {
		display: flex;
		align-items: baseline;
		padding: 2px 4px 2px 10px;
		white-space: pre-wrap;
	}
</style>
