<script lang="ts">
	import Dialog from '../../../ui/Dialog.svelte';
	import Tabs from '../../../ui/Tabs.svelte';
	import { DOTENV_COMMAND, SOURCE_COMMAND } from '../../kinds';
	import { defaultNames } from '../../locate';
	import { MODES } from '../../types';
	import { globals } from '../project.svelte';
	import type { Choices } from '../records';
	import { useSession } from '../session.svelte';

	interface Props {
		onclose: () => void;
	}

	const SCOPES = [
		{ id: 'folder', title: 'This folder' },
		{ id: 'all', title: 'All folders' }
	] as const;

	let { onclose }: Props = $props();
	let scope = $state<'folder' | 'all'>('folder');
	const session = useSession();
	const project = session.project!;
	const choices = $derived<Choices>(scope === 'all' ? globals.value : project.own);
	const fallback = $derived<Choices>(scope === 'all' ? {} : globals.value);
	const fields = $derived([
		[
			'names',
			'Script names',
			defaultNames(project.mode)[0],
			'One to a line, tried in order, such as .envrc, .env or .venv/bin/activate. An absolute path applies to every file.'
		],
		[
			'command',
			'Command',
			SOURCE_COMMAND,
			'For mode shell. It runs in the script’s directory with the script as $0, and prints NUL-separated variables.'
		],
		['dotenvCommand', 'Command for .env files', DOTENV_COMMAND, '']
	] as const);

	function change(changes: Choices): void {
		void (scope === 'all' ? globals : project).change(changes);
		session.runSoon();
	}
</script>

<Dialog title="Settings" {onclose}>
	<Tabs label="Scope" tabs={SCOPES} bind:value={scope} />
	<label class="field">
		Starting mode
		<select bind:value={() => choices.mode, (mode) => change({ mode })}>
			<option value={undefined}>Default ({fallback.mode ?? 'shell'})</option>
			{#each MODES as mode (mode)}<option>{mode}</option>{/each}
		</select>
	</label>
	{#each fields as [name, label, usual, help] (name)}
		<div class="field">
			<label class="field">
				{label}
				<textarea
					rows={name === 'names' ? 3 : 1}
					placeholder={fallback[name] || usual}
					spellcheck="false"
					bind:value={() => choices[name] ?? '', (text) => change({ [name]: text })}></textarea>
			</label>
			<span class="muted">{help}</span>
		</div>
	{/each}
	<span class="muted">
		A .dir-locals.el comes before the folder's settings, and those before the global ones.
	</span>
</Dialog>
