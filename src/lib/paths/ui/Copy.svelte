<!-- The row of one copy of a name. -->
<script lang="ts">
	import type { Place } from '../types';

	interface Props {
		place: Place;
		wins: boolean;
	}

	let { place, wins }: Props = $props();
</script>

<span class="badge" class:good={wins} class:warn={!wins}>{wins ? 'wins' : 'shadowed'}</span>
<span class="mono ellipsis"><span class="muted">{place.directory.name}</span>{place.name}</span>

<style>
	.badge {
		flex: 0 0 68px;
		text-align: center;
	}
</style>
