<script lang="ts">
	import { onMount } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { download } from '../../ui/download';
	import { formatCount, plural } from '../../ui/format';
	import { hitsText } from '../export';
	import FileList from './FileList.svelte';
	import Marked from './Marked.svelte';
	import Problems from './Problems.svelte';
	import Query from './Query.svelte';
	import type { SearchRow } from './search.svelte';
	import { session } from './session.svelte';

	const { search } = session;
	let list = $state<FileList<SearchRow>>();
	const none = $derived.by(() => {
		if (!search.matcher) return 'Type a pattern and press Enter to search every file of the path.';
		return search.running ? 'Searching…' : 'No line matches.';
	});

	function start(event?: Event): void {
		event?.preventDefault();
		if (search.pattern) void session.withPath('Searching…', (path, job) => search.run(path, job));
	}

	/** Enter searches, unless it follows a move to a line of these same results. */
	function onkeydown(event: KeyboardEvent): void {
		if (event.key !== 'Enter' || (search.selected > 0 && !search.edited)) list?.press(event);
	}

	function ranges(text: string): [number, number][] {
		return Array.from(text.matchAll(search.matcher!), (m) => [m.index, m.index + m[0].length]);
	}

	function save(): void {
		download('matches.txt', hitsText(search.rows.flatMap(({ file, hit }) => (hit ? [] : file))));
	}

	onMount(() => void import('../../view/index').then(({ scanner }) => scanner.warm()));

	useCommands(() => [
		{ title: 'Toggle regexp search', keys: ['M-r'], run: () => (search.regexp = !search.regexp) },
		{
			title: 'Toggle match case',
			keys: ['M-c'],
			run: () => (search.matchCase = !search.matchCase)
		},
		{ title: 'Toggle search in .gz files', keys: ['M-z'], run: () => (search.gzip = !search.gzip) },
		{ title: 'Export the matching lines', enabled: search.rows.length > 0, run: save }
	]);
</script>

<form class="toolbar" onsubmit={start}>
	<Query label="Pattern" placeholder="Text to find" bind:value={search.pattern} {onkeydown} />
	<input
		type="text"
		class="mono globs"
		aria-label="In files"
		placeholder="In files: *.el !test/"
		autocapitalize="off"
		spellcheck="false"
		bind:value={search.globs}
	/>
	<label title="M-r"><input type="checkbox" bind:checked={search.regexp} />Regexp</label>
	<label title="M-c"><input type="checkbox" bind:checked={search.matchCase} />Match case</label>
	<label title="Search inside .gz files, such as the sources of Emacs (M-z)">
		<input type="checkbox" bind:checked={search.gzip} />Unpack .gz
	</label>
	<button class="primary" disabled={!search.pattern}>Search</button>
</form>
{#if search.matcher}
	{@const { searched, matched, lines, shown, binary, kept } = search.counts}
	<div class="summary row">
		<span class="grow muted">
			{plural(lines, 'line')} in {formatCount(matched)} of {plural(searched, 'file')}{shown < lines
				? `; ${formatCount(shown)} shown`
				: ''}{binary > 0 ? `; ${formatCount(binary)} binary skipped` : ''}
		</span>
		{#if kept > 0}
			<span class="badge good" title="No change to them was reported. Reset reads them again.">
				{formatCount(kept)} from the cache
			</span>
		{/if}
		<button disabled={shown === 0} onclick={save}>Export matches</button>
	</div>
{/if}
<Problems sentences={search.errors} />
<FileList
	bind:this={list}
	label="Matching lines"
	items={search.rows}
	bind:selected={search.selected}
	placeOf={({ file }) => file.place}
	lineOf={({ file, hit }) => (hit ?? file.lines[0])?.line}
	{none}
>
	{#snippet row({ file, hit })}
		{#if hit}
			{@const text = hit.text.trimStart()}
			<span class="line mono muted">{hit.line}</span>
			<span class="text mono ellipsis">
				<Marked {text} ranges={ranges(hit.text)} offset={hit.text.length - text.length} />
			</span>
		{:else}
			<span class="file mono ellipsis">{file.place.directory.name}<b>{file.place.name}</b></span>
			<span class="badge">
				{file.lines.length < file.count
					? `first ${formatCount(file.lines.length)} of `
					: ''}{formatCount(file.count)}
			</span>
		{/if}
	{/snippet}
</FileList>

<style>
	.globs {
		width: 190px;
	}
	.summary {
		--control: 24px;
		padding: 3px 10px;
		border-bottom: 1px solid var(--line);
	}
	.summary .grow {
		flex-basis: 240px;
	}
	.summary button {
		padding-block: 0;
	}
	.file {
		color: var(--blue);
	}
	.line {
		flex: none;
		min-width: 6ch;
		text-align: right;
	}
	.text {
		white-space: pre;
		tab-size: 2;
	}
</style>
