<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { copyText } from '../../ui/download';
	import { formatCount, plural } from '../../ui/format';
	import type { Buffer } from './buffer.svelte';
	import CopyDialog from './CopyDialog.svelte';
	import { exportAs, FORMATS, shareLink } from './export/formats';
	import { save } from './saving';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		buffer: Buffer;
		onchoose: () => void;
	}

	let { studio, buffer, onchoose }: Props = $props();
	const { activity } = $derived(studio);
	let copying = $state(false);
	let shared = $state.raw<{ link: string; of: unknown }>();

	function turnTo(path: string): void {
		void activity.run(`Opening ${path}…`, ({ signal }) => studio.turnTo(path, undefined, signal));
	}

	async function share(): Promise<void> {
		const link = await shareLink(buffer);
		shared = { link, of: buffer.loaded };
		const files = plural(buffer.loaded.files.length, 'file');
		activity.status = `The link holds ${files} in ${formatCount(link.length)} characters`;
	}

	async function copy(link: string): Promise<void> {
		await copyText(link);
		activity.status = 'Link copied';
	}

	/** A field keeps these keys for its own text for as long as that is not yet in the source. */
	function typing(): boolean {
		const field = document.activeElement;
		return field instanceof HTMLInputElement && field.dataset.dirty !== undefined;
	}

	/** Leaving a field puts what was typed into the source. */
	function commitAndSave(): Promise<void> {
		if (typing()) (document.activeElement as HTMLElement).blur();
		return save(studio);
	}

	useCommands(() => [
		{ title: 'Save', keys: ['C-s'], run: commitAndSave },
		{ title: 'Undo', keys: ['C-z', 'C-/'], enabled: !typing(), run: () => buffer.undo() },
		{ title: 'Redo', keys: ['C-Z', 'C-y', 'C-?'], enabled: !typing(), run: () => buffer.redo() },
		{ title: 'Copy under a new name…', enabled: !!studio.theme, run: () => (copying = true) },
		{ title: 'Share by link', run: share },
		...Object.values(FORMATS).map((format) => ({
			title: `Export: ${format.title}`,
			run: () => exportAs(studio, format)
		})),
		...[1, -1].map((step) => ({
			title: `${step > 0 ? 'Next' : 'Previous'} theme file`,
			keys: [step > 0 ? 'M-n' : 'M-p'],
			enabled: studio.paths.length > 1,
			run: () =>
				turnTo(studio.paths.at((studio.paths.indexOf(buffer.path) + step) % studio.paths.length)!)
		}))
	]);
</script>

<div class="toolbar">
	<select
		class="mono"
		aria-label="Theme file"
		value={buffer.path}
		onchange={(event) => turnTo(event.currentTarget.value)}
	>
		{#each studio.paths as path (path)}<option value={path}>{path}</option>{/each}
	</select>
	<button onclick={onchoose}>Open…</button>
	<button
		title={studio.unsaved.length > 0 ? `Changed: ${studio.unsaved.join(', ')}` : undefined}
		class:unsaved={studio.unsaved.length > 0}
		onclick={() => activity.attempt(() => save(studio))}
	>
		Save
	</button>
	<button disabled={!studio.theme} onclick={() => (copying = true)}>Copy as…</button>
	<button class="quiet" disabled={!buffer.canUndo} onclick={() => buffer.undo()}>Undo</button>
	<button class="quiet" disabled={!buffer.canRedo} onclick={() => buffer.redo()}>Redo</button>
	<span class="grow"></span>
	<div class="row">
		<button onclick={() => activity.attempt(() => exportAs(studio, FORMATS.theme))}>
			Export theme
		</button>
		<button onclick={() => activity.attempt(() => exportAs(studio, FORMATS.json))}>
			Export JSON
		</button>
		<button class="primary" onclick={() => activity.attempt(share)}>Share</button>
	</div>
</div>
{#if copying}<CopyDialog {studio} onclose={() => (copying = false)} />{/if}
<!-- A link is of the theme as it was, so it goes when the theme changes. -->
{#if shared?.of === buffer.loaded}
	{@const { link } = shared}
	<div class="toolbar">
		<input
			class="mono grow"
			aria-label="Share link"
			readonly
			value={link}
			onfocus={(event) => event.currentTarget.select()}
			{@attach (input) => input.focus()}
		/>
		<button onclick={() => activity.attempt(() => copy(link))}>Copy</button>
		<span class="muted">The whole theme is in the link. No server has it.</span>
		<button class="quiet" aria-label="Hide the link" onclick={() => (shared = undefined)}>×</button>
	</div>
{/if}

<style>
	select {
		max-width: min(340px, 100%);
	}
	input {
		min-width: 160px;
	}
	.unsaved {
		background: radial-gradient(circle at right 5px top 5px, var(--amber) 2.5px, var(--bg) 3px);
	}
	@media (width < 760px) {
		select {
			flex: 1 0 100%;
			max-width: 100%;
		}
	}
</style>
