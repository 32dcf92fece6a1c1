<!-- An Emacs frame in the theme. A click on any text chooses its face. -->
<script lang="ts">
	import { tick, untrack } from 'svelte';
	import { MediaQuery } from 'svelte/reactivity';
	import { useCommands } from '../../../ui/commands.svelte';
	import Tabs from '../../../ui/Tabs.svelte';
	import { hexOf } from '../../colour/hex';

	import { rowBehind } from '../../faces/recolour';
	import type { Faces } from '../../faces/resolve';
	import { chooseSpecs, DEPTHS, type Depth } from '../../faces/screen';
	import type { Studio } from '../studio.svelte';
	import { Painter } from './css';
	import { faceOf, FRAME_FACES, listing, SAMPLES, type Sample } from './samples';
	import Window from './Window.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		onface: (face: string) => void;
	}

	const TABS = [...SAMPLES, { id: 'list', title: 'List' }];
	const MARK_MS = 1400;

	let { studio, faces, onface }: Props = $props();
	const narrow = new MediaQuery('width < 760px');
	let chosen = $state(SAMPLES[0].id);
	let pointed = $state('');
	let frame: HTMLElement;
	/** The marked faces; or, for one, all whose names begin alike. */
	const listed = $derived.by(() => {
		if (studio.marked.length > 1) return listing(studio.marked, '');
		const [face = 'font-lock'] = studio.marked;
		const known = new Set([
			...studio.marked,
			...studio.faces!.settings.keys(),
			...studio.catalogue!.faces.keys()
		]);
		const [prefix] = face.split('-');
		return listing([...known].filter((name) => name.split('-')[0] === prefix).sort(), face);
	});
	const sample = $derived(SAMPLES.find(({ id }) => id === chosen) ?? listed);
	/** Since Emacs 29 the selected window has a face of its own, which inherits from the old one. */
	const activeLine = $derived(
		faces.settings.has('mode-line-active') ? 'mode-line-active' : 'mode-line'
	);
	const rows = $derived(
		[':foreground', ':background']
			.map((key) => rowBehind(faces, pointed, key) ?? '')
			.join(' on ')
			.replace(/ on $/, '')
			.trim()
	);
	const other = $derived(SAMPLES.find(({ id }) => id === (chosen === 'org' ? 'shell' : 'org'))!);
	const colours = $derived(
		narrow.current
			? new Set(faces.theme.palette.flatMap(({ cells }) => hexOf(cells[0].value) ?? []))
			: []
	);
	const graphic = $derived(faces.screen.depth === 'full');
	const applies = $derived(
		faces.theme.faces.some(({ specs }) => chooseSpecs(specs, faces.screen).length > 0)
	);

	const painter = $derived(new Painter(faces));

	function faceAt({ target }: Event): string {
		return (target as Element).closest<HTMLElement>('[data-face]')?.dataset.face ?? 'default';
	}

	/** Turns to a buffer that has one of these faces, unless one is in view, and outlines them. */
	async function mark(names: string[]): Promise<void> {
		const shows = ({ faces }: Sample): boolean => names.some((name) => faces.has(name));
		const inView = [...FRAME_FACES, activeLine, pointed];
		if (!shows(sample) && !names.some((name) => inView.includes(name))) {
			chosen = SAMPLES.find(shows)?.id ?? 'list';
		}
		await tick();
		const { foreground } = painter.ground;
		const outlines = [foreground, foreground, 'transparent'].map((colour) => ({
			outline: `1.5px solid ${colour}`,
			outlineOffset: '-1px'
		}));
		for (const part of frame?.querySelectorAll<HTMLElement>(':not(.line)[data-face]') ?? []) {
			const face = part.dataset.face!;
			if (face !== 'default' && names.includes(face)) part.animate(outlines, MARK_MS);
		}
	}

	$effect(() => {
		const { marked } = studio;
		if (marked.length > 0) untrack(() => mark(marked));
	});

	useCommands(() => [
		...TABS.map(({ id, title }) => ({ title: `Preview ${title}`, run: () => (chosen = id) })),
		...Object.entries(DEPTHS).map(([depth, { title }]) => ({
			title: `Preview on a display: ${title}`,
			run: () => (studio.depth = depth as Depth)
		}))
	]);
</script>

<section class="pane" aria-label="Preview">
	<header>
		<h2 class="mono">{faces.theme.name}</h2>
		<span class="muted">{faces.theme.description?.split('\n')[0]}</span>
		<div class="colours">
			{#each colours as colour (colour)}<i style:background={colour}></i>{/each}
		</div>
	</header>
	<Tabs label="Sample" tabs={TABS} bind:value={chosen} />
	<div class="desk pane">
		<!-- The keyboard reaches these faces through the list "In the preview". -->
		<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
		<div
			class="frame pane"
			bind:this={frame}
			style:color={painter.ground.foreground}
			style:background={painter.ground.background}
			onclick={(event) => onface((pointed = faceAt(event)))}
			onpointerover={(event) => (pointed = faceAt(event))}
			onpointerleave={() => (pointed = '')}
		>
			<div class="title">{sample.buffer} – GNU Emacs{graphic ? '' : ' in xterm'}</div>
			<Window {sample} active modeLine={activeLine} {graphic} {painter} />
			<Window sample={other} active={false} modeLine="mode-line-inactive" {graphic} {painter} />
			<div class="minibuffer" class:graphic>
				{#each sample.minibuffer.runs as { text, stack }, i (i)}
					<span data-face={faceOf(stack)} style={painter.style(stack)}>{text}</span>
				{/each}
			</div>
		</div>
		<div class="row">
			<select aria-label="Display" bind:value={studio.depth}>
				{#each Object.entries(DEPTHS) as [depth, { title }] (depth)}
					<option value={depth}>{title}</option>
				{/each}
			</select>
			<select aria-label="Background mode" bind:value={studio.shade}>
				<option value="auto">As the theme</option>
				<option value="light">Light</option>
				<option value="dark">Dark</option>
			</select>
			<span class="hint grow ellipsis muted">
				{#if pointed}
					<code>{pointed}</code>{#if rows}: <code>{rows}</code>{/if}
				{:else if applies}
					Click any text to edit its face.
				{:else}
					<span class="badge warn">
						The theme has nothing for this display; these are Emacs's defaults.
					</span>
				{/if}
			</span>
		</div>
	</div>
</section>

<style>
	header {
		display: none;
	}
	.desk {
		--control: 24px;
		gap: 8px;
		padding: 12px 12px 8px;
		background: var(--panel);
	}
	.frame {
		contain: content;
		border-radius: 7px;
		box-shadow:
			0 0 0 1px var(--line-strong),
			0 4px 14px #0003;
		font: 12.5px/1.42 var(--mono);
		font-variant-ligatures: none;
		white-space: pre;
		cursor: pointer;
	}
	.title {
		flex: none;
		margin-bottom: 2px;
		border-bottom: 1px solid var(--line);
		background: var(--hover);
		color: var(--muted);
		font: 500 11.5px/23px var(--sans);
		text-align: center;
	}
	.minibuffer {
		display: flex;
		flex: none;
		padding-bottom: 3px;
		overflow: hidden;
	}
	.graphic {
		padding-left: 8px;
	}
	select {
		padding-block: 0;
	}
	.hint {
		text-align: right;
	}
	@media (width < 760px) {
		section {
			flex: none;
			height: clamp(480px, 100dvh - 120px, 720px);
		}
		header {
			display: grid;
			padding: 10px 12px 2px;
			background: var(--panel);
			overflow-wrap: anywhere;
		}
		h2 {
			font-size: 17px;
			font-weight: 600;
		}
		.colours {
			display: flex;
			height: 14px;
			margin-top: 6px;
			overflow: hidden;
			border-radius: 4px;
		}
		.colours:empty {
			display: none;
		}
		i {
			flex: 1;
		}
		.desk {
			padding: 8px;
		}
		.hint {
			flex-basis: 100%;
			order: -1;
			text-align: center;
		}
		select {
			flex: 1;
		}
		.frame {
			font-size: 10.5px;
		}
	}
</style>
