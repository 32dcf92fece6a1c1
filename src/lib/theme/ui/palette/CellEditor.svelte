<!-- The name of the selected row, the value of its selected cell, and the faces that it paints. -->
<script lang="ts">
	import { printString } from '../../../lisp';

	import { hexOf, type Hex } from '../../colour/hex';
	import { terminalColour } from '../../colour/terminal';
	import { colourInput, shownInput } from '../../edits/input';
	import { setCell } from '../../edits/rows';
	import { textAt } from '../../edits/text';

	import type { Faces } from '../../faces/resolve';
	import { printDatum } from '../../load/datum';
	import ColourNames from '../ColourNames.svelte';
	import Field from '../Field.svelte';

	import type { Studio } from '../studio.svelte';
	import Paints from './Paints.svelte';
	import Picker from './Picker.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		index: number;
		column: number;
	}

	/** A drag writes to the source when it ends, or rests for this long. */
	const REST_MS = 250;

	let { studio, faces, index, column }: Props = $props();
	let box: HTMLElement;
	let completing = $state(false);
	let gesture = {};
	let timer: ReturnType<typeof setTimeout> | undefined;
	const id = $props.id();
	const row = $derived(faces.theme.palette[index]);
	const cell = $derived(row.cells[column]);
	const wet = $derived(
		studio.wet?.name === row.name && studio.wet.column === column ? studio.wet.colour : undefined
	);
	const colour = $derived(
		wet ??
			hexOf(cell.value) ??
			(typeof cell.value === 'string' ? terminalColour(cell.value, 256) : undefined)
	);
	const text = $derived(
		cell.inherited || !cell.span ? '' : shownInput(textAt(studio.buffer!.source!.files, cell.span))
	);
	const reference = $derived(cell.uses.includes(text) ? text : undefined);

	export function focus(label: 'Name' | 'Value'): void {
		const input = box.querySelector<HTMLInputElement>(`[aria-label=${label}]`)!;
		input.focus();
		input.select();
	}

	function rename(name: string): void {
		const old = row.name;
		studio.activity.status = `Renaming ${old}…`;
		void studio.edit(({ files, path }, api) => api.renameRow(files, path, old, name));
	}

	function enter(input: string): void {
		const [at, within] = [index, column];
		void studio.edit((source) => {
			const { theme } = source;
			const { name } = theme.palette[at];
			const earlier = { ...theme, palette: theme.palette.slice(0, at) };
			const later = (row: { name: string }, i: number): boolean => i > at && row.name === input;
			if (theme.palette.some(later) && !earlier.palette.some((row) => row.name === input)) {
				throw new Error(`${input} comes after ${name}, which can name only the rows above it.`);
			}
			return setCell(source, theme.palette[at], within, colourInput(earlier, input));
		});
	}

	function pick(colour: Hex, done: boolean): void {
		const paint = (studio.wet = { name: row.name, column, colour });
		const [at, drag] = [index, gesture];
		const write = async (): Promise<void> => {
			await studio.edit(
				(source) => setCell(source, source.theme.palette[at], paint.column, printString(colour)),
				drag
			);
			if (studio.wet === paint) studio.wet = undefined;
		};
		clearTimeout(timer);
		if (!done) return void (timer = setTimeout(write, REST_MS));
		gesture = {};
		void write();
	}
</script>

<section
	aria-label="Selected colour"
	bind:this={box}
	onfocusin={({ target }) => (completing ||= (target as Element).matches('[list]'))}
>
	{#key `${index} ${column}`}
		<div class="fields">
			<Field label="Name" value={row.name} oncommit={rename} />
			<Field
				label="Value"
				value={wet ?? text}
				list={id}
				placeholder={cell.inherited ? `inherits ${shownInput(printDatum(cell.value))}` : ''}
				title="A hex colour, an Emacs colour name, oklch(…), another row, or a Lisp expression"
				oncommit={enter}
			/>
			{#if reference}<button onclick={() => studio.showRow(reference)}>Go to it</button>{/if}
			{#if column > 0}
				<button disabled={cell.inherited} onclick={() => enter('')}>Inherit</button>
			{/if}
		</div>
		{#if colour}
			<Picker {colour} onpick={pick} />
		{:else}
			<span class="muted">
				The value is <code>{printDatum(cell.value)}</code>, which is no colour.
			</span>
		{/if}
	{/key}
	<ColourNames {id} rows={faces.theme.palette.slice(0, index)} all={completing} />
	<Paints {studio} {faces} name={row.name} />
</section>

<style>
	section {
		display: grid;
		flex: none;
		grid-template-columns: minmax(0, 1fr);
		gap: 8px;
		padding: 10px 10px 6px;
		border-top: 1px solid var(--line-strong);
		background: var(--panel);
	}
	.fields {
		display: flex;
		gap: 6px;
	}
</style>
