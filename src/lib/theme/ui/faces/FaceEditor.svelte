<!-- All attributes of one face. An empty field shows what the face inherits. -->
<script lang="ts">
	import { useCommands } from '../../../ui/commands.svelte';
	import { addSpecs, changePlist, plistOf, withAttribute } from '../../edits/faces';
	import { colourInput, parentsInput, shownInput, sizeInput, stringInput } from '../../edits/input';
	import { partsOf, propertiesOf, withPart } from '../../edits/plist';
	import { colourIn, COLOURS, LINES, parentsOf } from '../../faces/attributes';
	import { shownColour } from '../../faces/look';
	import { rowBehind } from '../../faces/recolour';
	import { Faces } from '../../faces/resolve';
	import { printDatum } from '../../load/datum';
	import type { Theme } from '../../model';
	import { makeTemplates, quoted } from '../../templates';
	import ColourNames from '../ColourNames.svelte';
	import Field from '../Field.svelte';
	import type { Studio } from '../studio.svelte';
	import Swatch from '../Swatch.svelte';
	import Choice from './Choice.svelte';
	import { CHOICES, choiceTitle, LINE_STYLES } from './choices';
	import FaceHeading from './FaceHeading.svelte';
	import PaletteStrip from './PaletteStrip.svelte';

	interface Props {
		studio: Studio;
		faces: Faces;
		name: string;
	}

	/** Gives an attribute's new Lisp from its old. */
	type Change = (old: string | undefined, theme: Theme) => string | undefined;

	const STRINGS = [':family', ':foundry', ':font', ':stipple'];
	/** These show only where they are set, or are asked for. */
	const RARE = [
		':distant-foreground',
		':width',
		':inverse-video',
		':extend',
		':overline',
		':strike-through',
		...STRINGS
	];
	const OLD = { ':weight': [':bold', "'bold"], ':slant': [':italic', "'italic"] };

	let { studio, faces, name }: Props = $props();
	let completing = $state(false);
	let all = $state(false);
	const id = $props.id();
	const setting = $derived(faces.settings.get(name));
	const plist = $derived(setting && plistOf(studio.buffer!.source!, setting, faces.entry(name)));
	const locked = $derived(setting && plist === undefined);
	const merged = $derived(faces.merged(name));
	const values = $derived.by(() => {
		if (!plist) return new Map([...faces.own(name)].map(([key, value]) => [key, quoted(value)]));
		const properties = propertiesOf(plist)!;
		for (const [key, [old, on]] of Object.entries(OLD)) {
			const value = properties.get(old);
			if (value) properties.set(key, value === 't' ? on : value === 'nil' ? "'normal" : value);
		}
		return properties;
	});

	/** The colour attribute that was last in use, which the strip of swatches sets. */
	let touched = $state<{ face: string; key: string }>();
	const active = $derived.by(() => {
		if (touched?.face === name) return touched.key;
		return (
			[':foreground', ':background', ':underline'].find((key) => merged.has(key)) ?? ':foreground'
		);
	});
	const activeRow = $derived(rowBehind(faces, name, active));

	const wanted = (keys: string[]): string[] =>
		keys.filter((key) => all || !RARE.includes(key) || values.has(key));
	const title = (key: string): string => key[1].toUpperCase() + key.slice(2).replace('-', ' ');

	function inherited(key: string): string {
		const found = values.has(key) ? undefined : merged.get(key);
		return found ? `${choiceTitle(shownInput(printDatum(found.value)))} (${found.face})` : '';
	}

	/** A face that the theme does not set yet starts from its template. */
	function set(key: string, change: Change): void {
		const face = name;
		void studio.edit(async (source, api) => {
			const now = new Faces(source.theme, faces.catalogue, faces.screen);
			const rewrite = (old: string): string =>
				withAttribute(old, key, change(propertiesOf(old)!.get(key), source.theme));
			const found = now.settings.get(face);
			if (found) return changePlist(source, found, now.entry(face), rewrite);
			const [template] = makeTemplates(now, [face], studio.metric, await api.privateRows(source));
			return addSpecs(source, [{ face, plist: rewrite(template.plist) }]);
		});
	}

	function setColour(key: string, input: string): void {
		set(key, (old, theme) => {
			const lisp = colourInput(theme, input);
			if (/^\((?!quote )/.test(lisp ?? '')) {
				throw new Error(
					'A spec cannot call a function. Put the expression in a palette row, and name that here.'
				);
			}
			if (lisp?.startsWith(',') && theme.kind !== 'plain' && setting?.form !== 'custom') {
				throw new Error('A simplified spec takes a name without a comma.');
			}
			if (COLOURS.includes(key)) return lisp;
			return key in LINE_STYLES ? withPart(old, ':color', lisp) : (lisp ?? 't');
		});
	}

	useCommands(() => [
		{
			title: "Edit the face's colour in the palette",
			keys: ['c'],
			enabled: !!activeRow,
			run: () => studio.showRow(activeRow!)
		},
		{ title: 'Show or hide rare attributes', run: () => (all = !all) }
	]);
</script>

{#snippet colour(key: string, label: string, lisp: string | undefined, placeholder: string)}
	<span
		class="colour"
		class:active={key === active}
		onfocusin={() => (touched = { face: name, key })}
	>
		<Swatch colour={shownColour(colourIn(key, merged.get(key)?.value ?? null), faces.screen)} />
		{#key name}
			<Field
				{label}
				value={shownInput(lisp)}
				list={id}
				{placeholder}
				oncommit={(input) => setColour(key, input)}
			/>
		{/key}
	</span>
{/snippet}

<section
	aria-label="Selected face"
	onfocusin={({ target }) => (completing ||= (target as Element).matches('[list]'))}
>
	<FaceHeading {studio} {faces} {name} />
	<fieldset disabled={locked}>
		{#each wanted(COLOURS) as key (key)}
			<span>{title(key)}</span>
			{@render colour(key, title(key), values.get(key), inherited(key))}
		{/each}
		{#if faces.theme.palette.length > 0}
			<div class="strip">
				<PaletteStrip
					{faces}
					label={title(active)}
					value={activeRow}
					onchoose={(row) => setColour(active, row)}
				/>
			</div>
		{/if}
		<span class="first">Inherit</span>
		<Field
			label="Inherit"
			value={parentsOf(faces.own(name)).join(' ')}
			list="{id}-faces"
			oncommit={(input) => set(':inherit', () => parentsInput(input))}
		/>
		<span>Height</span>
		<Field
			label="Height"
			value={values.get(':height') ?? ''}
			placeholder={inherited(':height')}
			title="A factor such as 1.2, or tenths of a point"
			oncommit={(input) => set(':height', (_, theme) => sizeInput(theme, input))}
		/>
		{#each wanted(Object.keys(CHOICES)) as key (key)}
			<span>{title(key)}</span>
			<Choice
				label={title(key)}
				value={values.get(key)}
				options={CHOICES[key]}
				otherwise={inherited(key)}
				onchoose={(value) => set(key, () => value)}
			/>
		{/each}
		{#each wanted(LINES) as key (key)}
			{@const value = values.get(key)}
			{@const parts = partsOf(value)}
			<span class="first">{title(key)}</span>
			<div class="parts">
				<Choice
					label={title(key)}
					value={value && (/^(nil|'unspecified)$/.test(value) ? value : 't')}
					options={['t', 'nil']}
					otherwise={inherited(key)}
					onchoose={(next) => set(key, () => next)}
				/>
				{@render colour(key, `${title(key)} colour`, parts.get(':color'), 'colour')}
				{#if key in LINE_STYLES}
					<Choice
						label="{title(key)} style"
						value={parts.get(':style')}
						options={LINE_STYLES[key]}
						otherwise="style"
						onchoose={(style) => set(key, (old) => withPart(old, ':style', style))}
					/>
					{@const [part, word] =
						key === ':box' ? [':line-width', 'width'] : [':position', 'position']}
					<Field
						label="{title(key)} {word}"
						value={parts.get(part)?.replace(/^'/, '') ?? ''}
						placeholder={word}
						oncommit={(input) =>
							set(key, (old, theme) => withPart(old, part, sizeInput(theme, input)))}
					/>
				{/if}
			</div>
		{/each}
		{#each wanted(STRINGS) as key (key)}
			<span>{title(key)}</span>
			<Field
				label={title(key)}
				value={values.get(key) ?? ''}
				placeholder={inherited(key)}
				oncommit={(input) => set(key, (_, theme) => stringInput(theme, input))}
			/>
		{/each}
	</fieldset>
	<div class="row">
		<button class="quiet" aria-expanded={all} onclick={() => (all = !all)}>
			{all ? 'Fewer' : 'More'} attributes
		</button>
		<span class="grow"></span>
		{#if activeRow}<button class="ellipsis" onclick={() => studio.showRow(activeRow)}>
				Edit <code>{activeRow}</code> in the palette
			</button>{/if}
	</div>
	<ColourNames {id} rows={faces.theme.palette} all={completing} />
	<datalist id="{id}-faces">
		{#each completing ? new Set( [...faces.settings.keys(), ...faces.catalogue.faces.keys()] ) : [] as face (face)}
			<option value={face}></option>
		{/each}
	</datalist>
</section>

<style>
	section {
		--control: 25px;
		flex: 0 1 auto;
		padding: 8px 10px 10px;
		overflow-y: auto;
		border-top: 1px solid var(--line-strong);
		background: var(--panel);
		container-type: inline-size;
	}
	fieldset {
		display: grid;
		grid-template-columns: repeat(2, auto minmax(0, 1fr));
		align-items: center;
		gap: 4px 8px;
		min-width: 0;
		margin: 8px 0 0;
		padding: 0;
		border: 0;
	}
	fieldset > span:not(.colour) {
		color: var(--muted);
		font-size: 12px;
	}
	fieldset :global(:is(input, select)) {
		padding-block: 0;
		font-size: 12px;
	}
	.colour {
		display: flex;
		align-items: center;
		gap: 5px;
	}
	.active :global(input) {
		border-color: var(--accent);
	}
	.strip {
		grid-column: 1 / -1;
	}
	.row {
		margin-top: 6px;
	}
	button {
		max-width: 100%;
		padding-block: 0;
		font-size: 12px;
	}
	.first {
		grid-column: 1;
	}
	.parts {
		display: grid;
		grid-column: 2 / -1;
		grid-template-columns: minmax(0, 3fr) minmax(0, 6fr) minmax(0, 4fr) minmax(0, 3fr);
		gap: 4px 6px;
	}
	@container (width < 480px) {
		fieldset {
			grid-template-columns: auto minmax(0, 1fr);
		}
		.parts {
			grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
		}
	}
</style>
