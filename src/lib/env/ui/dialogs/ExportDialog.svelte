<script lang="ts">
	import { messageOf } from '../../../files';
	import Dialog from '../../../ui/Dialog.svelte';
	import { copyText } from '../../../ui/download';
	import { FORMATS, type FormatName } from '../../export';
	import { useSession } from '../session.svelte';

	interface Props {
		onclose: () => void;
	}

	let { onclose }: Props = $props();
	let format = $state<FormatName>('shell');
	let changesOnly = $state(false);
	let error = $state('');
	const session = useSession();
	// The Lisp replaces a buffer's whole environment.
	const partly = $derived(changesOnly && format !== 'lisp');

	function finish(work: Promise<void>): void {
		work.then(onclose, (thrown) => (error = messageOf(thrown)));
	}

	async function copy(): Promise<void> {
		await copyText(await session.exported(format, partly));
		session.activity.status = 'Copied';
	}
</script>

<Dialog title="Export the environment" width={400} {onclose}>
	<label class="field">
		Format
		<select bind:value={format}>
			{#each Object.entries(FORMATS) as [value, { title }] (value)}<option {value}>
					{title}
				</option>{/each}
		</select>
	</label>
	<label>
		<input
			type="checkbox"
			disabled={format === 'lisp'}
			bind:checked={() => partly, (on) => (changesOnly = on)}
		/>
		Only what the script changes
	</label>
	<span class="muted">Secrets are not masked in an export.</span>
	{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
	<div class="row">
		<button class="primary" onclick={() => finish(session.download(format, partly))}>
			Download
		</button>
		<button disabled={format === 'nul'} onclick={() => finish(copy())}>Copy</button>
	</div>
</Dialog>
