<!-- A row of tabs. The caller shows the chosen one's content. -->
<script lang="ts" generics="Id extends string">
	interface Props {
		label: string;
		tabs: readonly { id: Id; title: string; count?: number }[];
		value: Id;
	}

	let { label, tabs, value = $bindable() }: Props = $props();

	function onkeydown(event: KeyboardEvent, index: number): void {
		const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1 };
		const wanted = { ...moves, Home: 0, End: -1 }[event.key];
		if (wanted === undefined) return;
		event.preventDefault();
		const next = (wanted + tabs.length) % tabs.length;
		value = tabs[next].id;
		((event.target as HTMLElement).parentElement!.children[next] as HTMLElement).focus();
	}
</script>

<div role="tablist" aria-label={label}>
	{#each tabs as { id, title, count }, i (id)}
		<button
			role="tab"
			aria-selected={id === value}
			tabindex={id === value ? 0 : -1}
			onclick={() => (value = id)}
			onkeydown={(event) => onkeydown(event, i)}
		>
			{title}
			{#if count}<span class="badge">{count.toLocaleString('en-US')}</span>{/if}
		</button>
	{/each}
</div>

<style>
	div {
		display: flex;
		flex: none;
		overflow-x: auto;
		background: var(--panel);
		box-shadow: inset 0 -1px var(--line);
	}
	button {
		min-height: 32px;
		border: 0;
		border-radius: 0;
		background: none;
		color: var(--muted);
	}
	button:hover,
	[aria-selected='true'] {
		color: var(--text);
	}
	[aria-selected='true'] {
		box-shadow: inset 0 -2px var(--accent);
	}
	@media (width < 480px) {
		button {
			flex: 1 0 auto;
			padding-inline: 5px;
		}
	}
</style>
