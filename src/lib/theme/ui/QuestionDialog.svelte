<script lang="ts">
	import Dialog from '../../ui/Dialog.svelte';
	import { textAt } from '../edits/text';
	import type { Question, Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		question: Question;
	}

	/** Characters that are shown of each form. */
	const EXCERPT = 300;

	let { studio, question }: Props = $props();

	function close(then?: () => unknown): void {
		if (then) void studio.activity.attempt(then);
		studio.question = undefined;
	}
</script>

<Dialog title={question.title} width={question.places ? 640 : 460} onclose={() => close()}>
	<span role="alert">{question.text}</span>
	{#each question.places ?? [] as { message, span }, i (i)}
		{@const text = textAt(studio.buffer!.files, span)}
		<div>
			<button class="quiet mono" onclick={() => close(() => studio.showSource(span))}>
				{span.file}:{span.line}
			</button>
			{message}
			<pre>{text.slice(0, EXCERPT)}{text.length > EXCERPT ? '…' : ''}</pre>
		</div>
	{/each}
	<div class="row">
		<button class="primary" onclick={() => close()}>Cancel</button>
		{#each question.answers as { title, run } (title)}
			<button onclick={() => close(run)}>{title}</button>
		{/each}
	</div>
</Dialog>

<style>
	.mono {
		max-width: 100%;
		padding: 0;
		color: var(--accent);
		white-space: normal;
	}
	pre {
		margin: 0;
		padding: 4px 8px;
		border-radius: var(--radius);
		background: var(--panel);
		white-space: pre-wrap;
		overflow-wrap: anywhere;
	}
</style>
