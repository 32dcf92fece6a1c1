<!-- A file as bytes: to view, search and edit. -->
<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import { scanner } from '../..';
	import { encode } from '../../../files';
	import type { Activity } from '../../../ui/activity.svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import { formatCount, plural } from '../../../ui/format';
	import type { OpenFile } from '../file';
	import RowScroller from '../RowScroller.svelte';
	import { describeValues, hex, parseHex } from './bytes';
	import { HexEditor } from './editor.svelte';
	import HexGrid from './HexGrid.svelte';

	interface Props {
		file: OpenFile;
		activity: Activity;
		/** The byte under the cursor. */
		offset?: number;
	}

	let { file, activity, offset = $bindable(0) }: Props = $props();
	const readout = $props.id();
	const editor = $derived(new HexEditor(file));
	let grid: HexGrid;
	let search: HTMLInputElement;
	let place: HTMLInputElement;
	let wanted = $state('');
	let wantedAs = $state<'hex' | 'text'>('hex');
	/** Where the last search ended, so that the next one moves on from there. */
	let foundAt = -1;

	$effect(() => file.onchange((change) => editor.changed(change)));
	$effect(() => void editor.load().catch((error) => activity.fail(error)));
	$effect(() => {
		const [view, asked] = [editor, offset];
		untrack(() => asked !== view.cursor && view.moveTo(asked));
	});
	$effect(() => void (offset = editor.cursor));
	onMount(() => grid.focus());

	function find(direction: 1 | -1): Promise<boolean> {
		return activity.run(
			'Searching…',
			async (job) => {
				const bytes = wantedAs === 'hex' ? parseHex(wanted) : encode(wanted, file.text.encoding);
				if (bytes.length === 0) return void search.focus();
				const [view, { from }] = [editor, editor.selection];
				const start = direction > 0 && from === foundAt ? from + 1 : from;
				const found = await scanner.findBytes(file.text.recipe, bytes, start, direction, job);
				if (!found) return `No match ${direction > 0 ? 'after' : 'before'} the cursor`;
				view.select(found);
				foundAt = found.from;
				return `Found at byte ${formatCount(found.from)}`;
			},
			'bytes'
		);
	}

	function searchKey(event: KeyboardEvent): void {
		if (event.key === 'Enter') void find(event.shiftKey ? -1 : 1);
		if (event.key === 'Escape') grid.focus();
	}

	function placeKey({ key }: KeyboardEvent): void {
		if (key !== 'Enter' && key !== 'Escape') return;
		void activity.attempt(() => {
			if (key === 'Enter') editor.goTo(place.value);
			grid.focus();
		});
	}

	function enter(input: HTMLInputElement): void {
		input.focus();
		input.select();
	}

	function toggleInsert(): void {
		editor.inserting = !editor.inserting;
		grid.focus();
	}

	function switchColumn(): void {
		[editor.column, editor.half] = [editor.column === 'hex' ? 'text' : 'hex', undefined];
		grid.focus();
	}

	useCommands(() => [
		{ title: 'Hex: find bytes', keys: ['C-f'], run: () => enter(search) },
		{ title: 'Hex: go to an offset', keys: ['M-g'], run: () => enter(place) },
		{ title: 'Hex: next match', keys: ['F3'], run: () => find(1) },
		{ title: 'Hex: previous match', keys: ['S-F3'], run: () => find(-1) },
		{ title: 'Hex: insert or overwrite', keys: ['M-i'], run: toggleInsert },
		{ title: 'Hex: switch between digits and text', keys: ['F2'], run: switchColumn },
		{ title: 'Hex: copy the selection', run: () => editor.copy() }
	]);
</script>

<section class="pane" aria-label="Hex view">
	<div class="toolbar">
		<input
			bind:this={search}
			bind:value={wanted}
			class="mono"
			aria-label="Find bytes"
			placeholder={wantedAs === 'hex' ? 'Find bytes: DE AD 0A' : 'Find exact text'}
			spellcheck="false"
			oninput={() => (foundAt = -1)}
			onkeydown={searchKey}
		/>
		<select aria-label="Find as" bind:value={wantedAs}>
			<option value="hex">Hex</option>
			<option value="text">Text</option>
		</select>
		<button aria-label="Previous bytes" title="Previous match (S-RET)" onclick={() => find(-1)}>
			↑
		</button>
		<button aria-label="Next bytes" title="Next match (RET)" onclick={() => find(1)}>↓</button>
		<input
			bind:this={place}
			class="mono place"
			aria-label="Go to"
			placeholder="Go to: 0x1f00, 50%"
			spellcheck="false"
			onkeydown={placeKey}
		/>
		<button
			aria-pressed={editor.inserting}
			title="Insert bytes, not overwrite (M-i)"
			onclick={toggleInsert}
		>
			Insert
		</button>
		<span id={readout} class="muted mono readout">
			{#if editor.cursor === editor.anchor}
				Byte {formatCount(editor.cursor)} (0x{hex(editor.cursor)}) ·
				{editor.cursor < file.size
					? describeValues(editor.peek(editor.cursor, editor.cursor + 4))
					: 'end'}
			{:else}
				{@const { from, to } = editor.selection}
				{plural(to - from, 'byte')} selected from {formatCount(from)} (0x{hex(from)})
			{/if}
		</span>
	</div>
	<RowScroller
		label="Position in the bytes"
		position={editor.topRow}
		visible={editor.height - 1}
		total={editor.rowCount}
		onscroll={(row) => (editor.topRow = row)}
		onstep={(rows) => (editor.topRow += rows)}
		onresize={(rows) => (editor.height = Math.max(2, rows))}
	>
		<HexGrid bind:this={grid} {editor} {activity} {readout} />
	</RowScroller>
</section>

<style>
	input {
		flex: 1 1 12em;
		width: 0;
		max-width: 22em;
	}
	.place {
		max-width: 14em;
	}
	.readout {
		flex: 1 1 20em;
		overflow: hidden;
		font-size: 12px;
		text-overflow: ellipsis;
		white-space: nowrap;
	}
</style>
