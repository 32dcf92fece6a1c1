<!-- Text with some ranges highlighted. -->
<script lang="ts">
	interface Props {
		text: string;
		/** In any order; they may overlap. */
		ranges: readonly (readonly [from: number, to: number])[];
		/** Where `text` starts in the longer text that the ranges refer to. */
		offset?: number;
	}

	let { text, ranges, offset = 0 }: Props = $props();

	/** Plain and marked text in turn. */
	const parts = $derived.by(() => {
		const parts: string[] = [];
		let at = 0;
		for (const range of ranges.toSorted(([a], [b]) => a - b)) {
			const [from, to] = range.map((n) => Math.max(0, Math.min(text.length, n - offset)));
			if (to <= Math.max(at, from)) continue;
			parts.push(text.slice(at, from), text.slice(Math.max(at, from), to));
			at = to;
		}
		return [...parts, text.slice(at)];
	});
</script>

{#each parts as part, i (i)}{#if i % 2}<mark>{part}</mark>{:else}{part}{/if}{/each}
