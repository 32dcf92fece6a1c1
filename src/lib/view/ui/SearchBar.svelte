<script lang="ts">
	import type { Activity } from '$lib/ui/activity.svelte';
	import { useCommands } from '$lib/ui/commands.svelte';
	import { PLACE_FORMS } from '../read/places';
	import { textCommands } from './commands';
	import { form } from './form.svelte';
	import { goTo } from './moving';
	import { occur } from './occur/actions';
	import { replaceAll, replaceOne } from './replacing';
	import { find } from './searching';
	import type { Tab } from './tab.svelte';

	interface Props {
		tab: Tab;
		activity: Activity;
	}

	let { tab, activity }: Props = $props();
	let pattern: HTMLInputElement;
	let replacement: HTMLInputElement;
	let place: HTMLInputElement;

	$effect(() => form.keep());

	function enter(input: HTMLInputElement): void {
		input.focus();
		input.select();
	}

	useCommands(() => [
		{ title: 'Type a pattern', keys: ['/', 'C-f'], run: () => enter(pattern) },
		{ title: 'Type a replacement', keys: ['%', 'M-%'], run: () => enter(replacement) },
		{ title: 'Go to a line, offset or batch', keys: ['l', 'j', 'M-g'], run: () => enter(place) },
		...textCommands(tab)
	]);

	/** A key handler for a field. Escape goes back to the text. */
	const keys =
		(actions: Record<string, (event: KeyboardEvent) => unknown>) => (event: KeyboardEvent) => {
			const action = event.key === 'Escape' ? () => tab.pane.screen?.focus() : actions[event.key];
			if (!action || event.isComposing) return;
			event.preventDefault();
			void action(event);
		};

	async function go(): Promise<void> {
		if (!place.value.trim()) return;
		await goTo(tab, activity, place.value);
		if (!activity.error && document.activeElement === place) tab.pane.screen?.focus();
	}
</script>

<div class="toolbar" role="search">
	<div class="group find">
		<input
			class="mono grow"
			aria-label="Pattern"
			placeholder="Pattern"
			title="Enter finds the next match, Shift+Enter the previous, Ctrl+Enter all. Up recalls."
			spellcheck="false"
			autocapitalize="off"
			bind:this={pattern}
			bind:value={form.fields.pattern}
			onkeydown={keys({
				Enter: ({ ctrlKey, metaKey, shiftKey }) =>
					ctrlKey || metaKey ? occur(tab, activity) : find(tab, activity, shiftKey ? -1 : 1),
				ArrowUp: () => form.recall(1),
				ArrowDown: () => form.recall(-1)
			})}
		/>
		<button
			aria-label="Search backward"
			title="Search backward (r)"
			onclick={() => find(tab, activity, -1)}
		>
			↑
		</button>
		<button
			aria-label="Search forward"
			title="Search forward (s)"
			onclick={() => find(tab, activity, 1)}
		>
			↓
		</button>
		<button
			class="primary"
			title="List all matching lines (o)"
			onclick={() => occur(tab, activity)}
		>
			Occur
		</button>
	</div>
	<div class="group options">
		<label><input type="checkbox" bind:checked={form.fields.regexp} />Regexp</label>
		<label><input type="checkbox" bind:checked={form.fields.matchCase} />Match case</label>
	</div>
	<input
		class="mono place"
		aria-label="Go to"
		placeholder="Go to: 120, -1, 50%"
		title="Go to {PLACE_FORMS}"
		spellcheck="false"
		bind:this={place}
		onkeydown={keys({ Enter: go })}
	/>
	<div class="group replace">
		<input
			class="mono grow"
			aria-label="Replace with"
			placeholder="Replace with"
			spellcheck="false"
			autocapitalize="off"
			bind:this={replacement}
			bind:value={form.fields.replacement}
			onkeydown={keys({ Enter: () => replaceOne(tab, activity) })}
		/>
		<button
			title="Replace this match and find the next (y)"
			onclick={() => replaceOne(tab, activity)}
		>
			Replace
		</button>
		<button onclick={() => replaceAll(tab, activity)}>Replace all</button>
	</div>
</div>

<style>
	.toolbar {
		column-gap: 14px;
	}
	.group {
		display: flex;
		gap: 4px;
		min-width: 0;
		white-space: nowrap;
	}
	.group > input {
		width: 0;
	}
	.find {
		flex: 3 1 320px;
	}
	.options {
		gap: 10px;
	}
	.place {
		flex: 1 1 130px;
		width: 0;
		max-width: 180px;
	}
	.replace {
		flex: 1 1 310px;
	}
</style>
