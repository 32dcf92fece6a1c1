<script lang="ts">
	import { messageOf } from '../../../files';
	import Dialog from '../../../ui/Dialog.svelte';
	import { OpenFile } from './open-file.svelte';

	interface Props {
		/** Called with the open file, just before `onclose`. */
		onopen: (file: OpenFile) => unknown;
		onclose: () => void;
	}

	let { onopen, onclose }: Props = $props();
	let url = $state('');
	let error = $state('');
	let waiting = $state(false);
	let closed = false;

	$effect(() => () => (closed = true));

	async function open(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		if (waiting) return;
		[waiting, error] = [true, ''];
		try {
			const file = await OpenFile.openUrl(url);
			if (closed) return await file.close();
			onopen(file);
			onclose();
		} catch (cause) {
			error = messageOf(cause);
		} finally {
			waiting = false;
		}
	}
</script>

<Dialog title="Open a URL" {onclose}>
	<form class="stack" onsubmit={open}>
		<label class="field">
			URL
			<input
				class="mono"
				inputmode="url"
				spellcheck="false"
				placeholder="https://"
				required
				bind:value={url}
			/>
		</label>
		<span class="muted">
			Only the parts that you view or search are fetched. The server must support Range requests and
			allow this site to read (CORS).
		</span>
		{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
		<div class="row">
			<button class="primary">Open</button>
			{#if waiting}<span class="muted">Asking the server…</span>{/if}
		</div>
	</form>
</Dialog>
