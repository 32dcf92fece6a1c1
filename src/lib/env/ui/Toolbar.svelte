<script lang="ts">
	import { MODES, type Mode } from '../types';
	import { useSession } from './session.svelte';

	interface Props {
		onpick: () => void;
	}

	let { onpick }: Props = $props();
	const session = useSession();
	const project = session.project!;

	function setMode(mode: Mode): void {
		project.change({ mode });
		void session.run();
	}
</script>

<div class="toolbar">
	<form class="row" onsubmit={(event) => (event.preventDefault(), session.run())}>
		<label class="grow">
			File
			<input
				class="mono grow"
				aria-label="File"
				placeholder="The folder itself, or a path in it"
				spellcheck="false"
				autocapitalize="off"
				bind:value={project.file}
			/>
		</label>
		<label>
			Mode
			<select aria-label="Mode" bind:value={() => project.mode, setMode}>
				{#each MODES as mode (mode)}<option>{mode}</option>{/each}
			</select>
		</label>
		<button class="primary">Run</button>
	</form>
	<div class="row">
		<button onclick={() => session.download('json').catch((e) => session.activity.fail(e))}>
			Export JSON
		</button>
		<button onclick={() => (session.dialog = 'export')}>Export as…</button>
		<button onclick={() => (session.dialog = 'settings')}>Settings…</button>
		<button onclick={onpick}>Open…</button>
	</div>
</div>

<style>
	form {
		flex: 1 1 340px;
		flex-wrap: nowrap;
		gap: 10px;
		min-width: 0;
	}
	input {
		width: 0;
	}
</style>
