<!-- What the user should know of the open theme before going on. -->
<script lang="ts">
	import { plural } from '../../ui/format';
	import { only } from '../edits/uses';
	import type { Risk } from '../model';
	import { slowWorker, type Buffer } from './buffer.svelte';
	import { convertToPalette } from './export/formats';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		buffer: Buffer;
	}

	let { studio, buffer }: Props = $props();
	let risks = $state.raw<Risk[]>([]);
	// Where there is no theme at all, the cause may be a warning, such as of a missing file.
	const errors = $derived(buffer.loaded.theme ? buffer.errors : buffer.loaded.diagnostics);

	$effect(() => {
		const { loaded, evaluated } = buffer;
		if (!studio.foreign) return void (risks = []);
		slowWorker
			.call((api) => api.audit(only(evaluated, loaded.files), loaded.path))
			.then((found) => loaded === buffer.loaded && (risks = found))
			.catch((error) => studio.activity.fail(error));
	});
</script>

{#if errors.length > 0}
	{@const { message, span } = errors[0]}
	<div class="notice bad row">
		<span class="grow" role="alert">
			{span.file}:{span.line}: {message}
			{#if message.includes('not among the opened files')}Or drop that file here.{/if}
		</span>
		<button onclick={() => studio.showSource(span)}>Show</button>
		{#if errors.length > 1}
			<button onclick={() => (studio.tab = 'checks')}>{errors.length - 1} more</button>
		{/if}
	</div>
{/if}
{#if risks.length > 0}
	<div class="notice row">
		<span class="grow">
			This theme came by a link. Beyond defining a theme, Emacs would run Lisp in
			{plural(risks.length, 'place')}. {risks[0].message}
		</span>
		<button onclick={() => studio.showSource(risks[0].span)}>Show</button>
	</div>
{/if}
{#if studio.theme?.kind === 'plain'}
	<div class="notice row">
		<span class="grow">
			This is a plain deftheme. Its faces can be edited as they are. Converting rewrites the file
			around a palette; Undo takes that back.
		</span>
		<button onclick={() => convertToPalette(studio)}>Convert to a palette</button>
	</div>
{/if}

<style>
	div {
		--control: 24px;
		flex: none;
		padding-block: 3px;
		border-bottom: 1px solid var(--line);
	}
	span {
		min-width: 200px;
	}
	button {
		padding-block: 0;
		color: var(--text);
	}
</style>
