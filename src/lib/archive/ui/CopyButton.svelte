<script lang="ts">
	import { copyText } from '../../ui/download';
	import { session } from './session.svelte';

	let { label, text }: { label: string; text: string } = $props();
	let copied = $state<string>();

	async function copy(): Promise<void> {
		await copyText(text);
		copied = text;
	}
</script>

<button
	aria-label={label}
	onclick={() => session.activity.attempt(copy)}
	onblur={() => (copied = undefined)}
>
	{copied === text ? 'Copied' : 'Copy'}
</button>
