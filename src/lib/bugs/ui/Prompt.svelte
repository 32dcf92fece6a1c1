<!-- Asks for one line, and stays open to show what `onanswer` throws. -->
<script lang="ts">
	import { messageOf } from '../../files/errors';
	import Dialog from '../../ui/Dialog.svelte';

	interface Props {
		title: string;
		label: string;
		action: string;
		onanswer: (text: string) => Promise<void>;
		onclose: () => void;
	}

	let { title, label, action, onanswer, onclose }: Props = $props();
	let text = $state('');
	let error = $state('');

	async function onsubmit(event: Event): Promise<void> {
		event.preventDefault();
		try {
			if (text.trim()) await onanswer(text.trim());
			onclose();
		} catch (cause) {
			error = messageOf(cause);
		}
	}
</script>

<Dialog {title} width={380} {onclose}>
	<form class="stack" {onsubmit}>
		<label class="field">{label}<input bind:value={text} autocapitalize="off" /></label>
		{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
		<div><button class="primary">{action}</button></div>
	</form>
</Dialog>
