<!-- The saved highlight rules. Changes show at once. -->
<script lang="ts">
	import { messageOf } from '$lib/files';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { compileQuery } from '../..';
	import { form } from '../form.svelte';
	import { COLOURS, LOG_LEVELS, preferences, type Rule } from '../records';

	interface Props {
		onclose: () => void;
	}

	const NAMES: Partial<Record<Rule['colour'], string>> = { accent: 'purple', muted: 'grey' };
	const OPTIONS = { regexp: 'Regexp', matchCase: 'Case', line: 'Whole line' } as const;

	let { onclose }: Props = $props();
	const { rules, syntax } = $derived(preferences.value);
	const missing = $derived(
		LOG_LEVELS.filter((level) => !rules.some(({ pattern }) => pattern === level.pattern))
	);

	const save = (rules: Rule[]): Promise<void> => preferences.change({ rules });
	const change = (i: number, changes: Partial<Rule>): Promise<void> =>
		save(rules.with(i, { ...rules[i], ...changes }));

	function faultOf(rule: Rule): string | undefined {
		try {
			compileQuery(rule);
		} catch (error) {
			return messageOf(error);
		}
	}
</script>

<Dialog title="Highlights" width={700} {onclose}>
	{#each rules as rule, i (i)}
		{@const fault = faultOf(rule)}
		<div class="row" role="group" aria-label="Rule {i + 1}">
			<input
				class="mono"
				aria-label="Text to highlight"
				spellcheck="false"
				style:color="var(--{rule.colour})"
				value={rule.pattern}
				oninput={(event) => change(i, { pattern: event.currentTarget.value })}
			/>
			<select
				aria-label="Colour"
				value={rule.colour}
				onchange={(event) => change(i, { colour: event.currentTarget.value as Rule['colour'] })}
			>
				{#each COLOURS as colour (colour)}<option value={colour}>
						{NAMES[colour] ?? colour}
					</option>{/each}
			</select>
			{#each Object.keys(OPTIONS) as (keyof typeof OPTIONS)[] as key (key)}
				<label>
					<input
						type="checkbox"
						checked={rule[key]}
						onchange={() => change(i, { [key]: !rule[key] })}
					/>{OPTIONS[key]}
				</label>
			{/each}
			<button class="quiet" aria-label="Remove rule" onclick={() => save(rules.toSpliced(i, 1))}>
				×
			</button>
		</div>
		{#if fault}<p class="notice bad" role="alert">{fault}</p>{/if}
	{/each}
	<div class="row">
		<button onclick={() => save([...rules, { ...form.query, colour: 'blue', line: false }])}>
			Add rule
		</button>
		{#if missing.length > 0}<button onclick={() => save([...missing, ...rules])}>
				Add log levels
			</button>{/if}
		<span class="grow"></span>
		<label>
			<input
				type="checkbox"
				checked={syntax}
				onchange={() => preferences.change({ syntax: !syntax })}
			/>
			Syntax colours by file type
		</label>
	</div>
</Dialog>

<style>
	.mono {
		flex: 1 1 200px;
	}
</style>
