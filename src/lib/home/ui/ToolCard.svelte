<!-- One tool on the home page, with what the open folder holds for it. -->
<script lang="ts">
	import { formatBytes, formatCount, plural } from '$lib/ui/format';
	import { linkTo } from '$lib/ui/links';
	import { TOOLS, type ToolId } from '$lib/ui/tools';
	import type { Survey } from '../survey';

	interface Props {
		tool: ToolId;
		survey?: Survey;
	}

	const SHOWN = 5;
	const NOUNS = {
		view: ['large file'],
		theme: ['theme'],
		env: ['environment script'],
		bugs: ['mailbox', 'mailboxes'],
		archive: ['package']
	};

	let { tool, survey }: Props = $props();
	let all = $state(false);
</script>

<li>
	<a class="name" href={linkTo(tool)}>{TOOLS[tool].name}</a>
	<span class="muted">after {TOOLS[tool].after}</span>
	<div>{TOOLS[tool].summary}</div>
	{#if survey && tool === 'paths'}
		<div class="found">
			<a href={linkTo(tool)}>Search {plural(survey.files, 'file')}</a>
			<span class="muted">{formatBytes(survey.bytes)}</span>
		</div>
	{:else if survey && tool !== 'paths'}
		{@const found = survey.found[tool]}
		{@const [one, many = `${one}s`] = NOUNS[tool]}
		<div class="found">
			<span class="muted">{found.length ? plural(found.length, one, many) : `No ${many}`}</span>
			{#each all ? found : found.slice(0, SHOWN) as { path, label, size }, i (i)}
				<div class="finding">
					<a class="mono ellipsis" href={linkTo(tool, path ? { file: path } : {})} title={path}>
						{label}
					</a>
					{#if size}<span class="muted">{formatBytes(size)}</span>{/if}
				</div>
			{/each}
			{#if !all && found.length > SHOWN}
				<button class="quiet muted" onclick={() => (all = true)}>
					{formatCount(found.length - SHOWN)} more
				</button>
			{/if}
		</div>
	{/if}
</li>

<style>
	li {
		position: relative;
		min-width: 0;
		padding: 12px 14px;
		border: 1px solid var(--line);
		border-radius: 8px;
	}
	a {
		text-decoration: none;
	}
	a:hover {
		text-decoration: underline;
	}
	.name {
		margin-right: 4px;
		font-size: 15px;
		font-weight: 600;
	}
	li:has(.name:hover) {
		border-color: var(--accent);
	}
	/* The whole card is the link, but for what was found. */
	.name::after {
		content: '';
		position: absolute;
		inset: 0;
	}
	.found {
		position: relative;
		max-height: 320px;
		margin-top: 8px;
		padding-top: 8px;
		overflow: auto;
		border-top: 1px solid var(--line);
	}
	.finding {
		display: flex;
		align-items: baseline;
		justify-content: space-between;
		gap: 8px;
		white-space: nowrap;
	}
	.finding a {
		line-height: 24px;
	}
	button {
		padding-inline: 0;
	}
</style>
