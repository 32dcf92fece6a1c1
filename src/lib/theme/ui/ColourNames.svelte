<!-- What a colour field completes to: palette names first, then the names that Emacs knows. -->
<script lang="ts">
	import { COLOR_NAMES } from '../../lisp/colors';
	import { printDatum } from '../load/datum';
	import type { Row } from '../model';

	interface Props {
		id: string;
		rows: Row[];
		/** The long list is made only once a field is in use. */
		all: boolean;
	}

	let { id, rows, all }: Props = $props();
</script>

<datalist {id}>
	{#if all}
		{#each rows as { name, cells }, i (i)}<option value={name}>
				{printDatum(cells[0].value)}
			</option>{/each}
		{#each COLOR_NAMES as name (name)}<option value={name}></option>{/each}
	{/if}
</datalist>
