<!-- A face's name, its contrast, and where its spec comes from. -->
<script lang="ts">
	import { ENOUGH_CONTRAST, ratioText } from '../../checks/contrast';
	import { contrast } from '../../colour/hex';
	import { addSpecs, plistOf } from '../../edits/faces';
	import { remove, written } from '../../edits/text';
	import { stackLook } from '../../faces/look';
	import type { Faces } from '../../faces/resolve';
	import { baseName } from '../../gather';
	import { makeTemplates } from '../../templates';
	import Sample from '../Sample.svelte';
	import type { Studio } from '../studio.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		name: string;
	}

	let { studio, faces, name }: Props = $props();
	const setting = $derived(faces.settings.get(name));
	const look = $derived(stackLook(faces, [name]));
	const ratio = $derived(contrast(look.foreground, look.background));

	const add = (): unknown =>
		studio.edit((source) => addSpecs(source, makeTemplates(faces, [name], studio.metric)));
	const drop = (): unknown =>
		studio.edit(({ files }) => [remove(files, written(setting?.span, `The spec of ${name}`))]);
</script>

<div class="row">
	<Sample {look} />
	<h2 class="mono ellipsis">{name}</h2>
	<span class="badge" class:warn={ratio < ENOUGH_CONTRAST} title="WCAG contrast">
		{ratioText(ratio)}
	</span>
	<span class="grow"></span>
	{#if setting?.span}
		{@const { span } = setting}
		<button class="quiet place ellipsis" onclick={() => studio.showSource(span)}>
			{baseName(span.file)}:{span.line}
		</button>
		{#if setting.form === 'simplified'}<button onclick={drop}>Remove</button>{/if}
	{:else if !setting && faces.theme.kind !== 'plain'}
		<button onclick={add}>Add its template</button>
	{/if}
</div>
{#if !setting}
	<p class="muted">
		The theme leaves this face at its default. A change adds it, in the palette's colours.
	</p>
{:else if plistOf(studio.buffer!.source!, setting) === undefined}
	<p class="muted">This is not written as a simplified spec, so it is changed in the source.</p>
{/if}

<style>
	h2 {
		font-weight: 600;
	}
	button {
		padding-block: 0;
	}
	.place {
		max-width: 100%;
		color: var(--accent);
		font-size: 12px;
	}
	p {
		margin: 4px 0 0;
		font-size: 12px;
	}
</style>
