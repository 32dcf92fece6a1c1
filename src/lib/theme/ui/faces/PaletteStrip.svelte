<!-- The colours of the palette, as a choice for one attribute of a face. -->
<script lang="ts">
	import { shownColour } from '../../faces/look';
	import type { Faces } from '../../faces/resolve';

	interface Props {
		faces: Faces;
		/** The attribute, in words. */
		label: string;
		/** The row that it names, if any. */
		value: string | undefined;
		onchoose: (row: string) => void;
	}

	let { faces, label, value, onchoose }: Props = $props();
	const id = $props.id();
	const colours = $derived.by(() => {
		const column = Math.max(0, faces.column);
		const rows = faces.theme.palette.map(
			({ name, cells }) => [name, shownColour(cells[column].value, faces.screen)] as const
		);
		return [...new Map(rows)].filter(([, colour]) => colour);
	});

	function showChosen(strip: HTMLElement): void {
		const chosen = strip.children[colours.findIndex(([row]) => row === value)] as
			HTMLElement | undefined;
		if (!chosen) return;
		const top = chosen.offsetTop - strip.scrollTop;
		if (top < 0 || top + chosen.offsetHeight > strip.clientHeight) {
			strip.scrollTop = chosen.offsetTop - (strip.clientHeight - chosen.offsetHeight) / 2;
		}
	}
</script>

<div role="radiogroup" aria-label="{label} from the palette" {@attach showChosen}>
	{#each colours as [row, colour] (row)}
		<input
			type="radio"
			name={id}
			aria-label={row}
			title={row}
			style:background={colour}
			checked={row === value}
			onchange={() => onchoose(row)}
		/>
	{/each}
</div>

<style>
	div {
		position: relative;
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(20px, 1fr));
		gap: 4px;
		max-height: 74px;
		margin: 0 -3px;
		padding: 3px;
		overflow-y: auto;
	}
	input {
		height: 20px;
		margin: 0;
		border-radius: 4px;
		box-shadow: inset 0 0 0 1px light-dark(#0003, #fff3);
		appearance: none;
		cursor: pointer;
	}
	input:checked,
	input:hover {
		outline: 2px solid var(--text);
		outline-offset: 1px;
	}
	input:focus-visible {
		outline: 2px solid var(--accent);
		outline-offset: 1px;
	}
</style>
