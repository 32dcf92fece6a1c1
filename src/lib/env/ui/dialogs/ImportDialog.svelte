<script lang="ts">
	import { messageOf, readBytes } from '../../../files';
	import Dialog from '../../../ui/Dialog.svelte';
	import { pickFiles } from '../../../ui/pick';
	import { decodeImport, parseImport } from '../../import';
	import { importKey } from '../../kinds';
	import { MAX_BYTES } from '../../limits';
	import { useSession } from '../session.svelte';

	interface Props {
		onclose: () => void;
	}

	let { onclose }: Props = $props();
	let text = $state('');
	let error = $state('');
	const session = useSession();
	const project = session.project!;
	const { script, hash } = session.report ?? {};

	async function take(read: () => Promise<string | undefined>): Promise<void> {
		try {
			const output = await read();
			if (output === undefined) return;
			const variables = parseImport(output, project.base);
			project.imports = { ...project.imports, [importKey(script, hash)]: variables };
			onclose();
			await session.run();
		} catch (thrown) {
			error = messageOf(thrown);
		}
	}

	async function fromFile(): Promise<string | undefined> {
		const [file] = await pickFiles(false);
		return file && decodeImport(await readBytes(file, MAX_BYTES));
	}
</script>

<Dialog title="Import a real environment" width={600} {onclose}>
	<span>
		Paste what <code>direnv export json</code> prints, or load {script} in a shell and open the file that
		<code>env -0 &gt; FILE</code> writes. It replaces the result until the script changes, and is not
		stored.
	</span>
	<label class="field">
		Real output <textarea rows="8" spellcheck="false" bind:value={text}></textarea>
	</label>
	{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
	<div class="row">
		<button class="primary" onclick={() => take(async () => text)}>Import</button>
		<button onclick={() => take(fromFile)}>From a file…</button>
	</div>
</Dialog>
