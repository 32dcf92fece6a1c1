<script lang="ts">
	import { plainFile } from '../../files';
	import { useCommands } from '../../ui/commands.svelte';
	import { handOver } from '../../ui/links';
	import List from '../../ui/List.svelte';
	import { KINDS, type Finding } from '../checks/finding';
	import { stackLook } from '../faces/look';
	import { DEPTHS } from '../faces/screen';
	import { baseName } from '../gather';
	import type { Span } from '../model';
	import type { Checks } from './checks.svelte';
	import Sample from './Sample.svelte';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		checks: Checks;
	}

	const TONES = { error: 'bad', warning: 'warn', note: '' };

	let { studio, checks }: Props = $props();
	let chosen = $state<Finding['kind']>();
	let index = $state(0);
	const count = (kind: string): number =>
		checks.findings.filter((finding) => finding.kind === kind).length;
	const kind = $derived(chosen && count(chosen) > 0 ? chosen : undefined);
	const findings = $derived(checks.findings.filter((finding) => !kind || finding.kind === kind));
	const selected = $derived(Math.min(index, findings.length - 1));
	const finding = $derived<Finding | undefined>(findings[selected]);
	const alike = $derived(findings.filter((other) => other.fix && other.kind === finding?.kind));

	$effect(() => {
		if (finding?.face) studio.marked = [finding.face];
	});

	function view({ file, line }: Span): Promise<void> {
		const text = studio.buffer!.files.get(file) ?? '';
		return handOver('view', [plainFile(new File([text], baseName(file)))], { line });
	}

	function onkeydown(event: KeyboardEvent): void {
		if (event.key === 'Enter' && finding?.span) studio.showSource(finding.span);
	}

	useCommands(() => [
		{
			title: 'Fix the finding',
			keys: ['f'],
			enabled: checks.fresh && !!finding?.fix,
			run: () => checks.fix([finding!])
		},
		{
			title: 'Fix all findings of this kind',
			keys: ['F'],
			enabled: checks.fresh && alike.length > 0,
			run: () => checks.fix(alike)
		}
	]);
</script>

{#if checks.findings.length === 0}
	<p class="muted">
		{checks.fresh
			? `Nothing is wrong. Contrast was checked for the preview's display: ${DEPTHS[studio.depth].title}.`
			: 'Checking…'}
	</p>
{:else}
	<div class="toolbar">
		{#each Object.entries(KINDS).filter(([id]) => count(id) > 0) as [id, title] (id)}
			<button
				aria-pressed={kind === id}
				onclick={() => (chosen = kind === id ? undefined : (id as Finding['kind']))}
			>
				{title} <span class="muted">{count(id)}</span>
			</button>
		{/each}
	</div>
	<List
		label="Findings"
		items={findings}
		bind:selected={() => selected, (at) => (index = at)}
		{onkeydown}
	>
		{#snippet row({ kind, severity, message, face })}
			<span class="badge {TONES[severity]}">{KINDS[kind]}</span>
			{#if kind === 'contrast' && studio.faces}<Sample
					look={stackLook(studio.faces, [face!])}
				/>{/if}
			<span class="ellipsis">{message}</span>
		{/snippet}
	</List>
	{#if finding}
		{@const { message, fix, face, span } = finding}
		<section class="stack" aria-label="Selected finding">
			<span>{message}</span>
			<div class="row">
				{#if fix}
					<button class="primary" disabled={!checks.fresh} onclick={() => checks.fix([finding])}>
						{fix.title}
					</button>
				{/if}
				{#if alike.length > 1}
					<button disabled={!checks.fresh} onclick={() => checks.fix(alike)}>
						Fix all {alike.length}
					</button>
				{/if}
				{#if face}<button onclick={() => studio.showFace(face)}>Edit the face</button>{/if}
				{#if span}
					<button class="ellipsis" onclick={() => studio.showSource(span)}>
						{baseName(span.file)}:{span.line}
					</button>
					<button class="quiet" onclick={() => view(span)}>Open in View</button>
				{/if}
			</div>
		</section>
	{/if}
{/if}

<style>
	p {
		margin: auto;
		padding: 24px;
	}
	section {
		gap: 6px;
		padding: 8px 10px;
		border-top: 1px solid var(--line-strong);
		background: var(--panel);
		overflow-wrap: anywhere;
	}
	section > span {
		min-height: 2lh;
	}
	section button {
		padding-inline: 7px;
		font-size: 12px;
	}
	button {
		max-width: 100%;
		overflow: hidden;
	}
</style>
