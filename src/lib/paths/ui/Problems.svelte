<!-- Things that went wrong without stopping a job: one sentence, which unfolds to all of them. -->
<script lang="ts">
	import { formatCount } from '../../ui/format';

	interface Props {
		sentences: readonly string[];
	}

	let { sentences }: Props = $props();
</script>

{#if sentences.length === 1}
	<div class="notice" role="alert">{sentences[0]}</div>
{:else if sentences.length > 1}
	<details class="notice">
		<summary>
			<span role="alert">{sentences[0]} And {formatCount(sentences.length - 1)} more.</span>
		</summary>
		<textarea aria-label="Problems" readonly rows="5" value={sentences.join('\n')}></textarea>
	</details>
{/if}

<style>
	textarea {
		width: 100%;
	}
</style>
