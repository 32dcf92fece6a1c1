<script lang="ts">
	import Dialog from '../../../ui/Dialog.svelte';
	import type { Answer } from '../../types';
	import { useSession } from '../session.svelte';

	interface Props {
		onclose: () => void;
	}

	let { onclose }: Props = $props();
	const session = useSession();
	const project = session.project!;

	function describe({ kind, text, status, isFolder }: Answer): string {
		if (status !== 0) return kind === 'command' ? `status ${status}` : 'not there';
		return isFolder ? 'a directory' : text.split('\n')[0].slice(0, 200) || 'no output';
	}
</script>

<Dialog title="Your answers" width={600} {onclose}>
	{#each project.answers as answer (answer)}
		<div class="row">
			<code class="grow value">
				{session.masking.text(`${answer.subject} → ${describe(answer)}`)}
			</code>
			<button onclick={() => session.run(() => project.answer(answer))}>Forget</button>
		</div>
	{:else}
		<span class="muted">You have supplied nothing for this folder.</span>
	{/each}
</Dialog>
