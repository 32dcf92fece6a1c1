<!-- What every page has: a title, a drop zone, an alert and one status line. -->
<script lang="ts">
	import { onMount, type Snippet } from 'svelte';
	import type { Entry } from '../files/types';
	import type { Activity } from './activity.svelte';
	import { onCommandError, useCommands } from './commands.svelte';
	import Notice from './Notice.svelte';
	import { droppedEntries } from './pick';
	import StatusLine from './StatusLine.svelte';

	interface Props {
		title: string;
		activity: Activity;
		ondrop: (entries: Entry[]) => unknown;
		children: Snippet;
		/** Shown at the right of the status line. */
		modeline?: Snippet;
	}

	let { title, activity, ondrop, children, modeline }: Props = $props();
	let mounted = $state(false);
	let dragging = $state(false);

	useCommands(() => [
		{ title: 'Cancel', keys: ['C-g'], enabled: activity.busy, run: () => activity.cancel() }
	]);
	onMount(() => {
		onCommandError((error) => activity.fail(error));
		mounted = true;
	});

	function over(event: DragEvent): void {
		dragging = !!event.dataTransfer?.types.includes('Files');
		if (dragging) event.preventDefault();
	}

	// In the capture phase, so that an editor under the pointer does not take the file as text.
	function drop(event: DragEvent): void {
		dragging = false;
		if (!event.dataTransfer?.types.includes('Files')) return;
		event.preventDefault();
		event.stopPropagation();
		const entries = droppedEntries(event.dataTransfer);
		void activity.attempt(async () => ondrop(await entries));
	}
</script>

<svelte:head><title>{title}</title></svelte:head>
<svelte:window
	ondragenter={over}
	ondragover={over}
	ondragleave={(event) => (dragging &&= event.relatedTarget !== null)}
	ondropcapture={drop}
	onunhandledrejection={({ reason }) => activity.fail(reason)}
/>

<main class="pane" class:dragging data-ready={mounted || undefined}>
	{#if activity.error}
		<Notice bad text={activity.error} ondismiss={() => (activity.error = '')} />
	{/if}
	{@render children()}
</main>
{#if mounted}<StatusLine {activity} children={modeline} />{/if}

<style>
	main {
		position: relative;
		overflow: auto;
	}
	.dragging::after {
		content: 'Drop to open';
		position: fixed;
		inset: 42px 6px 6px;
		z-index: 10;
		display: grid;
		place-items: center;
		border: 2px dashed var(--accent);
		border-radius: 8px;
		background: color-mix(in srgb, var(--bg) 85%, transparent);
		font-size: 18px;
		pointer-events: none;
	}
</style>
