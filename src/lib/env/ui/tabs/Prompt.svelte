<script lang="ts">
	import { useSession } from '../session.svelte';

	const session = useSession();
	const { masking } = session;
	let typed = $state('');
	/** How many commands back the arrow keys have gone. */
	let back = 0;

	function submit(event: SubmitEvent): void {
		event.preventDefault();
		if (typed.trim() === 'clear') session.log = [];
		else if (typed.trim()) void session.command(typed);
		[typed, back] = ['', 0];
	}

	function recall(event: KeyboardEvent): void {
		const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
		if (!step) return;
		event.preventDefault();
		back = Math.max(0, Math.min(session.log.length, back + step));
		typed = session.log[session.log.length - back]?.command ?? '';
	}

	function follow(pane: HTMLElement): void {
		if (session.log.length > 0) pane.scrollTop = pane.scrollHeight;
	}
</script>

<div class="scroll" role="tabpanel" aria-label="Prompt" tabindex="0" {@attach follow}>
	<p class="note">
		Commands run in this environment, in the file's directory. Try <code>echo $PATH</code>,
		<code>ls</code> or a shell script of the project. Nothing is written to disk.
	</p>
	<div role="log" aria-label="Commands">
		{#each session.log as { command, output, status, notes }, i (i)}
			<pre class="value command">$ {masking.text(command)}</pre>
			{#if output}<pre class="value">{masking.text(output)}</pre>{/if}
			{#each notes as note, j (j)}<p class="notice">Incomplete: {masking.text(note)}</p>{/each}
			{#if status !== 0}<pre class="muted">status {status}</pre>{/if}
		{/each}
	</div>
</div>
<form class="toolbar" onsubmit={submit}>
	<label class="grow mono">
		<span aria-hidden="true">$</span>
		<input
			class="grow"
			aria-label="Shell command"
			spellcheck="false"
			autocapitalize="off"
			autocomplete="off"
			bind:value={typed}
			onkeydown={recall}
		/>
	</label>
</form>

<style>
	pre {
		margin: 0 10px;
	}
	.command {
		margin-top: 6px;
		color: var(--accent);
	}
	form {
		border-top: 1px solid var(--line);
	}
</style>
