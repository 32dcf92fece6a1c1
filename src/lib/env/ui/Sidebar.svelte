<script lang="ts">
	import { useSession } from './session.svelte';
	import Tree from './Tree.svelte';

	const session = useSession();
	const project = session.project!;
</script>

<section class="pane" aria-label="Folder">
	<div class="pane tall"><Tree /></div>
	<div class="stack machine">
		<label class="field">
			Folder path
			<input
				class="mono"
				placeholder={project.defaultRoot}
				spellcheck="false"
				autocapitalize="off"
				bind:value={() => project.own.root ?? '', (root) => project.change({ root })}
				onchange={() => session.run()}
			/>
		</label>
		<label class="field">
			Base environment
			<textarea
				rows="5"
				wrap="off"
				spellcheck="false"
				bind:value={project.baseText}
				onchange={() => session.run(() => project.rememberBase())}></textarea>
		</label>
		<span class="muted">
			A browser knows neither. Paste what <code>pwd</code> and <code>env</code> print.
		</span>
	</div>
</section>

<style>
	.machine {
		gap: 6px;
		padding: 8px 10px;
		border-top: 1px solid var(--line);
		background: var(--panel);
	}
	textarea {
		resize: vertical;
	}
</style>
