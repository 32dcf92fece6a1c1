<!-- Adds a display class, or changes, fills or removes one. -->
<script lang="ts">
	import Dialog from '../../../ui/Dialog.svelte';
	import type { TerminalSize } from '../../colour/terminal';
	import { addDisplay, placeOfDisplay, removeDisplay, setDisplay } from '../../edits/columns';
	import { fillColumn } from '../../edits/rows';
	import { textAt } from '../../edits/text';
	import { displayTitle } from '../../faces/screen';
	import { printDatum } from '../../load/datum';
	import type { Theme } from '../../model';
	import type { MakeEdits } from '../buffer.svelte';
	import MetricSelect from '../MetricSelect.svelte';
	import type { Studio } from '../studio.svelte';

	interface Props {
		studio: Studio;
		theme: Theme;
		/** One past the last column for a new one. */
		column: number;
		onclose: () => void;
	}

	const SIZES = [256, 16] as const;
	const forColours = (size: number): string => `((class color) (min-colors ${size}))`;

	let { studio, theme, column, onclose }: Props = $props();
	const display = $derived(theme.displays.at(column));
	let text = $derived(
		display?.span
			? textAt(studio.buffer!.source!.files, display.span)
			: display
				? printDatum(display.value)
				: ''
	);

	function edit(make: MakeEdits): void {
		void studio.edit(make);
		onclose();
	}

	function submit(event: SubmitEvent): void {
		event.preventDefault();
		const [at, input, exists] = [column, text, !!display];
		edit((source) => (exists ? setDisplay(source, at, input) : addDisplay(source, input)));
	}

	function fill(size: TerminalSize): void {
		const at = column;
		edit((source) => fillColumn(source, at, size, studio.metric));
	}

	function remove(): void {
		const at = column;
		edit((source) => removeDisplay(source, at));
	}

	async function addFilled(size: TerminalSize): Promise<void> {
		const gesture = {};
		let at = 0;
		onclose();
		const added = await studio.edit((source) => {
			at = placeOfDisplay(source, forColours(size));
			return addDisplay(source, forColours(size));
		}, gesture);
		if (added) await studio.edit((source) => fillColumn(source, at, size, studio.metric), gesture);
	}
</script>

<Dialog
	title={display ? `Column: ${displayTitle(display.value)}` : 'Add a display class'}
	{onclose}
>
	<form class="row" onsubmit={submit}>
		<input
			class="mono grow"
			aria-label="Display class"
			placeholder="((class color) (background light))"
			required
			bind:value={text}
		/>
		<button>{display ? 'Change' : 'Add'}</button>
	</form>
	<span class="muted">Emacs takes the first column whose conditions its display meets.</span>
	{#if column > 0}
		<h3>
			{display ? 'Fill from the first column' : 'Or add one that is filled from the first column'}
		</h3>
		<div class="row">
			{#each SIZES as size (size)}
				<button onclick={() => (display ? fill(size) : addFilled(size))}>{size} colours</button>
			{/each}
			<MetricSelect bind:value={studio.metric} />
		</div>
	{/if}
	{#if display && theme.displays.length > 1}
		<div class="row"><button onclick={remove}>Remove this column</button></div>
	{/if}
</Dialog>
