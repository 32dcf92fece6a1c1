<!-- An Emacs frame in the theme. A click on any text chooses its face. -->
<script lang="ts">
	import { useCommands } from '../../../ui/commands.svelte';
	import Tabs from '../../../ui/Tabs.svelte';
	import { stackLook, type Look } from '../../faces/look';
	import type { Faces } from '../../faces/resolve';
	import { chooseSpecs, DEPTHS, type Depth } from '../../faces/screen';
	import type { Studio } from '../studio.svelte';
	import { cssOf } from './css';
	import { faceOf, SAMPLES, type Stack } from './samples';
	import Window from './Window.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		onface: (face: string) => void;
	}

	let { studio, faces, onface }: Props = $props();
	let chosen = $state(SAMPLES[0].id);
	let pointed = $state('');
	const sample = $derived(SAMPLES.find(({ id }) => id === chosen)!);
	const other = $derived(SAMPLES.find(({ id }) => id === (chosen === 'org' ? 'shell' : 'org'))!);
	const graphic = $derived(faces.screen.depth === 'full');
	const applies = $derived(
		faces.theme.faces.some(({ specs }) => chooseSpecs(specs, faces.screen).length > 0)
	);

	/** Many runs share few stacks, so each is resolved once for each repaint. */
	const resolve = $derived.by(() => {
		const [current, known] = [faces, new Map<string, [Look, string]>()];
		return (stack: Stack): [Look, string] => {
			const key = stack.join(' ');
			if (!known.has(key)) {
				const look = stackLook(current, stack);
				known.set(key, [look, cssOf(look)]);
			}
			return known.get(key)!;
		};
	});
	const style = (stack: Stack): string => resolve(stack)[1];
	const fill = (stack: Stack): string =>
		resolve(stack.filter((face) => resolve([face])[0].extend))[0].background;

	function faceAt({ target }: Event): string {
		return (target as Element).closest<HTMLElement>('[data-face]')?.dataset.face ?? 'default';
	}

	useCommands(() => [
		...SAMPLES.map(({ id, title }) => ({ title: `Preview ${title}`, run: () => (chosen = id) })),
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
	</header>
	<Tabs label="Sample" tabs={SAMPLES} bind:value={chosen} />
	<div class="desk pane">
		<!-- The keyboard reaches these faces through the list "In the preview". -->
		<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
		<div
			class="frame pane"
			style:color={resolve([])[0].foreground}
			style:background={fill([])}
			onclick={(event) => onface(faceAt(event))}
			onpointerover={(event) => (pointed = faceAt(event))}
			onpointerleave={() => (pointed = '')}
		>
			<div class="title">{sample.buffer} – GNU Emacs{graphic ? '' : ' in xterm'}</div>
			<Window {sample} active {graphic} {style} {fill} />
			<Window sample={other} active={false} {graphic} {style} {fill} />
			<div class="minibuffer" class:graphic>
				{#each sample.minibuffer.runs as { text, stack }, i (i)}
					<span data-face={faceOf(stack)} style={style(stack)}>{text}</span>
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
					<code>{pointed}</code>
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
		overflow: hidden;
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
		.desk {
			padding: 8px;
		}
		.frame {
			font-size: 11px;
		}
	}
</style>
