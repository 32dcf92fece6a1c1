<!-- The question of the setting "Ask": a large file opens in batches, and may be loaded whole. -->
<script lang="ts">
	import Dialog from '$lib/ui/Dialog.svelte';
	import { formatBytes } from '$lib/ui/format';
	import { viewer } from '../viewer.svelte';

	const { file } = $derived(viewer.undecided[0]);

	function answer(whole: boolean): void {
		const [tab, ...rest] = viewer.undecided;
		viewer.undecided = rest;
		if (whole) void viewer.activity.attempt(() => tab.loadWhole());
	}
</script>

<Dialog title="A large file" onclose={() => answer(false)}>
	<span>{file.name} has {formatBytes(file.size)}. Loading it whole takes that much memory.</span>
	<div class="row">
		<button class="primary" onclick={() => answer(false)}>Read in batches</button>
		<button onclick={() => answer(true)}>Load it whole</button>
	</div>
</Dialog>
