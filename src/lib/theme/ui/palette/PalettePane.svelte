<!-- The palette as a grid of names by display columns, above the editor of the selected cell. -->
<script lang="ts">
	import { tick } from 'svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import List from '../../../ui/List.svelte';
	import { printString } from '../../../lisp';
	import { hexOf } from '../../colour/hex';
	import { terminalColour } from '../../colour/terminal';
	import { shownInput } from '../../edits/input';
	import { addRow, moveRow, sortRows, SORTS, type Sort } from '../../edits/rows';
	import { textAt } from '../../edits/text';
	import type { Faces } from '../../faces/resolve';
	import { displayTitle, minColours } from '../../faces/screen';
	import { printDatum } from '../../load/datum';
	import type { Cell, Row } from '../../model';
	import type { Studio } from '../studio.svelte';
	import Swatch from '../Swatch.svelte';
	import CellEditor from './CellEditor.svelte';
	import DisplayDialog from './DisplayDialog.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
	}

	let { studio, faces }: Props = $props();
	let filter = $state('');
	/** The column whose class is being edited; one past the last for a new one. */
	let display = $state<number>();
	let editor = $state<CellEditor>();
	let list = $state<List<number>>();
	const { palette, displays } = $derived(faces.theme);
	const index = $derived(Math.min(studio.row, palette.length - 1));
	const column = $derived(Math.min(studio.column, displays.length - 1));
	const shown = $derived(
		[...palette.keys()].filter((i) => palette[i].name.toLowerCase().includes(filter.toLowerCase()))
	);

	function swatch({ value }: Cell, column: number): string | undefined {
		const colours = minColours(displays[column].value);
		const named = typeof value === 'string' ? terminalColour(value, 256) : undefined;
		return colours > 0 && colours <= 256 ? (named ?? hexOf(value)) : (hexOf(value) ?? named);
	}

	/** An inherited cell shows the expression that it takes from its left. */
	function cellText({ cells }: Row, column: number): string {
		const { span, value } = cells.findLast((cell, i) => i <= column && !cell.inherited) ?? cells[0];
		return shownInput(span ? textAt(studio.buffer!.source!.files, span) : printDatum(value));
	}

	async function add(): Promise<void> {
		let number = 1;
		const made = await studio.edit((source) => {
			const rows = source.theme.palette;
			while (rows.some(({ name }) => name === `colour-${number}`)) number++;
			const colour = hexOf(rows[index]?.cells[0].value) ?? '#808080';
			return addRow(source, `colour-${number}`, printString(colour), rows[index]);
		});
		if (!made) return;
		filter = '';
		studio.row = palette.findIndex(({ name }) => name === `colour-${number}`);
		await tick();
		editor?.focus('Name');
	}

	async function move(step: 1 | -1): Promise<void> {
		await studio.edit((source) => {
			const edits = moveRow(source, index, step);
			if (edits.length > 0) studio.row = index + step;
			return edits;
		});
	}

	const remove = (): Promise<boolean> =>
		studio.edit(({ files, path }, api) => api.removeRow(files, path, index));

	async function sort(by: Sort): Promise<void> {
		const name = palette[index]?.name;
		await studio.edit((source) => sortRows(source, by));
		studio.row = Math.max(
			0,
			palette.findLastIndex((row) => row.name === name)
		);
	}

	function onkeydown(event: KeyboardEvent): void {
		const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
		if (event.altKey || event.ctrlKey || event.target instanceof HTMLInputElement) return;
		if (step) studio.showColumn(Math.max(0, Math.min(displays.length - 1, column + step)));
		else if (event.key === 'Enter') editor?.focus('Value');
		else return;
		event.preventDefault();
	}

	useCommands(() => [
		{ title: 'Add a colour', keys: ['+'], run: add },
		{ title: 'Rename the colour', keys: ['r'], run: () => editor?.focus('Name') },
		{ title: 'Remove the colour', keys: ['D'], enabled: index >= 0, run: remove },
		{ title: 'Move the colour up', keys: ['M-Up'], run: () => move(-1) },
		{ title: 'Move the colour down', keys: ['M-Down'], run: () => move(1) },
		...SORTS.map((by) => ({ title: `Sort the palette by ${by}`, run: () => sort(by) })),
		{ title: 'Add a display class…', run: () => (display = displays.length) },
		{ title: 'Edit, fill or remove the column…', run: () => (display = column) }
	]);
</script>

<div class="toolbar">
	<input
		class="grow"
		type="search"
		aria-label="Filter colours"
		placeholder="Filter"
		bind:value={filter}
		onkeydown={(event) => /^Arrow(Up|Down)/.test(event.key) && list?.press(event)}
	/>
	<button onclick={add}>Add colour</button>
	<button
		aria-label="Move up"
		title="Move up (M-Up)"
		disabled={index <= 0}
		onclick={() => move(-1)}
	>
		↑
	</button>
	<button
		aria-label="Move down"
		title="Move down (M-Down)"
		disabled={index >= palette.length - 1}
		onclick={() => move(1)}
	>
		↓
	</button>
	<button disabled={index < 0} onclick={remove}>Remove</button>
	<select
		aria-label="Sort"
		onchange={({ currentTarget }) => {
			void sort(currentTarget.value as Sort);
			currentTarget.value = '';
		}}
	>
		<option value="" hidden>Sort</option>
		{#each SORTS as by (by)}<option value={by}>By {by}</option>{/each}
	</select>
</div>
<div class="pane grid" style:--columns={displays.length}>
	<div class="head">
		<div class="cells">
			<span class="muted">Name</span>
			{#each displays as { value }, i (i)}
				<button
					class="quiet ellipsis"
					class:muted={i !== faces.column}
					title={printDatum(value)}
					onclick={() => (display = i)}
				>
					{displayTitle(value)} ▾
				</button>
			{/each}
		</div>
		<button
			class="quiet more"
			aria-label="Add a display class"
			title="Add a display class"
			onclick={() => (display = displays.length)}
		>
			+
		</button>
	</div>
	<List
		bind:this={list}
		label="Palette"
		items={shown}
		bind:selected={() => shown.indexOf(index), (at) => (studio.row = shown[at] ?? index)}
		{onkeydown}
	>
		{#snippet row(at)}
			{@const row = studio.painted?.theme.palette[at]}
			<div class="cells mono">
				<span class="ellipsis" title={row?.name}>{row?.name}</span>
				{#each row?.cells ?? [] as cell, i (i)}
					<!-- The list's arrow keys do the same. -->
					<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
					<span
						class="cell"
						class:inherited={cell.inherited}
						class:chosen={at === index && i === column}
						onclick={() => i !== column && studio.showColumn(i)}
					>
						<Swatch colour={swatch(cell, i)} wide={!cell.inherited} />
						<span class="ellipsis">{cellText(row!, i)}</span>
						{#if cell.inherited}<span class="visually-hidden">inherited</span>{/if}
					</span>
				{/each}
			</div>
		{/snippet}
	</List>
</div>
{#if index >= 0}<CellEditor bind:this={editor} {studio} {faces} {index} {column} />{/if}
{#if display !== undefined}
	<DisplayDialog
		{studio}
		theme={faces.theme}
		column={display}
		onclose={() => (display = undefined)}
	/>
{/if}

<style>
	input {
		min-width: 50px;
	}
	select {
		width: 64px;
		padding-inline: 4px;
	}
	.grid {
		min-height: 100px;
		contain: content;
	}
	.head {
		--control: 25px;
		position: relative;
		display: flex;
		padding: 0 10px;
		overflow-y: hidden;
		border-bottom: 1px solid var(--line);
		font-size: 12px;
		scrollbar-gutter: stable;
		flex: none;
	}
	.head .cells button {
		padding: 0 4px;
		text-align: left;
	}
	.more {
		position: absolute;
		right: 0;
	}
	.cells {
		display: grid;
		flex: 1;
		grid-template-columns: minmax(0, 1.15fr) repeat(var(--columns), minmax(0, 1fr));
		align-items: center;
		gap: 6px;
		min-width: 0;
	}
	.cell {
		position: relative;
		display: flex;
		align-items: center;
		gap: 7px;
		height: 22px;
		padding: 0 4px;
		border-radius: 4px;
	}
	.chosen {
		box-shadow: inset 0 0 0 1.5px var(--accent);
	}
	.inherited {
		color: var(--muted);
		font-style: italic;
	}
	.inherited::before {
		content: '←';
		width: 7px;
		font-style: normal;
	}
</style>
