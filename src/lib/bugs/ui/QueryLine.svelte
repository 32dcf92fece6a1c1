<!-- The query as text, with completion of the word before the caret. -->
<script lang="ts">
	import { tick } from 'svelte';
	import { complete, type Completion, type Seen } from '../complete';
	import type { Port } from '../ports';

	interface Props {
		value: string;
		port: Port;
		seen: () => Seen;
	}

	let { value = $bindable(), port, seen }: Props = $props();
	const id = $props.id();
	let input: HTMLInputElement;
	let offers = $state.raw<Completion[]>([]);
	let chosen = $state(-1);

	export function focus(): void {
		input.focus();
	}

	function wordRange(): [from: number, to: number] {
		const to = input.selectionStart ?? 0;
		return [input.value.slice(0, to).lastIndexOf(' ') + 1, to];
	}

	/** Between words nothing is offered unasked, so that Tab still leaves the field. */
	function suggest(asked = false): void {
		const word = input.value.slice(...wordRange());
		offers =
			word || asked ? complete(word, port, seen()).filter(({ text }) => text !== `${word} `) : [];
		chosen = -1;
	}

	async function accept({ text }: Completion): Promise<void> {
		const [from, to] = wordRange();
		value = value.slice(0, from) + text + value.slice(to).replace(/^\S* ?/, '');
		await tick();
		input.setSelectionRange(from + text.length, from + text.length);
		suggest();
	}

	function onkeydown(event: KeyboardEvent): void {
		const { key } = event;
		if (key === 'ArrowDown' && offers.length === 0) suggest(true);
		else if (offers.length === 0 || event.shiftKey || event.isComposing) return;
		else if (key === 'ArrowDown') chosen = (chosen + 1) % offers.length;
		else if (key === 'ArrowUp') chosen = (chosen > 0 ? chosen : offers.length) - 1;
		else if (key === 'Escape') offers = [];
		else if (key === 'Tab' || (key === 'Enter' && chosen >= 0))
			void accept(offers[Math.max(0, chosen)]);
		else return;
		event.preventDefault();
	}
</script>

<div class="line grow">
	<input
		bind:this={input}
		bind:value
		class="mono"
		role="combobox"
		aria-label="Query"
		aria-autocomplete="list"
		aria-expanded={offers.length > 0}
		aria-controls={id}
		aria-activedescendant={chosen in offers ? `${id}-${chosen}` : undefined}
		placeholder="package:emacs severity:serious tag:patch, or a bug's number"
		autocomplete="off"
		autocapitalize="off"
		spellcheck="false"
		oninput={() => suggest()}
		onblur={() => (offers = [])}
		{onkeydown}
	/>
	<div {id} role="listbox" aria-label="Completions" hidden={offers.length === 0}>
		{#each offers as offer, i (offer.text)}
			<div
				id="{id}-{i}"
				role="option"
				tabindex="-1"
				aria-selected={i === chosen}
				onmousedown={(event) => {
					event.preventDefault();
					void accept(offer);
				}}
			>
				<code>{offer.text}</code> <span class="muted">{offer.help}</span>
			</div>
		{/each}
	</div>
</div>

<style>
	.line {
		position: relative;
	}
	input {
		width: 100%;
	}
	[role='listbox'] {
		position: absolute;
		z-index: 5;
		width: min(420px, 100%);
		margin-top: 2px;
		border: 1px solid var(--line-strong);
		border-radius: var(--radius);
		background: var(--bg);
		box-shadow: 0 6px 20px #0003;
	}
	[role='option'] {
		padding: 2px 8px;
		cursor: default;
	}
	[role='option']:hover,
	[aria-selected='true'] {
		background: var(--selected);
	}
</style>
