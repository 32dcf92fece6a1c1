<!-- The Save button, and the commands that go with it. -->
<script lang="ts">
	import type { Activity } from '../../../ui/activity.svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import type { OpenFile } from './open-file.svelte';
	import SaveDialog from './SaveDialog.svelte';
	import { Saver } from './saver.svelte';

	interface Props {
		file: OpenFile;
		activity: Activity;
		/** False where the keys and the palette act on another file. */
		commands?: boolean;
	}

	let { file, activity, commands = true }: Props = $props();
	const saver = $derived(new Saver(file, activity));

	useCommands(() => {
		const enabled = !file.saving;
		const all = [
			{ title: 'Save', keys: ['C-s'], run: () => saver.save() },
			{ title: 'Save as…', keys: ['C-S'], enabled, run: () => saver.saveAs() },
			{ title: 'Download a copy', run: () => saver.download() },
			{ title: 'Revert to the stored file', enabled, run: () => file.revert() }
		];
		return commands ? all : [];
	});
</script>

<button
	class:primary={file.dirty && saver.downloaded !== file.text}
	title={file.entry?.writable ? 'Save (C-s)' : 'Save a copy (C-s)'}
	onclick={() => activity.attempt(() => saver.save())}
>
	Save
</button>
{#if saver.downloaded === file.text}
	<span class="badge" title="{file.name} itself is unchanged">Copy downloaded</span>
{/if}
{#if file.dirty}
	<button
		class="quiet"
		disabled={!!file.saving}
		onclick={() => activity.attempt(() => file.revert())}
	>
		Revert
	</button>
{/if}
{#if saver.question}<SaveDialog {saver} question={saver.question} />{/if}
