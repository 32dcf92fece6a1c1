<!-- Each export, shown as it will be written. -->
<script lang="ts">
	import { messageOf } from '../../../files';
	import * as exporters from '../../export';
	import type { Faces } from '../../faces/resolve';
	import { displayTitle } from '../../faces/screen';
	import type { Studio } from '../studio.svelte';
	import { exportAs, FORMATS } from './formats';
	import SvgOptions from './SvgOptions.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
	}

	/** Characters of an export that are shown. */
	const EXCERPT = 20_000;

	let { studio, faces }: Props = $props();
	const format = $derived(FORMATS[studio.format]);
	const display = $derived(faces.theme.displays[Math.max(0, faces.column)]);
	const { text = '', failure } = $derived.by(() => {
		try {
			return { text: format.make(exporters, faces.theme, studio) };
		} catch (error) {
			return { failure: messageOf(error) };
		}
	});

	const send = (verb: 'Export' | 'Copy'): unknown =>
		studio.activity.attempt(() => exportAs(studio, format, verb));
</script>

<div class="toolbar">
	<select aria-label="Format" bind:value={studio.format}>
		{#each Object.entries(FORMATS) as [value, { title }] (value)}
			<option {value}>{title}</option>
		{/each}
	</select>
	<button class="primary" disabled={!!failure} onclick={() => send('Export')}>Download</button>
	<button disabled={!!failure} onclick={() => send('Copy')}>Copy</button>
	<span class="about muted">
		{format.about}
		{#if format.oneColumn && faces.theme.displays.length > 1}
			It is of the preview's column: {displayTitle(display.value)}.
		{/if}
	</span>
</div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" role="group" aria-label="Exported file" tabindex="0">
	{#if failure}
		<p class="notice bad" role="alert">{failure}</p>
	{:else if studio.format === 'svg'}
		<!-- As an image, a template can run no script and fetch nothing. -->
		<img alt="The palette" src="data:image/svg+xml,{encodeURIComponent(text.toWellFormed())}" />
	{:else}
		<pre class:wrap={studio.format === 'json'}>{text.slice(0, EXCERPT)}</pre>
		{#if text.length > EXCERPT}<p class="muted">The download has the rest.</p>{/if}
	{/if}
</div>
{#if studio.format === 'svg'}<SvgOptions />{/if}

<style>
	.about {
		flex-basis: 100%;
		font-size: 12px;
	}
	.scroll {
		min-height: 120px;
	}
	pre,
	p {
		margin: 0;
		padding: 8px 10px;
	}
	.wrap {
		white-space: pre-wrap;
		word-break: break-all;
	}
	img {
		display: block;
		max-width: 100%;
		margin: auto;
		padding: 10px;
	}
</style>
