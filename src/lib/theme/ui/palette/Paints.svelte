<!-- The faces that a row paints. Those that the preview shows come first. -->
<script lang="ts">
	import { useCommands } from '../../../ui/commands.svelte';
	import { plural } from '../../../ui/format';
	import { heirsOf, paintedBy } from '../../faces/recolour';
	import type { Faces } from '../../faces/resolve';
	import { SHOWN_FACES } from '../preview/samples';
	import type { Studio } from '../studio.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		name: string;
	}

	let { studio, faces, name }: Props = $props();
	const heirs = $derived(heirsOf(faces, name, SHOWN_FACES));
	const painted = $derived(
		[...paintedBy(faces.theme, name), ...heirs].sort(
			(a, b) => Number(SHOWN_FACES.has(b)) - Number(SHOWN_FACES.has(a))
		)
	);

	const mark = (): unknown => (studio.marked = [...painted]);

	useCommands(() => [
		{ title: 'Show what the colour paints', keys: ['s'], enabled: painted.length > 0, run: mark }
	]);
</script>

<div>
	<button disabled={painted.length === 0} title="Mark them in the preview" onclick={mark}>
		Paints {painted.length > 0 ? plural(painted.length, 'face') : 'no face'}
	</button>
	{#each painted as face (face)}
		{@const heir = heirs.includes(face)}
		<button
			class="mono"
			class:heir
			title={heir ? 'By inheritance' : undefined}
			onclick={() => studio.showFace(face)}
		>
			{face}
		</button>
	{/each}
</div>

<style>
	div {
		display: flex;
		flex-wrap: wrap;
		align-content: start;
		gap: 2px 4px;
		height: 52px;
		overflow-y: auto;
	}
	button {
		min-height: 24px;
		padding: 0 6px;
		font-size: 12px;
	}
	.mono {
		border-color: transparent;
		background: var(--hover);
		font-size: 11px;
	}
	.heir {
		color: var(--muted);
		font-style: italic;
	}
</style>
