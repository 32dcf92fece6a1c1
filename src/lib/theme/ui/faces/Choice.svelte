<!-- A choice among Lisp values, or none. A value that is not on offer is kept as written. -->
<script lang="ts">
	import { choiceTitle } from './choices';

	interface Props {
		label: string;
		value: string | undefined;
		options: string[];
		/** What holds when there is no value. */
		otherwise?: string;
		onchoose: (value: string | undefined) => unknown;
	}

	let { label, value, options, otherwise = '', onchoose }: Props = $props();
</script>

<select
	class="mono"
	class:muted={value === undefined}
	aria-label={label}
	value={value ?? ''}
	onchange={({ currentTarget }) => onchoose(currentTarget.value || undefined)}
>
	<option value="">{otherwise || '–'}</option>
	{#each new Set([...options, value ?? options[0]]) as option (option)}
		<option value={option}>{choiceTitle(option)}</option>
	{/each}
</select>

<style>
	select {
		width: 100%;
		padding-inline: 4px;
	}
</style>
