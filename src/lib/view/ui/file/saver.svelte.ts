import { isAbort, messageOf, type FileEntry } from '../../../files';
import type { Activity } from '../../../ui/activity.svelte';
import { download } from '../../../ui/download';
import { hasPickers, pickSaveFile } from '../../../ui/pick';
import { fateOf, takeSnapshot, type Fate, type Stamp } from '../../edit';
import type { Text } from '../../types';
import type { OpenFile } from './open-file.svelte';
import { Conflict, mayWrite, save, toBlob } from './save';

/** What keeps a file from being saved until the user has chosen. */
export type Question = Exclude<Fate, 'same'> | 'denied' | 'name';

/** The ways to save one file, each run as the page's job. */
export class Saver {
	question = $state<Question>();
	/** The text that was last offered as a download. */
	downloaded = $state.raw<Text>();

	constructor(
		readonly file: OpenFile,
		readonly activity: Activity
	) {}

	async save(): Promise<unknown> {
		const { file } = this;
		if (file.saving) return;
		const { entry } = file;
		if (!entry?.writable) return file.url ? this.saveAs() : this.download();
		if (!file.dirty && (await fateOf(entry, file.base.stamp)) === 'same') {
			return this.activity.run('Saving…', async () => 'Saved');
		}
		if (await mayWrite(entry)) return this.#write(entry, file.base.stamp);
		this.question = 'denied';
	}

	/** Chromium empties the chosen file at once, which is fatal if the text is read from that one. */
	async saveAs(warned = false): Promise<unknown> {
		const { file } = this;
		if (!hasPickers()) return this.download();
		if (!warned && file.entry?.writable && !(await file.drafts.secure())) {
			return (this.question = 'name');
		}
		const name = file.entry?.writable
			? file.name.replace(/(?<=.)(\.[^.]*)?$/, '-edited$1')
			: file.name;
		const target = await pickSaveFile(name);
		return target && this.#write(target);
	}

	download(): Promise<boolean> {
		const { file } = this;
		return this.activity.run(
			'Preparing the download…',
			async (job) => {
				const { text } = file;
				download(file.name, await toBlob(file, job));
				this.downloaded = text;
				return 'Saved';
			},
			'bytes'
		);
	}

	/** Replaces the version that is on disk now, and no later one. */
	async overwrite(): Promise<unknown> {
		return this.#write(this.file.entry!, (await takeSnapshot(this.file.place)).stamp);
	}

	async keepGrowth(): Promise<unknown> {
		await this.file.takeGrowth();
		return this.save();
	}

	#write(target: FileEntry, expected?: Stamp): Promise<boolean> {
		const { file, activity } = this;
		return activity.run(
			`Saving ${target.name}…`,
			async (job) => {
				try {
					await save(file, target, expected, job);
					return 'Saved';
				} catch (cause) {
					if (job.signal.aborted && isAbort(cause)) return 'Cancelled: nothing was saved';
					// Chromium aborts a write that its malware check or a policy rejects.
					const why = isAbort(cause) ? 'The browser blocked it.' : messageOf(cause, target.name);
					if (cause instanceof Conflict) this.question = cause.fate;
					else activity.error = `Not saved. ${why} Your edits are kept.`;
					return 'Not saved';
				}
			},
			'bytes'
		);
	}
}
