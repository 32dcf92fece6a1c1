<!-- The options of the palette's picture. They are kept for the next visit. -->
<script lang="ts">
	import { GROUPS, SORTS, SVG_DEFAULTS, type SvgOptions } from '../../export';
	import { settings } from '../settings';

	type Labels = Partial<Record<keyof SvgOptions, string>>;

	const MAIN: Labels = { columns: 'Columns', sort: 'Sort by', group: 'Group by' };
	const SECTIONS: Record<string, Labels> = {
		'Text and colours': {
			themeName: 'Title',
			themeDescription: 'Description',
			themeUrl: 'URL',
			fontFamily: 'Font family',
			bgColor: 'Page colour',
			textColor: 'Text colour',
			textAccentColor: 'Accent colour',
			swatchBorderColor: 'Border colour'
		},
		Sizes: {
			swatchWidth: 'Swatch width',
			swatchHeight: 'Swatch height',
			hSpace: 'Space across',
			vSpace: 'Space down',
			pageTopMargin: 'Top margin',
			pageRightMargin: 'Right margin',
			pageBottomMargin: 'Bottom margin',
			pageLeftMargin: 'Left margin',
			swatchRotate: 'Rotation'
		},
		Templates: { pageTemplate: 'Page template', swatchTemplate: 'Swatch template' }
	};
	const CHOICES: Record<string, Record<string, { title: string }>> = { sort: SORTS, group: GROUPS };
	const FIELDS: Record<string, string> = {
		pageTemplate:
			'width, height, font, text colour, accent, background, name, description, URL, swatches',
		swatchTemplate: 'x, y, border, colour, accent, name, width, height, rotation'
	};

	const options: Record<string, string | number | boolean> = $derived({
		...SVG_DEFAULTS,
		...settings.value.svg
	});

	function set(key: string, value: string | number | boolean): void {
		// A number that is only half typed.
		if (Number.isNaN(value)) return;
		void settings.change({ svg: { ...settings.value.svg, [key]: value } });
	}
</script>

{#snippet fields(labels: Labels)}
	{#each Object.entries(labels) as [key, label] (key)}
		{@const value = options[key]}
		<label class="field" class:wide={key in FIELDS}>
			<span class="muted">{label}</span>
			{#if key in CHOICES}
				<select {value} onchange={({ currentTarget }) => set(key, currentTarget.value)}>
					{#each Object.entries(CHOICES[key]) as [value, { title }] (value)}
						<option {value}>{title}</option>
					{/each}
				</select>
			{:else if key in FIELDS}
				<textarea
					rows="4"
					spellcheck="false"
					value={String(value)}
					oninput={({ currentTarget }) => set(key, currentTarget.value)}></textarea>
				<small class="muted">From %1$s on: {FIELDS[key]}</small>
			{:else if typeof value === 'number'}
				<input
					type="number"
					{value}
					oninput={({ currentTarget }) => set(key, currentTarget.valueAsNumber)}
				/>
			{:else}
				<input
					{value}
					placeholder="As the theme"
					oninput={({ currentTarget }) => set(key, currentTarget.value)}
				/>
			{/if}
		</label>
	{/each}
{/snippet}

<section class="stack" aria-label="Options">
	<div class="fields">{@render fields(MAIN)}</div>
	<div class="row">
		<label class="grow">
			<input
				type="checkbox"
				checked={!!options.visuallyGroupSwatches}
				onchange={({ currentTarget }) => set('visuallyGroupSwatches', currentTarget.checked)}
			/>
			Each group starts a row
		</label>
		<button onclick={() => settings.change({ svg: {} })}>Reset options</button>
	</div>
	{#each Object.entries(SECTIONS) as [title, labels] (title)}
		<details name="svg-options">
			<summary>{title}</summary>
			<div class="fields">{@render fields(labels)}</div>
		</details>
	{/each}
</section>

<style>
	section {
		--control: 25px;
		gap: 6px;
		padding: 8px 10px;
		overflow-y: auto;
		border-top: 1px solid var(--line-strong);
		background: var(--panel);
		font-size: 12px;
	}
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(110px, 1fr));
		gap: 4px 8px;
	}
	.field {
		grid-template-columns: minmax(0, 1fr);
	}
	.wide {
		grid-column: 1 / -1;
	}
</style>
