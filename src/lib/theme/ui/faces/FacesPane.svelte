<!-- A list of faces above the editor of the selected one. -->
<script lang="ts">
	import List from '../../../ui/List.svelte';
	import { stackLook } from '../../faces/look';
	import type { Faces } from '../../faces/resolve';
	import { SHOWN_FACES } from '../preview/samples';
	import Sample from '../Sample.svelte';
	import type { Studio } from '../studio.svelte';
	import FaceEditor from './FaceEditor.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
	}

	const SCOPES = { themed: 'In the theme', shown: 'In the preview', all: 'All known' };

	let { studio, faces }: Props = $props();
	let filter = $state('');
	let scope = $state<keyof typeof SCOPES>('themed');
	let list: List<string>;

	const inScope = $derived.by(() => {
		if (scope === 'shown') return [...SHOWN_FACES];
		const themed = [...faces.settings.keys()];
		// A search also looks among the faces that the theme has yet to set.
		if (scope === 'themed' && !filter) return themed;
		return [...new Set([...themed, ...[...faces.catalogue.faces.keys()].sort()])];
	});
	const names = $derived.by(() => {
		const words = filter.toLowerCase().split(/\s+/);
		const found = inScope.filter((name) =>
			words.every((word) => name.toLowerCase().includes(word))
		);
		const typed = filter.trim();
		if (!typed) return found.includes(studio.face) ? found : [studio.face, ...found];
		// A face that nothing here knows can be themed by typing its name.
		const exact = found.includes(typed) || (found.length === 0 && words.length === 1);
		return exact ? [typed, ...found.filter((name) => name !== typed)] : found;
	});

	function origin(name: string): string {
		if (faces.settings.has(name)) return '';
		const known = faces.catalogue.faces.get(name);
		return known ? `default of ${known.package}` : 'new face';
	}

	function onkeydown(event: KeyboardEvent): void {
		if (/^Arrow(Up|Down)/.test(event.key)) list.press(event);
		else if (event.key === 'Enter' && !names.includes(studio.face))
			studio.showFace(names[0] ?? studio.face);
	}
</script>

<div class="toolbar">
	<input
		class="grow"
		type="search"
		aria-label="Find a face"
		placeholder="Find a face, or name a new one"
		bind:value={filter}
		{onkeydown}
	/>
	<select aria-label="Faces to list" bind:value={scope}>
		{#each Object.entries(SCOPES) as [value, title] (value)}<option {value}>{title}</option>{/each}
	</select>
</div>
<div class="pane list">
	<List
		bind:this={list}
		label="Faces"
		items={names}
		bind:selected={
			() => names.indexOf(studio.face), (at) => studio.showFace(names[at] ?? studio.face)
		}
	>
		{#snippet row(name)}
			<Sample look={stackLook(faces, [name])} />
			<span class="mono grow ellipsis">{name}</span>
			<small class="muted">{origin(name)}</small>
		{/snippet}
	</List>
</div>
<FaceEditor {studio} {faces} name={studio.face} />

<style>
	.list {
		min-height: 96px;
	}
</style>
