<!-- Names a new theme that starts as a copy of the open one. -->
<script lang="ts">
	import Dialog from '../../ui/Dialog.svelte';
	import { openCopy } from './opening';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		onclose: () => void;
	}

	let { studio, onclose }: Props = $props();
	let name = $derived(`${studio.theme?.name}-2`);
	let failure = $state('');

	async function onsubmit(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		if (await openCopy(studio, name.trim())) return onclose();
		[failure, studio.activity.error] = [studio.activity.error, ''];
	}
</script>

<Dialog title="Copy under a new name" width={440} {onclose}>
	<form class="row" {onsubmit}>
		<input
			class="mono grow"
			aria-label="Theme name"
			autocapitalize="off"
			spellcheck="false"
			required
			bind:value={name}
			onfocus={({ currentTarget }) => currentTarget.select()}
		/>
		<button class="primary">Make the copy</button>
	</form>
	{#if failure}<p class="notice bad" role="alert">{failure}</p>{/if}
	<span class="muted">
		The present theme stays in the library. In a family, the copy is a new variant.
	</span>
</Dialog>
