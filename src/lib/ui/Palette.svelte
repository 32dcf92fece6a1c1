<script lang="ts">
	import { tick } from 'svelte';
	import { allCommands, runCommand, type Command } from './commands.svelte';
	import Dialog from './Dialog.svelte';
	import { keyName } from './keys';

	interface Props {
		onclose: () => void;
	}

	const MOVES: Record<string, number> = { Down: 1, Up: -1, PageDown: 10, PageUp: -10 };

	let { onclose }: Props = $props();
	let query = $state('');
	let index = $state(0);

	const shown = $derived.by(() => {
		const words = query.toLowerCase().split(/[\s-]+/);
		const rank = ({ title, enabled }: Command): number =>
			(enabled === false ? 2 : 0) + (title.toLowerCase().startsWith(query.toLowerCase()) ? 0 : 1);
		return allCommands()
			.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)))
			.sort((a, b) => rank(a) - rank(b));
	});

	async function choose(command: Command | undefined): Promise<void> {
		if (!command || command.enabled === false) return;
		onclose();
		await tick();
		await runCommand(command);
	}

	function onkeydown(event: KeyboardEvent): void {
		const key = keyName(event);
		if (key in MOVES) index = Math.max(0, Math.min(shown.length - 1, index + MOVES[key]));
		else if (key === 'RET') void choose(shown[index]);
		else if (key === 'C-g') onclose();
		else return;
		event.preventDefault();
	}
</script>

<Dialog title="M-x" {onclose}>
	<input
		role="combobox"
		aria-label="Command"
		aria-expanded="true"
		aria-controls="commands"
		aria-activedescendant={shown.length > 0 ? `command-${index}` : undefined}
		autocomplete="off"
		placeholder="Type to narrow"
		bind:value={query}
		oninput={() => (index = 0)}
		{onkeydown}
	/>
	<div id="commands" role="listbox" aria-label="Commands">
		{#each shown as command, i (i)}
			<button
				id="command-{i}"
				class="quiet"
				role="option"
				tabindex="-1"
				aria-selected={i === index}
				disabled={command.enabled === false}
				onclick={() => choose(command)}
				{@attach (row) => void (i === index && row.scrollIntoView({ block: 'nearest' }))}
			>
				<span class="grow ellipsis">{command.title}</span>
				{#each command.keys ?? [] as key (key)}<kbd>{key}</kbd>{/each}
			</button>
		{/each}
	</div>
	{#if shown.length === 0}<span class="muted">No command matches.</span>{/if}
</Dialog>

<style>
	[role='listbox'] {
		max-height: 56dvh;
		overflow-y: auto;
	}
	button {
		display: flex;
		align-items: center;
		gap: 4px;
		width: 100%;
		text-align: left;
	}
	[aria-selected='true'] {
		background: var(--selected);
	}
</style>
