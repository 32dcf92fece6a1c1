<!-- `file:line`, which shows that line in the editor. -->
<script lang="ts">
	import type { Place } from '../types';
	import { useSession } from './session.svelte';
	import { placeText } from './words';

	interface Props {
		place: Place;
	}

	let { place }: Props = $props();
	const { project, activity } = useSession();
	const show = () => activity.attempt(() => project!.edits.show(place.file, place.line));
</script>

{#if place.file.startsWith('/')}
	<span class="mono muted">{placeText(place)}</span>
{:else if place.file}
	<button class="link mono" onclick={show}>{placeText(place)}</button>
{/if}

<style>
	button {
		max-width: min(260px, 100%);
		overflow-wrap: break-word;
		white-space: normal;
	}
</style>
