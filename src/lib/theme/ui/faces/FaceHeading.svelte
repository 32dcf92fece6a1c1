<!-- A face's name, its contrast, and where its spec comes from. -->
<script lang="ts">
	import { ENOUGH_CONTRAST, ratioText } from '../../checks/contrast';
	import { contrast } from '../../colour/hex';
	import { addSpecs, plistOf, removeSpec } from '../../edits/faces';

	import { stackLook } from '../../faces/look';
	import type { Faces } from '../../faces/resolve';
	import { baseName } from '../../gather';
	import { printDatum } from '../../load/datum';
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

	const editable = $derived(
		setting && plistOf(studio.buffer!.source!, setting, faces.entry(name)) !== undefined
	);

	const add = (): unknown =>
		studio.edit(async (source, api) =>
			addSpecs(source, makeTemplates(faces, [name], studio.metric, await api.privateRows(source)))
		);
	const drop = (): unknown =>
		studio.edit((source) => {
			const now = source.theme.faces.find((face) => face.name === setting?.name);
			return now ? removeSpec(source, now) : [];
		});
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
		{#if editable}<button onclick={drop}>Remove</button>{/if}
	{:else if !setting && faces.theme.kind !== 'plain'}
		<button onclick={add}>Add its template</button>
	{/if}
</div>
{#if !setting}
	<p class="muted">The theme leaves this face at its default. A change adds it.</p>
{:else if setting.form === 'custom' && faces.entry(name) < 0}
	<p class="muted">This spec has nothing for the preview's display.</p>
{:else if !editable}
	<p class="muted">Lisp puts this spec together, so it is changed in the source.</p>
{:else if setting.form === 'custom' && setting.specs.length > 1}
	<p class="muted">
		Changes go to its entry for <code>{printDatum(setting.specs[faces.entry(name)].display)}</code>.
	</p>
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
