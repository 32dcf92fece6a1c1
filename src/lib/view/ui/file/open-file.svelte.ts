import {
	isHandle,
	isStale,
	messageOf,
	plainFile,
	type Bytes,
	type FileEntry
} from '../../../files';
import { isGranted, newId, reopen } from '../../../store';
import { formatBytes } from '../../../ui/format';
import { fateOf, layersOf, takeSnapshot } from '../../edit';
import type { Edit, Fate, Place, Snapshot } from '../../edit';
import { EditBuffer } from './buffer.svelte';
import { DraftKeeper } from './draft-keeper.svelte';
import { allDrafts, DraftSlot, isDraftOf, originalOf, type Claim } from './draft-slot';

/** How often the stored file is looked at. */
const POLL_MS = { following: 250, remote: 2000, otherwise: 2000 };

/** A file in the viewer: its text, kept in step with where it is stored and with its draft. */
export class OpenFile extends EditBuffer {
	readonly id = newId();
	readonly drafts: DraftKeeper;
	place: Place;
	following = $state(false);
	/** What became of the stored file since it was read, as last seen. */
	fate = $state<Fate | 'unknown'>('same');
	/** What the user should know about the stored file. */
	notice = $state('');
	/** How many bytes have arrived since following began. */
	gained = $state(0);
	#checking: Promise<void> | undefined;
	#timer: ReturnType<typeof setTimeout> | undefined;
	#closed = false;

	private constructor(place: Place, base: Snapshot, sample: Bytes) {
		super(base, sample);
		this.place = $state.raw(base.root.kind === 'remote' ? base.root.url : place);
		this.drafts = new DraftKeeper(this);
		this.onchange(() => (this.following &&= !this.dirty));
		this.#watch();
	}

	/** Reads only the file's first and last bytes, and brings back its draft if it has one. */
	static async open(place: Place): Promise<OpenFile> {
		const [file, drafts] = await Promise.all([OpenFile.#read(place), allDrafts()]);
		for (const [id, draft] of drafts) {
			const claim = (await isDraftOf(draft, file.place)) && (await DraftSlot.claim(id));
			if (claim) return file.#offer(claim);
		}
		return file;
	}

	static openUrl(url: string): Promise<OpenFile> {
		return OpenFile.open(url);
	}

	/** Opens the file of a draft, or else the stored copy of it. The browser may ask for permission. */
	static async restore(id: string): Promise<OpenFile> {
		const claim = await DraftSlot.claim(id);
		if (!claim) throw new Error('These edits are open in another tab.');
		const { place, name, stamp } = claim.draft;
		let file: OpenFile;
		try {
			file = await OpenFile.#read(
				typeof place === 'string' ? place : ((await reopen(place)) as FileEntry)
			);
		} catch (error) {
			const original = await originalOf(claim);
			if (!original) throw await claim.slot.release().then(() => error);
			file = await OpenFile.#read(
				plainFile(new File([original], name, { lastModified: stamp.modified }))
			);
			if (isHandle(place))
				file.notice = `${messageOf(error, name)} This is a stored copy with your edits.`;
		}
		return file.#offer(claim);
	}

	/** Opens the drafts that no tab has open and that need no permission. Never rejects. */
	static async restoreDrafts(): Promise<OpenFile[]> {
		const files = (await allDrafts()).reverse().map(async ([id, { place }]) => {
			if (typeof place === 'string' || (isHandle(place) && !(await isGranted(place)))) return;
			return OpenFile.restore(id);
		});
		const results = await Promise.allSettled(files);
		return results.flatMap((result) => (result.status === 'fulfilled' && result.value) || []);
	}

	static async #read(place: Place): Promise<OpenFile> {
		const { sample, ...base } = await takeSnapshot(place);
		return new OpenFile(place, base, sample);
	}

	get name(): string {
		return this.entry?.name ?? this.base.name;
	}

	get entry(): FileEntry | undefined {
		return typeof this.place === 'string' ? undefined : this.place;
	}

	get url(): string | undefined {
		return typeof this.place === 'string' ? this.place : undefined;
	}

	/** The stored version in memory, if it is small and has been edited. */
	get copy(): Blob | undefined {
		return this.base.root.kind === 'blob' ? this.base.root.copy : undefined;
	}

	/** Files that came without a handle cannot be read again once they change. */
	get canFollow(): boolean {
		return this.url !== undefined || isHandle(this.entry?.ref);
	}

	/** Whether what is appended to the stored file can be taken in under the edits. */
	get canTakeGrowth(): boolean {
		return layersOf(this.text.recipe).every(({ kind }) => kind === 'edited');
	}

	/** Rejects with an AbortError if the file was saved or reloaded in the meantime. */
	override async read(from: number, to: number): Promise<Bytes> {
		const { base } = this;
		try {
			return await super.read(from, to);
		} catch (cause) {
			if (isStale(cause)) await (this.saving ? this.saveEnded : this.check());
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

	/** Shows the stored file. Undo brings the edits back or, if the file has changed, they are held. */
	async revert(): Promise<void> {
		const fate = await fateOf(this.place, this.base.stamp);
		const next = fate === 'same' ? undefined : await this.#snapshot();
		if (this.saving) throw new Error(`${this.name} is being saved.`);
		if (next && this.dirty) this.drafts.setAside(!!this.copy || (fate === 'grown' && !this.url));
		if (next) this.load(next, next.sample);
		else this.dropEdits();
		[this.fate, this.notice] = ['same', ''];
	}

	follow(on: boolean): void {
		if (on && this.dirty) throw new Error(`Save or revert ${this.name} before following it.`);
		if (on && !this.canFollow) {
			throw new Error(`${this.name} cannot be followed: the browser gave only a snapshot of it.`);
		}
		[this.following, this.gained] = [on, 0];
		this.#watch(0);
	}

	/** Looks at the stored file now, and reloads, follows or warns as is due. Never rejects. */
	check(): Promise<void> {
		return (this.#checking ??= this.#check()
			.catch((error) => this.#tell('unknown', messageOf(error, this.name)))
			.finally(() => (this.#checking = undefined)));
	}

	/** Takes in what was appended to the stored file. */
	async takeGrowth(): Promise<void> {
		const { base, place } = this;
		const next = await this.#snapshot();
		const gain = next.stamp.size - base.stamp.size;
		if (gain <= 0 || (await fateOf(place, base.stamp)) !== 'grown') return;
		if (!this.#isAt(base) || !this.canTakeGrowth) return;
		this.gained += gain;
		this.#tell('same', '');
		this.grow(next, next.sample);
	}

	/** What was being saved is now stored at `place`, as `base`. */
	savedTo(place: FileEntry, base: Snapshot, back: Edit[] | undefined): void {
		[this.place, this.fate, this.notice] = [place, 'same', ''];
		this.saved(base, back);
		this.#watch();
	}

	/** Unsaved edits stay in the store, and come back when the file is next opened. */
	async close(): Promise<void> {
		[this.#closed, this.following] = [true, false];
		clearTimeout(this.#timer);
		await this.saveEnded;
		await this.drafts.close();
	}

	async #offer(claim: Claim): Promise<this> {
		// A draft that cannot be applied must not keep the file from opening.
		await this.drafts.offer(claim).catch(() => (this.drafts.held = claim));
		return this;
	}

	async #snapshot(): ReturnType<typeof takeSnapshot> {
		const next = await takeSnapshot(this.place);
		if (this.following) next.root.marks = next.stamp;
		return next;
	}

	#isAt(base: Snapshot): boolean {
		return base === this.base && !this.saving && !this.#closed;
	}

	/** Gives notice once for each turn of fate, so that a dismissed one stays away. */
	#tell(fate: OpenFile['fate'], notice: string): void {
		if (fate !== this.fate) [this.fate, this.notice] = [fate, notice];
	}

	#watch(delay?: number): void {
		clearTimeout(this.#timer);
		// A server is asked only while following; its changes also show in every read.
		if (this.#closed || !this.canFollow || (this.url && !this.following)) return;
		delay ??= POLL_MS[this.url ? 'remote' : this.following ? 'following' : 'otherwise'];
		this.#timer = setTimeout(() => this.check().then(() => this.#watch()), delay);
	}

	async #check(): Promise<void> {
		const { base, name, place } = this;
		let fate = await fateOf(place, base.stamp);
		// An append sets the time a moment before the size.
		if (fate === 'changed') fate = await fateOf(place, base.stamp);
		if (!this.#isAt(base)) return;
		if (fate === 'grown' && this.following) return this.takeGrowth();
		const where = this.url ? 'on the server' : 'on disk';
		if (fate === 'grown' && this.url) fate = 'changed';
		const what = {
			same: '',
			grown: `${name} has grown ${where}.`,
			truncated: `${name} was truncated ${where}.`,
			changed: this.following ? `${name} was rotated or rewritten.` : `${name} changed ${where}.`,
			gone: `${name} was moved or deleted.`
		}[fate];
		const expendable = (): boolean => this.following || !(this.dirty || this.copy);
		if ((fate !== 'truncated' && fate !== 'changed') || !expendable())
			return this.#tell(fate, what);
		const next = await this.#snapshot();
		if (!this.#isAt(base) || !expendable()) return;
		this.load(next, next.sample);
		this.fate = 'same';
		this.notice = `${what} It was read anew, with ${formatBytes(this.size)}.`;
	}
}
