<script lang="ts">
	import { PRESETS, type Rules } from '../rules';
	import { session } from './session.svelte';

	/** Globs apply after this long without a keystroke. */
	const TYPING_MS = 600;

	const { definition } = session;
	const rules = $derived(definition.rules);
	let typing: ReturnType<typeof setTimeout> | undefined;

	function change(changes: Partial<Rules>): void {
		definition.rules = { ...definition.rules, ...changes };
		void session.changed();
	}

	function toggle(id: string, on: boolean): void {
		change({
			presets: on ? [...rules.presets, id] : rules.presets.filter((other) => other !== id)
		});
	}

	function setGlobs(globs: string): void {
		clearTimeout(typing);
		if (globs !== definition.rules.globs) change({ globs });
	}
</script>

<div class="presets">
	{#each Object.entries(PRESETS) as [id, { title, folders, hint }] (id)}
		<label title={hint ?? folders?.join(' ')}>
			<input
				type="checkbox"
				checked={rules.presets.includes(id)}
				onchange={(event) => toggle(id, event.currentTarget.checked)}
			/>{title}
		</label>
	{/each}
	<label title="What each .gitignore file names">
		<input
			type="checkbox"
			checked={rules.gitignore}
			onchange={(event) => change({ gitignore: event.currentTarget.checked })}
		/>.gitignore files
	</label>
</div>
<textarea
	aria-label="Ignore globs"
	rows="3"
	spellcheck="false"
	autocapitalize="off"
	placeholder="Globs as in .gitignore, one a line"
	value={rules.globs}
	oninput={({ currentTarget: { value } }) => {
		clearTimeout(typing);
		typing = setTimeout(setGlobs, TYPING_MS, value);
	}}
	onchange={(event) => setGlobs(event.currentTarget.value)}></textarea>

<style>
	.presets {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
		gap: 4px 0;
	}
	textarea {
		resize: vertical;
	}
</style>
