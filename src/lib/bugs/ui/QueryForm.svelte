<!-- The query line as a form. Each changes the other. -->
<script lang="ts">
	import { messageOf } from '../../files/errors';
	import { valuesOf } from '../complete';
	import type { Port } from '../ports';
	import { formatQuery, KEYWORDS, parseQuery, type Keyword, type Query } from '../query';

	const FIELDS = {
		package: 'Package',
		src: 'Source',
		maint: 'Maintainer',
		tag: 'Tag',
		submitter: 'Submitter',
		owner: 'Owner',
		correspondent: 'Correspondent',
		affects: 'Affects',
		usertag: 'Usertag',
		subject: 'Title has',
		text: 'Full text'
	};
	const CHOICES = { severity: 'Severity', status: 'Status' };

	let { line = $bindable(), port }: { line: string; port: Port } = $props();
	const id = $props.id();
	const [query, problem] = $derived.by((): [Query, string] => {
		try {
			return [parseQuery(line), ''];
		} catch (error) {
			return [{}, messageOf(error)];
		}
	});
	/** The field in hand keeps its text as typed, with any final comma or blank. */
	let typing = $state<[Keyword, string]>();

	const entries = (labels: object): [Keyword, string][] =>
		Object.entries(labels) as [Keyword, string][];

	function set(keyword: Keyword, values: string[]): void {
		line = formatQuery({
			...query,
			[keyword]: values.map((value) => value.trim()).filter(Boolean)
		});
	}

	function type(keyword: Keyword, text: string): void {
		typing = [keyword, text];
		const clean = text.replaceAll('"', '');
		set(keyword, keyword === 'text' ? [clean] : clean.split(','));
	}

	function toggle(keyword: Keyword, value: string, on: boolean): void {
		const others = query[keyword]?.filter((other) => other !== value) ?? [];
		set(keyword, on ? [...others, value] : others);
	}
</script>

<fieldset class="form" aria-label="Query form" disabled={!!problem}>
	{#each entries(FIELDS) as [keyword, label] (keyword)}
		<label class="field">
			{label}
			<input
				value={typing?.[0] === keyword ? typing[1] : (query[keyword]?.join(', ') ?? '')}
				title={KEYWORDS[keyword]}
				list="{id}-{keyword}"
				autocapitalize="off"
				oninput={({ currentTarget }) => type(keyword, currentTarget.value)}
				onblur={() => (typing = undefined)}
			/>
		</label>
		<datalist id="{id}-{keyword}">
			{#each valuesOf(keyword, port) as value (value)}<option {value}></option>{/each}
		</datalist>
	{/each}
	<label class="field">
		Archive
		<select
			value={query.archive?.[0] ?? ''}
			onchange={({ currentTarget }) => set('archive', [currentTarget.value])}
		>
			<option value="">default</option>
			<option value="0">unarchived</option>
			<option value="1">archived</option>
			<option value="both">both</option>
		</select>
	</label>
	<div class="row choices">
		{#each entries(CHOICES) as [keyword, label] (keyword)}
			<div class="row" role="group" aria-label={label}>
				<span class="muted">{label}</span>
				{#each valuesOf(keyword, port) as value (value)}
					<label>
						<input
							type="checkbox"
							checked={!!query[keyword]?.includes(value)}
							onchange={({ currentTarget }) => toggle(keyword, value, currentTarget.checked)}
						/>{value}
					</label>
				{/each}
			</div>
		{/each}
	</div>
</fieldset>
{#if problem}<span class="muted">{problem}</span>{/if}

<style>
	.form {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(max(140px, 15%), 1fr));
		gap: 4px 10px;
		min-width: 0;
		max-height: 45dvh;
		margin: 0;
		padding: 4px 0;
		border: 0;
		overflow-y: auto;
		font-size: 12px;
	}
	.choices {
		grid-column: 1 / -1;
		gap: 4px 28px;
		margin-top: 4px;
	}
</style>
