<!-- The batch size, its tuning, and when batches are used at all. -->
<script lang="ts">
	import Dialog from '$lib/ui/Dialog.svelte';
	import { formatBytes } from '$lib/ui/format';
	import { untrack } from 'svelte';
	import { parseSize } from '../../read/places';
	import { MAX_BATCH, MIN_BATCH } from '../../read/tuning';
	import { preferences } from '../records';
	import type { Tab } from '../tab.svelte';

	interface Props {
		tab: Tab;
		onclose: () => void;
	}

	let { tab, onclose }: Props = $props();
	const old = preferences.value;
	const { timings, best, batchSize } = untrack(() => ({
		timings: tab.tuner.timings,
		best: tab.tuner.best(old.maxBatch),
		batchSize: tab.batchSize
	}));
	/** Rounded only where that loses nothing. */
	const exact = (bytes: number): string =>
		[formatBytes(bytes), `${Math.round(bytes / 1e6)} MB`].find(
			(text) => parseSize(text) === bytes
		) ?? String(bytes);
	const offered = exact(best ?? batchSize);

	let size = $state(offered);
	let most = $state(exact(old.maxBatch));
	let threshold = $state(exact(old.threshold));
	let excluded = $state(old.excluded.join(' '));
	let { tuning, batches } = $state(old);
	let error = $state('');

	function sizeOf(name: string, typed: string, min = MIN_BATCH, max = MAX_BATCH): number {
		const bytes = parseSize(typed);
		if (bytes !== undefined && bytes >= min && bytes <= max) return bytes;
		throw new RangeError(
			`${name} must be from ${formatBytes(min)} to ${formatBytes(max)}, not "${typed}".`
		);
	}

	async function apply(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		try {
			const changes = {
				batchSize: sizeOf('The batch size', size),
				maxBatch: sizeOf('The largest tuned size', most),
				threshold: sizeOf('The size of a large file', threshold, 0, 2 ** 50),
				excluded: excluded
					.toLowerCase()
					.split(/[\s,]+/)
					.filter(Boolean)
					.map((type) => type.replace(/^\*?\.?/, '.')),
				tuning,
				batches
			};
			if (changes.batchSize !== batchSize) tab.resize(changes.batchSize);
			await preferences.change(changes);
			onclose();
		} catch (cause) {
			error = (cause as Error).message;
		}
	}
</script>

<Dialog title="Batches" {onclose}>
	<form class="stack" onsubmit={apply}>
		<div class="fields">
			<label class="field">
				Batch size
				<input bind:value={size} oninput={() => tuning === 'on' && (tuning = 'stats')} />
			</label>
			<label class="field">
				Tuning
				<select bind:value={tuning}>
					<option value="on">On</option>
					<option value="stats">Statistics only</option>
					<option value="off">Off</option>
				</select>
			</label>
			<label class="field">Largest tuned size <input bind:value={most} /></label>
		</div>
		{#if timings.length > 0}
			<table>
				<thead><tr><th>Size</th><th>Time to read</th><th>Speed</th><th>Reads</th></tr></thead>
				<tbody>
					{#each timings as { size, ms, reads } (size)}
						<tr>
							<td>
								{formatBytes(size)}
								{#if size === batchSize}<span class="badge">in use</span>{/if}
								{#if size === best}<span class="badge good">best so far</span>{/if}
							</td>
							<td>{ms.toFixed(1)} ms</td>
							<td>{formatBytes((1000 * size) / Math.max(0.1, ms))}/s</td>
							<td>{reads}</td>
						</tr>
					{/each}
				</tbody>
			</table>
		{/if}
		<h3>For files opened from now on</h3>
		<div class="fields">
			<label class="field">
				Use batches
				<select bind:value={batches}>
					<option value="always">Always</option>
					<option value="above">For large files</option>
					<option value="ask">Ask for large files</option>
					<option value="never">Never: load whole</option>
				</select>
			</label>
			<label class="field">Large from <input bind:value={threshold} /></label>
			<label class="field">
				Always load whole <input placeholder=".json .org" bind:value={excluded} />
			</label>
		</div>
		{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
		<div><button class="primary">Apply</button></div>
	</form>
</Dialog>

<style>
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
		gap: 8px;
	}
</style>
