<script lang="ts">
	import type { Report } from '../../inspector';
	import PlaceLink from '../PlaceLink.svelte';
	import { useSession } from '../session.svelte';
	import Value from '../Value.svelte';

	interface Props {
		report: Report;
	}

	const MAX_ROWS = 300;

	let { report }: Props = $props();
	const { masking } = useSession();
</script>

<div class="scroll" role="tabpanel" aria-label="Dialects" tabindex="0">
	{#each report.dialects as { file, readers, refusals, rows } (file)}
		{#each refusals as { reader, line, message } (reader)}
			<p class="note">
				<span class="badge bad">fails in {reader}</span>
				<PlaceLink place={{ file, line }} />
				{masking.text(message)}
			</p>
		{/each}
		{#each rows.slice(0, MAX_ROWS) as { name, line, values } (name)}
			<h2 class="row"><code class="value">{name}</code> <PlaceLink place={{ file, line }} /></h2>
			<dl>
				{#each new Set(values) as value (JSON.stringify([value]))}
					<div>
						<dt class="muted">{readers.filter((_, i) => values[i] === value).join(', ')}</dt>
						<dd><Value {name} {value} /></dd>
					</div>
				{/each}
			</dl>
		{/each}
		{#if rows.length > MAX_ROWS}<p class="note">And {rows.length - MAX_ROWS} more.</p>{/if}
	{:else}
		<p class="note">
			No .env file was loaded that bash, direnv, Docker, Compose, Node and dotenv read differently.
		</p>
	{/each}
</div>

<style>
	h2 {
		margin: 10px 10px 4px;
	}
	dl {
		display: flex;
		flex-wrap: wrap;
		gap: 6px;
		margin: 0 10px 10px;
	}
	dl div {
		flex: 1 1 150px;
		padding: 4px 8px;
		border-radius: var(--radius);
		background: var(--panel);
	}
	dd {
		margin: 0;
	}
</style>
