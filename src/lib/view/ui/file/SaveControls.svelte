<!-- The Save button, and the commands and dialogs that go with it. -->
<script lang="ts">
	import { isAbort, messageOf, type FileEntry } from '../../../files';
	import type { Activity } from '../../../ui/activity.svelte';
	import { useCommands } from '../../../ui/commands.svelte';
	import Dialog from '../../../ui/Dialog.svelte';
	import { download } from '../../../ui/download';
	import { hasPickers, pickSaveFile } from '../../../ui/pick';
	import { fateOf, takeSnapshot, type Fate, type Stamp } from '../../edit';
	import type { OpenFile } from './open-file.svelte';
	import { Conflict, mayWrite, save, toBlob } from './save';

	interface Props {
		file: OpenFile;
		activity: Activity;
		/** False where the keys and the palette act on another file. */
		commands?: boolean;
	}

	const REASONS = {
		denied: 'may not be written: the browser did not get permission.',
		grown: 'has grown on disk since it was read.',
		truncated: 'changed on disk since it was read: it is now shorter.',
		changed: 'changed on disk since it was read.',
		gone: 'was moved or deleted since it was read.'
	};

	let { file, activity, commands = true }: Props = $props();
	/** Why a file was not saved, while the user chooses what to do. */
	let stop = $state.raw<{ file: OpenFile; reason: Exclude<Fate, 'same'> | 'denied' }>();

	function write(file: OpenFile, target: FileEntry, expected?: Stamp): Promise<boolean> {
		return activity.run(
			`Saving ${target.name}…`,
			async (job) => {
				try {
					await save(file, target, expected, job);
					return 'Saved';
				} catch (cause) {
					if (job.signal.aborted && isAbort(cause)) return 'Cancelled: nothing was saved';
					if (cause instanceof Conflict && cause.fate !== 'same') {
						stop = { file, reason: cause.fate };
						return 'Not saved';
					}
					const fault = messageOf(cause, target.name);
					throw new Error(`Not saved. ${fault} Your edits are still here.`, { cause });
				}
			},
			'bytes'
		);
	}

	async function saveInPlace(file: OpenFile): Promise<unknown> {
		const { entry } = file;
		if (file.saving) return;
		if (!entry?.writable) return file.url && hasPickers() ? saveAs(file) : downloadCopy(file);
		if (!file.dirty && (await fateOf(entry, file.base.stamp)) === 'same') {
			return activity.run('Saving…', async () => 'Saved');
		}
		if (await mayWrite(entry)) return write(file, entry, file.base.stamp);
		stop = { file, reason: 'denied' };
	}

	async function saveAs(file: OpenFile): Promise<unknown> {
		if (!hasPickers()) return downloadCopy(file);
		// The browser empties the chosen file at once, so the original's name is never proposed.
		const name = file.url ? file.name : file.name.replace(/(?<=.)(\.[^.]*)?$/, '-edited$1');
		const target = await pickSaveFile(name);
		return target && write(file, target);
	}

	function downloadCopy(file: OpenFile): Promise<boolean> {
		return activity.run(
			'Preparing the download…',
			async (job) => {
				download(file.name, await toBlob(file, job));
				file.notice = `The result went to your downloads. ${file.name} itself is unchanged.`;
				return 'Saved';
			},
			'bytes'
		);
	}

	async function overwrite(file: OpenFile): Promise<unknown> {
		return write(file, file.entry!, (await takeSnapshot(file.place)).stamp);
	}

	async function keepBoth(file: OpenFile): Promise<unknown> {
		await file.takeGrowth();
		return saveInPlace(file);
	}

	function choose(action: (file: OpenFile) => unknown): void {
		const { file } = stop!;
		stop = undefined;
		void activity.attempt(() => action(file));
	}

	useCommands(() =>
		!commands
			? []
			: [
					{ title: 'Save', keys: ['C-s'], enabled: !file.saving, run: () => saveInPlace(file) },
					{ title: 'Save as…', keys: ['C-S'], enabled: !file.saving, run: () => saveAs(file) },
					{ title: 'Download a copy', run: () => downloadCopy(file) },
					{ title: 'Revert to the stored file', enabled: !file.saving, run: () => file.revert() }
				]
	);
</script>

<button
	class:primary={file.dirty}
	title={file.entry?.writable ? 'Save (C-s)' : 'Save a copy (C-s)'}
	onclick={() => activity.attempt(() => saveInPlace(file))}
>
	Save
</button>
{#if hasPickers()}
	<button
		class="quiet"
		disabled={!!file.saving}
		onclick={() => activity.attempt(() => saveAs(file))}
	>
		Save as…
	</button>
{/if}
{#if file.dirty}
	<button
		class="quiet"
		disabled={!!file.saving}
		onclick={() => activity.attempt(() => file.revert())}
	>
		Revert
	</button>
{/if}

{#if stop}
	{@const { reason } = stop}
	{@const { root } = stop.file.base}
	{@const whole = ['denied', 'grown'].includes(reason) || (root.kind === 'blob' && !!root.copy)}
	<Dialog title="Not saved" onclose={() => (stop = undefined)}>
		<span role="alert">{stop.file.name} {REASONS[reason]} Nothing was written.</span>
		{#if !whole && stop.file.dirty}
			<span>
				Your edits are kept, but the text around them was not in memory and is gone. Reopen the file
				to apply them to its new content, or to export them.
			</span>
		{/if}
		<div class="row">
			<button onclick={() => (stop = undefined)}>Keep editing</button>
			{#if reason === 'grown' && stop.file.canTakeGrowth}
				<button class="primary" onclick={() => choose(keepBoth)}>Keep the new end and save</button>
			{/if}
			{#if whole}
				{#if hasPickers()}<button onclick={() => choose(saveAs)}>Save elsewhere…</button>{/if}
				<button onclick={() => choose(downloadCopy)}>Download</button>
			{/if}
			{#if reason !== 'denied' && reason !== 'gone'}
				{#if whole}<button onclick={() => choose(overwrite)}>Overwrite</button>{/if}
				<button onclick={() => choose((file) => file.revert())}>Discard my edits and reload</button>
			{/if}
		</div>
	</Dialog>
{/if}
