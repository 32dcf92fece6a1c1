<script lang="ts">
	import { messageOf } from '../../files';
	import Dialog from '../../ui/Dialog.svelte';
	import { download } from '../../ui/download';
	import CopyButton from './CopyButton.svelte';
	import { session } from './session.svelte';

	/** Characters of the file or patch that the dialog shows. Copies and downloads have it all. */
	const SHOWN = 100_000;

	let { name, failed, onclose }: { name: string; failed: boolean; onclose: () => void } = $props();
	const composing = $derived(session.ask((api) => api.submission(name)));
</script>

<Dialog title="Submission mail" width={760} {onclose}>
	{#if failed}<p class="notice">This package has errors. Mend them before you send it.</p>{/if}
	{#await composing}
		<span class="muted">Composing…</span>
	{:then { to, subject, body, code, message }}
		{@const query = `subject=${encodeURIComponent(subject)}&body=${encodeURIComponent(body.toWellFormed().replaceAll('\n', '\r\n'))}`}
		<dl>
			<dt class="muted">To</dt>
			<dd>{to}</dd>
			<dt class="muted">Subject</dt>
			<dd>{subject}</dd>
		</dl>
		<textarea aria-label="Message" readonly rows="20" value={`${body}\n${code.slice(0, SHOWN)}`}
		></textarea>
		<div class="row">
			<button class="primary" onclick={() => download(`${name}.eml`, message)}>
				Download mail
			</button>
			<CopyButton label="Copy text" text={`${body}\n${code}`} />
			<a href="mailto:{to}?{query}">Open in mail program</a>
			<span class="muted">(attach the code yourself)</span>
		</div>
		<span class="muted">
			Nothing is sent from here. The download is a draft with the code attached.
			{#if code.length > SHOWN}Only the start of the code is shown above.{/if}
		</span>
	{:catch error}
		<p class="notice bad" role="alert">{messageOf(error)} Check again, then retry.</p>
	{/await}
</Dialog>

<style>
	dl {
		display: grid;
		grid-template-columns: auto minmax(0, 1fr);
		gap: 0 12px;
		overflow-wrap: anywhere;
	}
	dl,
	dd {
		margin: 0;
	}
	textarea {
		resize: vertical;
	}
</style>
