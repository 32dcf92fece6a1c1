<script lang="ts">
	import Dialog from '../../ui/Dialog.svelte';
	import { copyText, download } from '../../ui/download';
	import { plural } from '../../ui/format';
	import { loadPathForm } from '../export';
	import { isLibrary } from '../shadows';
	import type { Listing, Location } from '../types';
	import type { Source, SourcedLocation } from './definition.svelte';
	import { session } from './session.svelte';

	interface Props {
		directories: readonly Listing[];
		onclose: () => void;
	}

	/** The preview shows this many directories. */
	const PREVIEW = 200;

	let { directories, onclose }: Props = $props();
	const { definition, activity } = session;
	let lispOnly = $state(false);
	const chosen = $derived(
		lispOnly ? directories.filter(({ files }) => files.some(isLibrary)) : directories
	);

	const guess = (source: Source): string => `~/${source.name}`;

	function placeOf(root: Location): string {
		const { source } = root as SourcedLocation;
		return source.place.trim() || guess(source);
	}

	function finish(deliver: (form: string) => unknown, done: string): Promise<void> {
		const form = loadPathForm(chosen, placeOf);
		activity.status = `${done} a load-path of ${plural(chosen.length, 'directory', 'directories')}`;
		onclose();
		return activity.attempt(() => deliver(form));
	}
</script>

<Dialog title="Export load-path" width={640} {onclose}>
	<span class="muted">The browser does not tell where a folder is on disk. Say so here:</span>
	{#each definition.sources as source (source.id)}
		<label class="field">
			Location of {definition.labelOf(source)}/<input
				type="text"
				class="mono"
				spellcheck="false"
				placeholder={guess(source)}
				bind:value={source.place}
				onchange={() => session.keep()}
			/>
		</label>
	{/each}
	<label>
		<input type="checkbox" bind:checked={lispOnly} />Only directories with Emacs Lisp files
	</label>
	<textarea
		aria-label="Preview"
		readonly
		rows="10"
		wrap="off"
		value={loadPathForm(chosen.slice(0, PREVIEW), placeOf)}></textarea>
	<div class="row">
		<button
			class="primary"
			onclick={() => finish((form) => download('load-path.el', form), 'Exported')}
		>
			Download
		</button>
		<button onclick={() => finish(copyText, 'Copied')}>Copy</button>
		{#if chosen.length > PREVIEW}<span class="muted">
				The preview shows {PREVIEW} of {plural(chosen.length, 'directory', 'directories')}.
			</span>{/if}
	</div>
</Dialog>
