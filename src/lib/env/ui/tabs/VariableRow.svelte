<!-- One variable, which unfolds to each line that changed it. -->
<script lang="ts" module>
	import type { Change } from '../../changes';

	export interface Row extends Omit<Change, 'kind'> {
		kind: Change['kind'] | 'not exported';
	}
</script>

<script lang="ts">
	import type { Step } from '../../types';
	import PlaceLink from '../PlaceLink.svelte';
	import Value from '../Value.svelte';

	interface Props {
		row: Row;
		steps: Step[];
	}

	const TONES: Record<string, string> = { added: 'good', changed: 'warn', removed: 'bad' };

	let { row, steps }: Props = $props();
	let open = $state(false);
	const { name, kind, before, after } = $derived(row);
	/** A later `export NAME` changes no value, so the line that gave the value is named. */
	const cause = $derived(steps.findLast(({ value }, i) => i === 0 || value !== steps[i - 1].value));
</script>

<li>
	<button class="link mono name" aria-expanded={open} onclick={() => (open = !open)}>
		<span class="muted" aria-hidden="true">{open ? '▾' : '▸'}</span>
		{name}
	</button>
	<span class="shown"><Value {name} value={after} /></span>
	<span class="row why">
		{#if cause}<PlaceLink place={cause} />{/if}
		<span class="badge {TONES[kind]}">{kind}</span>
	</span>
	{#if open}
		<ol aria-label="History of {name}">
			<li><span class="muted">base</span><span><Value {name} value={before} /></span></li>
			{#each steps as step, i (i)}
				<li>
					<span>
						{#if step.file}<PlaceLink place={step} />{:else}<span class="muted">command</span>{/if}
						{#each step.via as place, j (j)}<div class="muted">
								from <PlaceLink {place} />
							</div>{/each}
					</span>
					<span>
						<Value {name} value={step.value} />
						{#if !step.exported && step.value !== undefined}<span class="badge">
								not exported
							</span>{/if}
					</span>
				</li>
			{/each}
		</ol>
	{/if}
</li>

<style>
	li {
		display: grid;
		grid-template-columns: minmax(0, 27%) minmax(0, 1fr) fit-content(40%);
		align-items: baseline;
		gap: 0 10px;
		padding: 4px 10px;
		border-top: 1px solid var(--line);
	}
	li > button.name {
		color: inherit;
		overflow-wrap: anywhere;
		white-space: normal;
	}
	.why {
		align-items: baseline;
		justify-content: end;
		gap: 0 6px;
	}
	ol {
		grid-column: 1 / -1;
		margin: 4px 0 2px;
		padding: 0;
		border-radius: var(--radius);
		background: var(--panel);
	}
	ol li {
		grid-template-columns: minmax(0, 25.5%) minmax(0, 1fr);
		border: 0;
	}
	@container (width < 480px) {
		li {
			grid-template-columns: minmax(0, 1fr) fit-content(60%);
		}
		.shown {
			grid-area: 2 / 1 / 3 / -1;
			padding-left: 15px;
		}
	}
</style>
