import { entryOf, isHandle, isStale, messageOf, sameBytes, SAMPLE_SIZE } from '../../../files';
import type { Bytes, FileEntry } from '../../../files';
import { isGranted, reopen } from '../../../store';
import { formatBytes } from '../../../ui/format';
import { copySnapshot, fateOf, layersOf, prefixSnapshot, stack, takeSnapshot } from '../../edit';
import type { Edit, Fate, Place, Snapshot } from '../../edit';
import { openRecipe } from '../../recipe';
import { EditBuffer } from './buffer.svelte';
import { allDrafts, DraftSlot, isDraftOf, newId, storePlace } from './drafts';
import { originalRecords, type Draft } from './records';

/** A file up to this size is copied at its first edit, so that no change on disk can spoil that. */
export const MAX_COPY_SIZE = 16 * 2 ** 20;
const FOLLOW_MS = { local: 250, remote: 2000 };
const WATCH_MS = 2000;

/** A draft of an earlier version of the file, which waits for the user's decision. */
export interface HeldDraft {
	slot: DraftSlot;
	draft: Draft;
	/** The version that it was made on, if that can still be had. */
	base?: Snapshot;
}

/** A file in the viewer: its text, kept in step with where it is stored and with its draft. */
export class OpenFile extends EditBuffer {
	readonly id = newId();
	place: Place;
	following = $state(false);
	/** What became of the stored file since it was read, as last seen. */
	fate = $state<Fate>('same');
	/** What the user should know about the stored file. */
	notice = $state('');
	/** How many bytes have arrived since following began. */
	gained = $state(0);
	held = $state.raw<HeldDraft>();
	#slot = new DraftSlot();
	#drafted = false;
	#copying: Promise<void> | undefined;
	#checking: Promise<void> | undefined;
	#timer: ReturnType<typeof setTimeout> | undefined;
	#closed = false;

	private constructor(place: Place, base: Snapshot, sample: Bytes) {
		super(base, sample);
		this.place = $state.raw(place);
		this.onchange(() => this.#keepDraft());
		this.#watch();
	}

	/** Reads only the file's first and last bytes, and brings back its draft if it has one. */
	static async open(place: Place): Promise<OpenFile> {
		const [base, drafts] = await Promise.all([takeSnapshot(place), allDrafts()]);
		const file = new OpenFile(
			base.root.kind === 'remote' ? base.root.url : place,
			base,
			base.sample
		);
		for (const [id, draft] of drafts) {
			const claimed = (await isDraftOf(draft, file.place)) && (await DraftSlot.claim(id));
			if (claimed) return file.#offer(claimed);
		}
		return file;
	}

	static openUrl(url: string): Promise<OpenFile> {
		return OpenFile.open(url);
	}

	/** Opens the file of a stored draft. The browser may ask for permission. */
	static async restore(id: string, { place, name, stamp }: Draft): Promise<OpenFile> {
		const claimed = await DraftSlot.claim(id);
		if (!claimed) throw new Error(`These edits of ${name} are open in another tab.`);
		try {
			let found: Place;
			try {
				found = typeof place === 'string' ? place : ((await reopen(place)) as FileEntry);
				await takeSnapshot(found);
			} catch (error) {
				const original = await originalRecords.get(id);
				if (!original) throw error;
				found = entryOf(new File([original], name, { lastModified: stamp.modified }));
			}
			const base = await takeSnapshot(found);
			return await new OpenFile(found, base, base.sample).#offer(claimed);
		} catch (error) {
			await claimed.slot.release();
			throw error;
		}
	}

	/** Opens the drafts that no tab has open and that need no permission. Never rejects. */
	static async restoreDrafts(): Promise<OpenFile[]> {
		const files = (await allDrafts()).reverse().map(async ([id, draft]) => {
			const granted = typeof draft.place !== 'string' && (await isGranted(draft.place));
			return granted ? OpenFile.restore(id, draft) : undefined;
		});
		const results = await Promise.allSettled(files);
		return results.flatMap((result) => (result.status === 'fulfilled' && result.value) || []);
	}

	get name(): string {
		return typeof this.place === 'string' ? this.base.name : this.place.name;
	}

	get entry(): FileEntry | undefined {
		return typeof this.place === 'string' ? undefined : this.place;
	}

	get url(): string | undefined {
		return typeof this.place === 'string' ? this.place : undefined;
	}

	/** Files that came without a handle cannot be read again once they change. */
	get canFollow(): boolean {
		return this.url !== undefined || isHandle(this.entry?.ref);
	}

	/** Rejects with an AbortError if the file changed and has been reloaded in the meantime. */
	override async read(from: number, to: number): Promise<Bytes> {
		const { base } = this;
		try {
			return await super.read(from, to);
		} catch (cause) {
			if (isStale(cause)) await this.check();
			if (this.saving) await this.#saveEnded();
			if (this.base !== base) throw new DOMException('The text has changed.', 'AbortError');
			const advice = isStale(cause) && !this.canFollow ? ' Open it again.' : '';
			throw new Error(messageOf(cause, this.name) + advice, { cause });
		}
	}

	async isSame({ ref }: FileEntry): Promise<boolean> {
		const own = this.entry?.ref;
		if (isHandle(own) && isHandle(ref)) return own.isSameEntry(ref);
		if (!(own instanceof File && ref instanceof File)) return false;
		return own.name === ref.name && own.size === ref.size && own.lastModified === ref.lastModified;
	}

	/** Drops the edits. If the stored file is as it was, undo brings them back. */
	async revert(): Promise<void> {
		if (this.saving) throw new Error(`${this.name} is being saved.`);
		if ((await fateOf(this.place, this.base.stamp)) === 'same') this.dropEdits();
		else await this.#reload();
		[this.fate, this.notice] = ['same', ''];
	}

	follow(on: boolean): void {
		if (on && this.dirty) throw new Error(`Save or revert ${this.name} before following it.`);
		if (on && !this.canFollow) {
			throw new Error(`${this.name} cannot be followed: the browser gave only a snapshot of it.`);
		}
		[this.following, this.gained] = [on, 0];
		if (on) this.notice = '';
		this.#watch(0);
	}

	/** Looks at the stored file now, and reloads, follows or warns as is due. Never rejects. */
	check(): Promise<void> {
		return (this.#checking ??= this.#check()
			.catch((error) => void (this.notice = messageOf(error, this.name)))
			.finally(() => (this.#checking = undefined)));
	}

	/** Whether what was appended to the stored file can be taken in under the edits. */
	get canTakeGrowth(): boolean {
		return layersOf(this.text.recipe).every(({ kind }) => kind === 'edited');
	}

	/** Takes in what was appended to the stored file. */
	async takeGrowth(): Promise<void> {
		const { base, place } = this;
		const next = await takeSnapshot(place);
		if ((await fateOf(place, base.stamp)) !== 'grown' || next.stamp.size <= base.stamp.size) return;
		if (base !== this.base || this.saving || !this.canTakeGrowth) return;
		if (next.root.kind === 'remote') next.root.marks = next.stamp;
		this.gained += next.stamp.size - base.stamp.size;
		if (this.fate !== 'same') [this.fate, this.notice] = ['same', ''];
		this.grow(next, next.sample);
	}

	/** What was being saved is now stored at `place`, as `base`. */
	savedTo(place: FileEntry, base: Snapshot, back: Edit[] | undefined): void {
		[this.place, this.fate, this.notice] = [place, 'same', ''];
		this.saved(base, back);
		this.#watch();
	}

	/** Brings back the held draft, on the version that it was made on if that is to be had. */
	async acceptHeld(): Promise<void> {
		const { slot, draft, base = this.base } = this.held!;
		const recipe = stack(base.root, draft.layers);
		const sample = await openRecipe(recipe).read(0, SAMPLE_SIZE);
		// Edits that were made meanwhile stay in the store as a draft of their own.
		void this.#slot.release();
		[this.#slot, this.#drafted, this.held] = [slot, true, undefined];
		this.chosen = { encoding: draft.encoding, eol: draft.eol };
		this.load(base, sample, recipe);
		await this.check();
	}

	async discardHeld(): Promise<void> {
		const { slot } = this.held!;
		this.held = undefined;
		slot.clear();
		await slot.release();
	}

	/** Resolves when the draft is in the store, with the copy of a small file. */
	async settled(): Promise<void> {
		await this.#copying;
		await this.#slot.settled();
	}

	/** Unsaved edits stay in the store, and come back when the file is next opened. */
	async close(): Promise<void> {
		[this.#closed, this.following] = [true, false];
		clearTimeout(this.#timer);
		await this.settled();
		await Promise.all([this.#slot.release(), this.held?.slot.release()]);
	}

	async #offer({ slot, draft }: HeldDraft): Promise<this> {
		const { stamp } = draft;
		const { head, tail } = this.base.stamp;
		const fate = await fateOf(this.place, stamp);
		if (fate === 'same' && sameBytes(head, stamp.head) && sameBytes(tail, stamp.tail)) {
			this.held = { slot, draft, base: this.base };
			await this.acceptHeld();
			return this;
		}
		const original = await originalRecords.get(slot.id);
		let base = original && copySnapshot(this.name, stamp, original);
		if (fate === 'grown' && this.entry)
			base ??= prefixSnapshot(await takeSnapshot(this.entry), stamp);
		this.held = { slot, draft, base };
		return this;
	}

	#keepDraft(): void {
		const { name, base, text, dirty } = this;
		if (!dirty && this.#drafted) this.#slot.clear();
		this.#drafted = dirty;
		if (!dirty) return;
		this.following = false;
		const { root, stamp } = base;
		const { encoding, eol } = text;
		const [place, layers] = [storePlace(this.place), layersOf(text.recipe)];
		const copy = root.kind === 'blob' ? root.copy : undefined;
		this.#slot.keep(
			{ name, place, stamp, encoding, eol, layers, edited: Date.now() },
			copy ?? null
		);
		if (root.kind !== 'blob' || copy || stamp.size > MAX_COPY_SIZE) return;
		this.#copying ??= openRecipe(root)
			.read(0, stamp.size)
			.then((bytes) => {
				root.copy = new Blob([bytes]);
				this.#copying = undefined;
				this.#keepDraft();
			})
			// The file has already changed, which the next check reports.
			.catch(() => (this.#copying = undefined));
	}

	#watch(delay?: number): void {
		clearTimeout(this.#timer);
		// A server is asked only while following; its changes also show in every read.
		if (this.#closed || !this.canFollow || (this.url && !this.following)) return;
		delay ??= this.following ? FOLLOW_MS[this.url ? 'remote' : 'local'] : WATCH_MS;
		this.#timer = setTimeout(() => this.check().then(() => this.#watch()), delay);
	}

	async #saveEnded(): Promise<void> {
		while (this.saving) await new Promise((resolve) => setTimeout(resolve, FOLLOW_MS.local));
	}

	async #reload(still = (): boolean => true): Promise<boolean> {
		const next = await takeSnapshot(this.place);
		if (!still()) return false;
		if (next.root.kind === 'remote' && this.following) next.root.marks = next.stamp;
		this.load(next, next.sample);
		return true;
	}

	async #check(): Promise<void> {
		const { base, name } = this;
		const current = (): boolean => base === this.base && !this.saving && !this.#closed;
		if (!current()) return;
		const fate = await fateOf(this.place, base.stamp);
		if (!current()) return;
		if (fate === 'grown' && this.following) return this.takeGrowth();
		const where = this.url ? 'on the server' : 'on disk';
		const what = {
			same: '',
			grown: `${name} has grown ${where}.`,
			truncated: `${name} was truncated ${where}.`,
			changed: this.following ? `${name} was rotated or rewritten.` : `${name} changed ${where}.`,
			gone: `${name} was moved or deleted.`
		}[fate];
		const lost = fate === 'truncated' || fate === 'changed' || (fate === 'grown' && this.url);
		if (lost && !this.dirty && (await this.#reload(() => current() && !this.dirty))) {
			this.fate = 'same';
			this.notice = `${what} This is its new content (${formatBytes(this.size)}).`;
		} else if (fate !== this.fate) [this.fate, this.notice] = [fate, what];
	}
}
