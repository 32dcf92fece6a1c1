<!-- The members of the path, to reorder, mark and remove. -->
<script lang="ts">
	import { tick } from 'svelte';
	import { session } from './session.svelte';

	const { definition } = session;
	const mixed = $derived(new Set(definition.members.map(({ recursive }) => recursive)).size > 1);

	async function move(event: MouseEvent, from: number, to: number): Promise<void> {
		if (!(to in definition.members)) return;
		const button = event.currentTarget as HTMLElement;
		definition.move(from, to);
		void session.changed();
		// Moving an element takes the focus from it.
		await tick();
		button.focus();
	}

	function mark(index: number, recursive: boolean): Promise<void> {
		const { members } = definition;
		definition.members = members.with(index, { ...members[index], recursive });
		return session.changed();
	}

	function remove(index: number): Promise<void> {
		definition.members = definition.members.toSpliced(index, 1);
		return session.changed();
	}
</script>

<ol aria-label="Members of the path">
	{#each definition.members as { source, path, recursive }, i (`${source.id}/${path}`)}
		{@const name = `${definition.labelOf(source)}/${path}`}
		<li>
			<span class="grow mono ellipsis" class:lost={!source.folder} title={name}>{name}</span>
			<label class="muted">
				<input
					type="checkbox"
					aria-label="{name} is recursive"
					checked={recursive}
					onchange={(event) => mark(i, event.currentTarget.checked)}
				/>recursive
			</label>
			<button
				class="quiet"
				aria-label="Move {name} up"
				aria-disabled={i === 0}
				onclick={(event) => move(event, i, i - 1)}
			>
				↑
			</button>
			<button
				class="quiet"
				aria-label="Move {name} down"
				aria-disabled={i === definition.members.length - 1}
				onclick={(event) => move(event, i, i + 1)}
			>
				↓
			</button>
			<button class="quiet" aria-label="Remove {name}" onclick={() => remove(i)}>×</button>
		</li>
	{/each}
</ol>
{#if mixed}<span class="muted">Members that are not recursive are visited first.</span>{/if}

<style>
	ol {
		margin: 0;
		padding: 0;
	}
	li {
		--control: 24px;
		display: flex;
		align-items: center;
	}
	label {
		gap: 0;
		margin: 0 4px;
		font-size: 12px;
	}
	button {
		width: 24px;
		padding: 0;
	}
	[aria-disabled='true'] {
		opacity: 0.35;
		cursor: default;
	}
	.lost {
		color: var(--amber);
	}
</style>
