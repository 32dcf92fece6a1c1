<!-- A value with its secrets masked and its invisible characters spelled out. -->
<script lang="ts">
	import { useSession } from './session.svelte';

	interface Props {
		name: string;
		value: string | undefined;
	}

	const MAX_SHOWN = 1000;
	const INVISIBLE = /([\p{Cc}\p{Cf}\xa0]|^ | $)/u;
	const SPELLED: Record<string, string> = { '\r': '\\r', '\n': '\\n\n', '\t': '\\t', ' ': '␣' };

	let { name, value }: Props = $props();
	let whole = $state(false);
	const { masking } = useSession();
	const text = $derived(masking.value(name, value ?? ''));
	const pieces = $derived((whole ? text : text.slice(0, MAX_SHOWN)).split(INVISIBLE));
	const spell = (char: string): string =>
		SPELLED[char] ?? `\\u{${char.codePointAt(0)!.toString(16)}}`;
</script>

{#if value}
	<span class="value mono">
		{#each pieces as piece, i (i)}{#if i % 2}<mark>{spell(piece)}</mark>{:else}{piece}{/if}{/each}
	</span>
	{#if text !== value}
		<button class="link" aria-label="Show {name}" onclick={() => masking.reveal(name)}>Show</button>
	{:else if text.length > MAX_SHOWN && !whole}
		<button class="link" onclick={() => (whole = true)}>More</button>
	{/if}
{:else}
	<i class="muted">{value === '' ? 'empty' : 'not set'}</i>
{/if}
