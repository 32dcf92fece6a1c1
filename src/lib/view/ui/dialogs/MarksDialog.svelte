<script lang="ts">
	import Dialog from '$lib/ui/Dialog.svelte';
	import { visible } from '../../read/excerpt';
	import type { Tab } from '../tab.svelte';

	interface Props {
		tab: Tab;
		onclose: () => void;
	}

	let { tab, onclose }: Props = $props();

	function go(offset: number): void {
		void tab.pane.jump(offset, 'center');
		onclose();
	}
</script>

<Dialog title="Marks" width={760} {onclose}>
	<div>
		{#each tab.marks.list as mark, i (i)}
			<div class="mark">
				<span class="muted">{Math.floor((100 * mark.offset) / (tab.size || 1))}%</span>
				<button class="quiet mono ellipsis" onclick={() => go(mark.offset)}>
					{visible(mark.label) || '(empty line)'}
				</button>
				<button class="quiet" aria-label="Remove mark" onclick={() => tab.marks.remove(mark)}>
					×
				</button>
			</div>
		{:else}
			<span class="muted">Click a line's number, or press <kbd>m</kbd>, to mark it.</span>
		{/each}
	</div>
</Dialog>

<style>
	.mark {
		display: grid;
		grid-template-columns: 4ch minmax(0, 1fr) auto;
		align-items: center;
	}
	.mono {
		text-align: left;
	}
</style>
