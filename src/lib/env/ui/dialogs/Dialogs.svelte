<script lang="ts">
	import { useSession } from '../session.svelte';
	import AnswerDialog from './AnswerDialog.svelte';
	import AnswersDialog from './AnswersDialog.svelte';
	import ExportDialog from './ExportDialog.svelte';
	import ImportDialog from './ImportDialog.svelte';
	import SettingsDialog from './SettingsDialog.svelte';

	const session = useSession();
	const onclose = () => (session.dialog = undefined);
</script>

{#if session.dialog === 'settings'}<SettingsDialog {onclose} />
{:else if session.dialog === 'export'}<ExportDialog {onclose} />
{:else if session.dialog === 'import'}<ImportDialog {onclose} />
{:else if session.dialog === 'answers'}<AnswersDialog {onclose} />
{:else if session.dialog?.question}<AnswerDialog
		question={session.dialog.question}
		{onclose}
	/>{/if}
