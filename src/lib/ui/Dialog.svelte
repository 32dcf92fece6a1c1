<!-- A modal dialog, open for as long as it is mounted. Escape and a click outside close it. -->
<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		/** In pixels; a narrow window gives less. */
		width?: number;
		onclose: () => void;
		children: Snippet;
	}

	let { title, width = 520, onclose, children }: Props = $props();

	function show(dialog: HTMLDialogElement): () => void {
		const opener = document.activeElement as HTMLElement | null;
		dialog.showModal();
		return () => {
			// Removing a dialog, unlike closing it, does not give the focus back.
			if (document.activeElement === document.body) opener?.focus();
		};
	}
</script>

<dialog
	aria-label={title}
	style:width="{width}px"
	{@attach show}
	{onclose}
	onpointerdown={(event) => event.target === event.currentTarget && onclose()}
>
	<div class="stack">
		<h2>{title}</h2>
		{@render children()}
	</div>
	<button class="quiet" aria-label="Close" onclick={onclose}>×</button>
</dialog>

<style>
	dialog {
		max-width: calc(100vw - 16px);
		max-height: 84dvh;
		margin-top: 8dvh;
		padding: 0;
		border: 1px solid var(--line-strong);
		border-radius: 8px;
		background: var(--bg);
		color: inherit;
		box-shadow: 0 12px 40px #0004;
	}
	dialog::backdrop {
		background: #0004;
	}
	div {
		padding: 12px 14px 14px;
	}
	button {
		position: absolute;
		top: 7px;
		right: 7px;
	}
</style>
