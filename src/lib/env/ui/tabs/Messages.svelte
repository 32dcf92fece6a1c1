<script lang="ts">
	import type { Report } from '../../inspector';
	import type { Result } from '../../types';
	import { useSession } from '../session.svelte';

	interface Props {
		report: Report;
		result: Result;
	}

	let { report, result }: Props = $props();
	const { masking } = useSession();
</script>

<div class="scroll" role="tabpanel" aria-label="Messages" tabindex="0">
	{#if result.messages}
		<pre class="value">{masking.text(result.messages)}</pre>
	{:else}
		<p class="note">The script printed nothing.</p>
	{/if}
	{#if result.sources.length > 0}<p class="note value">Loaded: {result.sources.join(', ')}</p>{/if}
	{#if report.absent.length > 0}
		<p class="note value">
			Looked for and not found (a browser hides symbolic links): {masking.text(
				report.absent.join(', ')
			)}
		</p>
	{/if}
</div>

<style>
	pre {
		margin: 8px 10px;
	}
</style>
