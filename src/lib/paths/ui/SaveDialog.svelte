<script lang="ts">
	import Dialog from '../../ui/Dialog.svelte';
	import { session } from './session.svelte';

	interface Props {
		onclose: () => void;
	}

	let { onclose }: Props = $props();
	const { library, definition, activity } = session;
	let typed = $state(library.name || (definition.sources[0]?.name ?? ''));
	let taken = $state<string>();
	const name = $derived(typed.trim());

	async function save(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		if (await library.save(name, definition.toRecord(), taken === name)) {
			activity.status = `Saved as ${name}`;
			onclose();
		} else taken = name;
	}
</script>

<Dialog title="Save the path" width={400} {onclose}>
	<form class="stack" onsubmit={save}>
		<label class="field">
			Path name<input type="text" autocomplete="off" bind:value={typed} />
		</label>
		{#if taken === name}
			<p class="notice" role="alert">
				A different path is saved as {name}, perhaps by another tab. Replace it, or choose another
				name.
			</p>
		{/if}
		<div class="row">
			<button class="primary" disabled={!name}>{taken === name ? 'Replace' : 'Save'}</button>
		</div>
	</form>
</Dialog>
