<script lang="ts">
	import { plural } from '../../ui/format';
	import { BUG_NUMBER } from '../bug';
	import Compose from './Compose.svelte';
	import Prompt from './Prompt.svelte';
	import type { Session } from './session.svelte';
	import SettingsDialog from './SettingsDialog.svelte';

	let { session }: { session: Session } = $props();

	const onclose = (): void => (session.dialog = session.draft = undefined);

	function goTo(text: string): Promise<void> {
		const number = text.replace(/^(bug)? ?#?/i, '');
		if (!BUG_NUMBER.test(number)) throw new Error(`"${text}" is no bug number.`);
		return session.open(Number(number));
	}
</script>

{#if session.draft}
	<Compose {session} start={session.draft} {onclose} />
{:else if session.dialog === 'settings'}
	<SettingsDialog {session} {onclose} />
{:else if session.dialog === 'go'}
	<Prompt title="Go to bug" label="Bug number" action="Go" {onclose} onanswer={goTo} />
{:else if session.dialog === 'save'}
	<Prompt
		title="Save query"
		label="Name"
		action="Save"
		{onclose}
		onanswer={(name) => session.notes.saveQuery(name, session.linkTo())}
	/>
{:else if session.dialog === 'tag'}
	<Prompt
		title="Tag {plural(session.targets.length, 'bug')} in this browser"
		label="Tags to add, or -tag to remove"
		action="Tag"
		{onclose}
		onanswer={(text) => session.notes.retag(session.targets, text)}
	/>
{/if}
