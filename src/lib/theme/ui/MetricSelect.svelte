<script lang="ts">
	import { METRICS, type Metric } from '../colour/nearest';

	interface Props {
		value: Metric;
	}

	let { value = $bindable() }: Props = $props();
</script>

<select aria-label="Nearest colour by" title="How the nearest colour is found" bind:value>
	{#each Object.entries(METRICS) as [metric, title] (metric)}
		<option value={metric}>{title}</option>
	{/each}
</select>
