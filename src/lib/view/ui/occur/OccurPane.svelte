<script lang="ts">
	import type { Activity } from '$lib/ui/activity.svelte';
	import { formatCount } from '$lib/ui/format';
	import { MAX_CONTEXT } from '../../read/context';
	import { form } from '../form.svelte';
	import { preferences } from '../records';
	import type { Tab } from '../tab.svelte';
	import { matchingLines, occur, openHit, saveResults, showResults } from './actions';
	import HitList from './HitList.svelte';
	import type { Results } from './results.svelte';

	interface Props {
		tab: Tab;
		results: Results;
		activity: Activity;
	}

	let { tab, results, activity }: Props = $props();

	// A followed file adds hits after the job has ended.
	$effect(() => {
		const told = /^[\d,]+ matching lines?$/.test(activity.status);
		if (told && !results.stale) activity.status = matchingLines(results.count);
	});

	function setContext(lines: number): void {
		void preferences.change({
			context: Math.max(0, Math.min(MAX_CONTEXT, Math.round(lines) || 0))
		});
	}
</script>

<section class="pane" aria-label="Results">
	<div class="toolbar">
		<h2 class="mono ellipsis">{results.title}</h2>
		<span class="badge">{formatCount(results.count)}</span>
		{#if results.stale}
			<span class="badge warn">The text has changed</span>
			<button onclick={() => occur(tab, activity)}>Search again</button>
		{/if}
		<span class="grow"></span>
		{#if results.query}
			<input
				class="mono"
				aria-label="Exclude"
				placeholder="Exclude"
				title="Leave out lines that match this. Enter applies it."
				spellcheck="false"
				bind:value={form.fields.exclude}
				onkeydown={({ key }) => key === 'Enter' && occur(tab, activity)}
			/>
			<label>
				Context
				<input
					type="number"
					min="0"
					max={MAX_CONTEXT}
					value={preferences.value.context}
					oninput={(event) => setContext(event.currentTarget.valueAsNumber)}
				/>
			</label>
		{/if}
		<button onclick={() => saveResults(tab, activity)}>Save results</button>
		<button class="quiet" aria-label="Close results" onclick={() => showResults(tab, undefined)}>
			×
		</button>
	</div>
	{#key results}
		<HitList
			{results}
			onchoose={(index, aside) => openHit(tab, activity, index, aside)}
			onerror={(error) => activity.fail(error)}
		/>
	{/key}
</section>

<style>
	.toolbar {
		--control: 24px;
		padding: 3px 4px 3px 10px;
	}
	.toolbar :is(button, input) {
		padding-block: 0;
	}
	h2 {
		max-width: 40%;
		font-weight: 600;
	}
	input {
		width: 150px;
	}
	[type='number'] {
		width: 52px;
	}
</style>
