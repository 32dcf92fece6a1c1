<!-- A text box for one value of the source. Enter or leaving it commits; Escape takes it back. -->
<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';

	interface Props extends HTMLInputAttributes {
		label: string;
		value: string;
		oncommit: (text: string) => unknown;
	}

	let { label, value, oncommit, ...rest }: Props = $props();
	// Derived twice, so that a new evaluation which leaves the value as it is keeps what is typed.
	const given = $derived(value);
	let text = $derived(given);
</script>

<input
	{...rest}
	class="mono"
	aria-label={label}
	autocomplete="off"
	autocapitalize="off"
	spellcheck="false"
	data-dirty={text === value ? undefined : ''}
	bind:value={text}
	onchange={() => text !== value && oncommit(text.trim())}
	onkeydown={(event) => event.key === 'Escape' && (text = value)}
/>

<style>
	input {
		width: 100%;
	}
</style>
