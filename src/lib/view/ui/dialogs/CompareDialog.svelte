<!-- Chooses the file to compare the current one with. -->
<script lang="ts">
	import Dialog from '$lib/ui/Dialog.svelte';
	import { formatBytes } from '$lib/ui/format';
	import { pickFiles } from '$lib/ui/pick';
	import type { Tab } from '../tab.svelte';
	import { viewer } from '../viewer.svelte';

	interface Props {
		tab: Tab;
		onclose: () => void;
	}

	let { tab, onclose }: Props = $props();

	function compare(choose: () => Promise<Tab | undefined>): Promise<void> {
		const left = tab;
		onclose();
		return viewer.activity.attempt(async () => {
			const right = await choose();
			if (right === left) throw new Error(`That is ${left.file.name} itself. Choose another file.`);
			viewer.choose(left);
			viewer.compared = right;
		});
	}

	async function pick(): Promise<Tab | undefined> {
		const [entry] = await pickFiles(false);
		return entry && viewer.openFile(entry);
	}
</script>

<Dialog title="Compare {tab.file.name} with" width={440} {onclose}>
	{#each viewer.tabs.filter((other) => other !== tab) as other (other)}
		<button class="ellipsis" onclick={() => compare(async () => other)}>
			{other.file.name} <span class="muted">{formatBytes(other.size)}</span>
		</button>
	{/each}
	<button onclick={() => compare(pick)}>Another file…</button>
</Dialog>
