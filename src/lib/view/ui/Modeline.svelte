<!-- Where the view is in the file, and how the file is read. -->
<script lang="ts">
	import { ENCODINGS, type Encoding, type LineEnd } from '$lib/files';
	import type { Activity } from '$lib/ui/activity.svelte';
	import { formatBytes, formatCount, plural } from '$lib/ui/format';
	import type { DialogName } from './commands';
	import { preferences } from './records';
	import type { Tab } from './tab.svelte';

	interface Props {
		tab: Tab;
		activity: Activity;
		show: (dialog: DialogName) => void;
	}

	const LINE_ENDS = { LF: '\n', CRLF: '\r\n', CR: '\r' };

	let { tab, activity, show }: Props = $props();
	const { file, pane } = $derived(tab);
	const { from, to } = $derived(pane.selection);
	const percent = $derived(
		pane.bottom >= file.size ? 100 : Math.floor((100 * pane.top) / file.size)
	);
</script>

{#if file.following}<span class="badge good">Following · +{formatBytes(file.gained)}</span>{/if}
{#if tab.rolling}
	<button class="quiet" title="Faster with >, slower with <" onclick={() => (tab.rolling = false)}>
		Stop scrolling ({Number(preferences.value.pace.toFixed(2))} lines/s)
	</button>
{/if}
{#if file.binary && !tab.hex}
	<button class="badge warn" onclick={() => (tab.hex = true)}>Binary: show as hex</button>
{/if}
{#if tab.marks.list.length > 0}
	<button class="quiet" onclick={() => show('marks')}>
		{plural(tab.marks.list.length, 'mark')}
	</button>
{/if}
{#if !tab.hex}
	{#if from < to}<span class="muted">{formatBytes(to - from)} selected</span>{/if}
	<span title="Byte {formatCount(pane.head)}">
		{#if pane.line}Line {formatCount(Math.min(pane.line, tab.lines || Infinity))}{:else}Byte {formatCount(
				pane.head
			)}{/if}
		{#if pane.line && tab.lines}<span class="muted">of {formatCount(tab.lines)}</span>{/if}
	</span>
	<span>{percent}% <span class="muted">of {formatBytes(file.size)}</span></span>
{/if}
<button class="quiet" title="Batch size and tuning (b)" onclick={() => show('batches')}>
	{#if tab.whole}Loaded whole{:else}Batch {formatCount(tab.batch)}
		<span class="muted">of {formatCount(tab.batches)} × {formatBytes(tab.batchSize)}</span>{/if}
</button>
<select
	class="quiet"
	aria-label="Encoding"
	value={file.text.encoding}
	onchange={({ currentTarget: { value } }) =>
		activity.attempt(() => file.setFormat({ encoding: value as Encoding }))}
>
	{#each Object.entries(ENCODINGS) as [value, name] (value)}
		<option {value}>{name}{value === file.text.encoding && file.text.bom ? ', BOM' : ''}</option>
	{/each}
</select>
<select
	class="quiet"
	aria-label="Line ends"
	value={file.text.eol}
	onchange={({ currentTarget: { value } }) =>
		activity.attempt(() => file.setFormat({ eol: value as LineEnd }))}
>
	{#each Object.entries(LINE_ENDS) as [name, value] (name)}<option {value}>{name}</option>{/each}
</select>

<style>
	select {
		padding-inline: 2px;
		field-sizing: content;
	}
	option {
		background: var(--bg);
	}
	.badge {
		border: 0;
	}
</style>
