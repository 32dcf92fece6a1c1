<script lang="ts">
	import { onMount } from 'svelte';
	import { MediaQuery } from 'svelte/reactivity';
	import { useCommands } from '../../ui/commands.svelte';
	import Split from '../../ui/Split.svelte';
	import ToolPage from '../../ui/ToolPage.svelte';
	import { commandsOf } from './commands';
	import Dialogs from './dialogs/Dialogs.svelte';
	import './env.css';
	import { exampleFolder } from './example';
	import Outcome from './Outcome.svelte';
	import { folderRecords } from './records';
	import ScriptPane from './ScriptPane.svelte';
	import { provideSession, Session } from './session.svelte';
	import Sidebar from './Sidebar.svelte';
	import Toolbar from './Toolbar.svelte';

	const session = provideSession(new Session());
	const { activity } = session;
	const narrow = new MediaQuery('width < 900px');
	let page = $state<ToolPage>();

	async function example(): Promise<void> {
		const folder = exampleFolder();
		await folderRecords.set(folder.name, { mode: 'direnv', root: '/home/user/harbour' });
		await session.open(folder, 'src/main.c');
	}

	onMount(() => session.start());
	useCommands(() => commandsOf(session));

	$effect(() => {
		const { project } = session;
		if (project?.keep() === false && project.edits.drafts.length > 0) {
			activity.error = 'The browser has no room for your edit, so a reload would lose it. Save it.';
		}
	});
</script>

<svelte:window onfocus={() => session.refresh()} />

<ToolPage
	bind:this={page}
	tool="env"
	{activity}
	empty={!session.project}
	onopen={(entries, params) => session.openEntries(entries, params)}
	onexample={example}
>
	{#key session.project}
		<div class="env pane" class:narrow={narrow.current}>
			<Toolbar onpick={() => page?.pick()} />
			{#if narrow.current}
				<div class="scroll">
					<Outcome />
					{#if session.project?.edits.shown}<ScriptPane />{/if}
					<Sidebar />
				</div>
			{:else}
				{#snippet script()}<ScriptPane />{/snippet}
				<Split share={21}>
					{#snippet first()}<Sidebar />{/snippet}
					{#snippet second()}
						<Split share={60} second={session.project?.edits.shown && script}>
							{#snippet first()}<Outcome />{/snippet}
						</Split>
					{/snippet}
				</Split>
			{/if}
			<Dialogs />
		</div>
	{/key}
	{#snippet modeline()}
		{#if session.project}
			{@const { masking, project } = session}
			{#if project.answers.length > 0}
				<button class="quiet" onclick={() => (session.dialog = 'answers')}>
					Your answers ({project.answers.length})
				</button>
			{/if}
			<label>
				<input type="checkbox" checked={masking.showAll} onchange={() => masking.toggle()} />
				Show secrets
			</label>
		{/if}
	{/snippet}
</ToolPage>
