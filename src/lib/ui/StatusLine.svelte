<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Activity, Progress } from './activity.svelte';
	import { formatBytes, formatCount } from './format';

	interface Props {
		activity: Activity;
		children?: Snippet;
	}

	let { activity, children }: Props = $props();

	function describe({ done, total, rate, unit }: Progress): string {
		const show = (n: number): string =>
			unit === 'bytes' ? formatBytes(n) : formatCount(Math.round(n));
		return `${show(done)}${total ? ` of ${show(total)}` : ''} · ${show(rate)}/s`;
	}
</script>

<footer class="row">
	<span role="status" aria-busy={activity.busy}>{activity.status}</span>
	{#if activity.busy}
		{@const { progress } = activity}
		{#if progress?.total}
			<progress aria-label="Progress" value={progress.done} max={progress.total}></progress>
		{/if}
		{#if progress}<span class="muted">{describe(progress)}</span>{/if}
		<button onclick={() => activity.cancel()}>Cancel</button>
	{/if}
	<span class="grow"></span>
	{@render children?.()}
</footer>

<style>
	footer {
		--control: 24px;
		flex: none;
		contain: content;
		gap: 0 10px;
		min-height: 29px;
		padding: 2px 10px;
		border-top: 1px solid var(--line);
		background: var(--panel);
		font-size: 12px;
		font-variant-numeric: tabular-nums;
	}
	footer :global(:is(button, select)) {
		padding-block: 0;
	}
	progress {
		width: 110px;
		accent-color: var(--accent);
	}
</style>
