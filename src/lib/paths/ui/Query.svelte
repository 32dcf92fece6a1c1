<!-- The text box above a tab's list, which passes on the keys that move in it. -->
<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';

	interface Props extends HTMLInputAttributes {
		label: string;
		value: string;
	}

	let { label, value = $bindable(), ...rest }: Props = $props();
</script>

<input
	type="text"
	class="grow mono"
	data-query
	aria-label={label}
	autocomplete="off"
	autocapitalize="off"
	spellcheck="false"
	bind:value
	{...rest}
/>

<style>
	input {
		min-width: 160px;
	}
</style>
