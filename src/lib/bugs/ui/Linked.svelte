<!-- Text in which bugs and web addresses are links. -->
<script lang="ts">
	import { findLinks } from '../mail/links';
	import type { Session } from './session.svelte';

	let { session, text }: { session: Session; text: string } = $props();
</script>

{#each findLinks(text, session.port) as { text: words, bug, url }, i (i)}
	{#if bug}
		<a href={session.linkTo(bug)} data-sveltekit-keepfocus>{words}</a>
	{:else if url}
		<a href={url} target="_blank" rel="noopener noreferrer">{words}</a>
	{:else}
		{words}
	{/if}
{/each}
