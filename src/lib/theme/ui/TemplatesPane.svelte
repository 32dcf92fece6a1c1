<!-- Templates for the faces that the theme leaves out, each before and after. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import { useCommands } from '../../ui/commands.svelte';
	import { copyText } from '../../ui/download';
	import { formatCount, plural } from '../../ui/format';
	import List from '../../ui/List.svelte';
	import { ORIGINS, type Origin } from '../catalogue';
	import { addSpecs } from '../edits/faces';
	import { colourIn } from '../faces/attributes';
	import { lookOf, stackLook } from '../faces/look';
	import type { Faces } from '../faces/resolve';
	import { makeTemplates, namePattern, specText, unthemed } from '../templates';
	import { worker } from './buffer.svelte';
	import MetricSelect from './MetricSelect.svelte';
	import Sample from './Sample.svelte';
	import type { Studio } from './studio.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
	}

	let { studio, faces }: Props = $props();
	let pattern = $state('');
	let selected = $state(0);
	let colouredOnly = $state(false);
	/** Rows that other themes of the family lack. Undefined until that is known. */
	let barred = $state.raw<string[]>();
	let declined = $state.raw<ReadonlySet<string>>(new Set());

	const missing = $derived(unthemed(faces));
	const regexp = $derived.by(() => {
		try {
			return namePattern(pattern);
		} catch {
			return undefined;
		}
	});
	const templates = $derived.by(() => {
		if (!barred) return [];
		const wanted = missing.filter(
			(face) => regexp?.test(face.name) && (!studio.package || face.package === studio.package)
		);
		const made = makeTemplates(
			faces,
			wanted.map(({ name }) => name),
			studio.metric,
			barred
		);
		return made.filter(
			({ attributes }) =>
				!colouredOnly || [...attributes].some(([key, value]) => colourIn(key, value))
		);
	});
	const accepted = $derived(templates.filter(({ face }) => !declined.has(face)));

	/** The packages of one origin, each with its number of unthemed faces. */
	function packagesFrom(origin: Origin): [string, number][] {
		const counts = new Map<string, number>();
		for (const face of faces.catalogue.faces.values()) {
			if (face.origin !== origin) continue;
			counts.set(
				face.package,
				(counts.get(face.package) ?? 0) + Number(!faces.settings.has(face.name))
			);
		}
		return [...counts].sort(([a], [b]) => a.localeCompare(b));
	}

	function toggle(names: string[], accept = declined.has(names[0])): void {
		const next = new Set(declined);
		for (const name of names) next[accept ? 'delete' : 'add'](name);
		declined = next;
	}

	async function insert(): Promise<void> {
		const specs = accepted;
		let file = '';
		const made = await studio.edit((source) => {
			const set = new Set(source.theme.faces.map(({ name }) => name));
			const edits = addSpecs(
				source,
				specs.filter(({ face }) => !set.has(face))
			);
			file = edits[0]?.file ?? source.path;
			return edits;
		});
		if (made) studio.activity.status = `Inserted ${plural(specs.length, 'template')} in ${file}`;
	}

	async function copy(): Promise<void> {
		await copyText(accepted.map((template) => `${specText(template)}\n`).join(''));
		studio.activity.status = `Copied ${plural(accepted.length, 'template')}`;
	}

	function onkeydown(event: KeyboardEvent): void {
		if (event.key !== ' ' || !templates[selected]) return;
		event.preventDefault();
		toggle([templates[selected].face]);
	}

	onMount(() => {
		const source = studio.buffer!.source!;
		if (studio.paths.length === 1) return void (barred = []);
		worker
			.call((api) => api.privateRows(source))
			.then(
				(rows) => (barred = rows),
				(error) => studio.activity.fail(error)
			);
	});

	useCommands(() => [
		{
			title: 'Insert the accepted templates',
			keys: ['C-RET'],
			enabled: accepted.length > 0,
			run: insert
		},
		{ title: 'Copy the accepted templates', enabled: accepted.length > 0, run: copy }
	]);
</script>

<div class="toolbar">
	<input
		class="mono grow"
		aria-label="Faces matching"
		aria-invalid={!regexp}
		placeholder="Regexp, as ^org-"
		spellcheck="false"
		bind:value={pattern}
	/>
	<select aria-label="Package" bind:value={studio.package}>
		<option value="">All packages</option>
		{#each Object.entries(ORIGINS) as [origin, label] (origin)}
			{@const packages = packagesFrom(origin as Origin)}
			{#if packages.length > 0}
				<optgroup {label}>
					{#each packages as [name, count] (name)}<option value={name}>
							{name} ({count})
						</option>{/each}
				</optgroup>
			{/if}
		{/each}
	</select>
	<MetricSelect bind:value={studio.metric} />
</div>
{#if templates.length > 0}
	<div class="head muted">
		<input
			type="checkbox"
			aria-label="Accept all"
			checked={accepted.length === templates.length}
			indeterminate={accepted.length % templates.length > 0}
			onchange={({ currentTarget }) =>
				toggle(
					templates.map(({ face }) => face),
					currentTarget.checked
				)}
		/>
		<span class="sample">Before</span><span class="sample">After</span>
		<span class="ellipsis">
			{plural(templates.length, 'unthemed face')}, from the defaults for a {faces.screen.background} frame
		</span>
	</div>
	<List
		label="Templates"
		items={templates}
		bind:selected
		{onkeydown}
		onchoose={({ face }) => toggle([face])}
	>
		{#snippet row({ face, attributes, plist })}
			<span class="tick" class:on={!declined.has(face)}></span>
			<Sample look={stackLook(faces, [face])} />
			<Sample look={lookOf(faces, faces.merge(face, attributes))} />
			<span class="mono ellipsis">{face} <span class="muted">{plist}</span></span>
			{#if declined.has(face)}<span class="visually-hidden">declined</span>{/if}
		{/snippet}
	</List>
{:else}
	<p class="muted">
		{!barred
			? 'Reading the family…'
			: regexp
				? 'No unthemed face matches.'
				: 'This is not a complete regexp.'}
	</p>
{/if}
<div class="foot stack">
	{#if templates[selected]}<code>{specText(templates[selected])}</code>{/if}
	<div class="row">
		<button class="primary" disabled={accepted.length === 0} onclick={insert}>
			Insert templates
		</button>
		<button disabled={accepted.length === 0} onclick={() => studio.activity.attempt(copy)}>
			Copy
		</button>
		<span class="muted grow">{formatCount(accepted.length)} accepted</span>
		<label><input type="checkbox" bind:checked={colouredOnly} /> Only faces with colours</label>
	</div>
</div>

<style>
	.grow {
		min-width: 100px;
	}
	select {
		max-width: 180px;
	}
	[aria-invalid='true'] {
		border-color: var(--red);
	}
	p {
		margin: auto;
	}
	.head {
		display: flex;
		align-items: center;
		gap: 8px;
		padding: 3px 10px;
		border-bottom: 1px solid var(--line);
		font-size: 12px;
	}
	.head input,
	.tick {
		flex: none;
		width: 14px;
		height: 14px;
		margin: 0;
	}
	.sample {
		flex: none;
		width: 58px;
		text-align: center;
	}
	.tick {
		border: 1px solid var(--line-strong);
		border-radius: 3px;
		color: var(--on-accent);
		font-size: 11px;
		line-height: 12px;
		text-align: center;
	}
	.on {
		border-color: var(--accent);
		background: var(--accent);
	}
	.on::before {
		content: '✓';
	}
	.foot {
		gap: 6px;
		padding: 8px 10px;
		border-top: 1px solid var(--line-strong);
		background: var(--panel);
	}
	code {
		min-height: 2lh;
		overflow-wrap: anywhere;
	}
</style>
