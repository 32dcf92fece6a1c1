<!-- Asks the user for what only their machine can tell. -->
<script lang="ts">
	import Dialog from '../../../ui/Dialog.svelte';
	import type { Answer, Question } from '../../types';
	import { useSession } from '../session.svelte';

	interface Props {
		question: Question;
		onclose: () => void;
	}

	let { question, onclose }: Props = $props();
	let text = $state('');
	let status = $state<number | null>(0);
	const session = useSession();
	const { kind, subject } = $derived(question);
	const program = $derived(subject.split(' ')[0]);
	const isTest = $derived(kind === 'command' && program === 'test');
	const command = $derived(
		{
			command: subject,
			program: `command -v ${subject}`,
			file: `cat ${subject}`,
			variable: `echo "$${subject}"`
		}[kind]
	);

	function answer(reply: Partial<Answer>, to = question): void {
		session.project!.answer(to, { text: '', status: 0, ...reply });
		onclose();
		void session.run();
	}

	function submit(event: SubmitEvent): void {
		event.preventDefault();
		const ended = kind === 'command' && text !== '' && !text.endsWith('\n') ? `${text}\n` : text;
		answer({ text: ended, status: status ?? 0 });
	}
</script>

<Dialog title="Supply what is missing" width={600} {onclose}>
	<form class="stack" onsubmit={submit}>
		<span>If you trust it, run this on your machine, in the script's directory:</span>
		<code class="value">{session.masking.text(command)}</code>
		{#if isTest}
			<div class="row">
				<button class="primary">It succeeds</button>
				<button type="button" onclick={() => answer({ status: 1 })}>It fails</button>
			</div>
		{:else}
			<label class="field">
				Output <textarea rows="7" spellcheck="false" bind:value={text}></textarea>
			</label>
			<div class="row">
				<button class="primary">Use this output</button>
				{#if kind === 'file'}
					<button type="button" onclick={() => answer({ status: 1 })}>It does not exist</button>
					<button type="button" onclick={() => answer({ isFolder: true })}>
						It is a directory
					</button>
				{:else if kind !== 'variable'}
					<button
						type="button"
						onclick={() => answer({ status: 1 }, { kind: 'program', subject: program })}
					>
						It is not installed
					</button>
				{/if}
				{#if kind === 'command'}
					<span class="grow"></span>
					<label>Exit status <input type="number" min="0" max="255" bind:value={status} /></label>
				{/if}
			</div>
		{/if}
	</form>
</Dialog>
