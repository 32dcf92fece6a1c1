<!-- The rows of a hex view. Keys go to a hidden field, so that input methods and phones work. -->
<script lang="ts">
	import type { Activity } from '../../../ui/activity.svelte';
	import { keyName } from '../../../ui/keys';
	import { glyph, hex } from './bytes';
	import type { HexEditor } from './editor.svelte';

	interface Props {
		editor: HexEditor;
		activity: Activity;
		/** The id of the element that says where the cursor is. */
		readout: string;
	}

	const COLUMNS = ['hex', 'text'] as const;
	const WIDTHS = [32, 16, 8];
	/** At least the width of a character, in pixels. */
	const CHAR_WIDTH = 7.6;

	let { editor, activity, readout }: Props = $props();
	let field: HTMLInputElement;
	let dragging = false;
	let pixels = $state(0);

	const digits = $derived(Math.max(8, hex(editor.file.size).length));
	const { edited } = $derived(editor);
	const starts = $derived(
		Array.from(
			{ length: Math.min(editor.height, editor.rowCount - editor.topRow) },
			(_, i) => (editor.topRow + i) * editor.width
		)
	);

	$effect(() => {
		// A byte takes four characters; the offset and the gaps take the rest.
		const fits = (pixels / CHAR_WIDTH - digits - 7) / 4;
		if (pixels > 0) editor.width = WIDTHS.find((width) => width <= fits) ?? 4;
	});

	export function focus(): void {
		field.focus();
	}

	function goal(key: string): number | undefined {
		const { cursor, width, height, file } = editor;
		const [start, page] = [cursor - (cursor % width), Math.max(1, height - 2) * width];
		const goals: Record<string, number> = {
			Left: cursor - 1,
			Right: cursor + 1,
			Up: cursor < width ? cursor : cursor - width,
			Down: cursor + width,
			PageUp: cursor - page,
			PageDown: cursor + page,
			Home: start,
			End: start + width - 1,
			'C-Home': 0,
			'C-End': file.size
		};
		return goals[key];
	}

	function press(event: KeyboardEvent): void {
		const key = keyName(event);
		const actions: Record<string, () => unknown> = {
			DEL: () => editor.delete(true),
			Delete: () => editor.delete(false),
			Insert: () => (editor.inserting = !editor.inserting),
			'C-a': () => editor.select({ from: 0, to: editor.file.size }),
			'C-c': () => editor.copy(),
			'C-x': () => editor.copy(true),
			'C-z': () => editor.file.undo(),
			'C-Z': () => editor.file.redo()
		};
		const offset = goal(key.replace('S-', ''));
		if (offset !== undefined) editor.moveTo(offset, event.shiftKey);
		else if (key in actions) void activity.attempt(actions[key]);
		else return;
		event.preventDefault();
	}

	function typed(event: Event): void {
		if ((event as InputEvent).isComposing || !field.value) return;
		const text = field.value;
		field.value = '';
		void activity.attempt(() => editor.type(text));
	}

	function paste(event: ClipboardEvent): void {
		event.preventDefault();
		void activity.attempt(() => editor.paste(event.clipboardData?.getData('text/plain') ?? ''));
	}

	function point(event: MouseEvent): void {
		const pressed = event.type === 'mousedown';
		dragging = event.buttons === 1 && (pressed || dragging);
		if (!dragging) return;
		event.preventDefault();
		focus();
		const { offset, column } = (event.target as HTMLElement).dataset;
		if (offset === undefined) return;
		if (pressed) editor.column = column as HexEditor['column'];
		editor.moveTo(Number(offset), !pressed || event.shiftKey);
	}
</script>

<div
	class="grid mono"
	role="presentation"
	bind:clientWidth={pixels}
	onmousedown={point}
	onmousemove={point}
>
	<input
		bind:this={field}
		class="visually-hidden"
		aria-label="Hex editor"
		aria-describedby={readout}
		autocomplete="off"
		autocapitalize="off"
		spellcheck="false"
		onkeydown={press}
		oninput={typed}
		oncompositionend={typed}
		onpaste={paste}
	/>
	{#each starts as start, row (row)}
		{@const bytes = editor.peek(start, start + editor.width)}
		<p>
			<span class="muted">{hex(start, digits)}</span>
			{#each COLUMNS as column (column)}
				<span class={column} class:active={column === editor.column}>
					{#each { length: editor.width }, i (i)}
						{@const offset = start + i}
						{@const { from, to } = editor.selection}
						<span
							data-offset={offset}
							data-column={column}
							class:muted={!bytes[i]}
							class:edited={edited.some((range) => offset >= range.from && offset < range.to)}
							class:selected={offset >= from && offset < to}
							class:cursor={offset === editor.cursor}
							class:inserting={editor.inserting && editor.half === undefined}
						>
							{i < bytes.length ? (column === 'hex' ? hex : glyph)(bytes[i]) : ''}
						</span>
					{/each}
				</span>
			{/each}
		</p>
	{/each}
</div>

<style>
	.grid {
		flex: 1;
		min-width: 0;
		padding-left: 10px;
		cursor: text;
		user-select: none;
	}
	p {
		display: flex;
		gap: 1.5ch;
		height: var(--row);
		margin: 0;
		line-height: var(--row);
		white-space: pre;
	}
	.hex,
	.text {
		display: flex;
		text-align: center;
	}
	.hex span {
		width: 3ch;
	}
	.hex span:nth-child(8n + 9) {
		margin-left: 1ch;
	}
	.text span {
		width: 1ch;
	}
	.edited {
		color: var(--red);
		font-weight: 700;
	}
	.selected {
		background: var(--selected);
	}
	.cursor {
		box-shadow: inset 0 0 0 1px var(--accent);
	}
	:focus ~ p .active .cursor {
		background: var(--accent);
		color: var(--on-accent);
	}
	:focus ~ p .active .cursor.inserting {
		background: var(--selected);
		color: inherit;
		box-shadow: inset 2px 0 var(--accent);
	}
</style>
