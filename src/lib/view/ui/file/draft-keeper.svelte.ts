import { sameBytes, SAMPLE_SIZE } from '../../../files';
import { copySnapshot, fateOf, fitsSize, layersOf, stack, takeSnapshot } from '../../edit';
import type { Snapshot } from '../../edit';
import { openRecipe } from '../../recipe';
import { DraftSlot, originalOf, storePlace, type Claim } from './draft-slot';
import type { OpenFile } from './open-file.svelte';
import type { Draft } from './records';

/** A file up to this size is copied at its first edit, so that no change on disk can spoil that. */
export const MAX_KEPT_WHOLE = 16 * 2 ** 20;

/** A draft of an earlier version of the file, which waits for the user's decision. */
export interface Held extends Claim {
	/** The version that it was made on, if that can still be had. */
	base?: Snapshot;
}

/** Keeps the unsaved edits of one open file in the store, and brings earlier ones back. */
export class DraftKeeper {
	held = $state.raw<Held>();
	readonly #file: OpenFile;
	#slot = new DraftSlot();
	#stored = false;
	#copying: Promise<void> | undefined;

	constructor(file: OpenFile) {
		this.#file = file;
		file.onchange(() => this.#keep());
		addEventListener('beforeunload', this.#leaving);
	}

	/** Whether the held edits can be laid over the file as it is now, rightly or not. */
	get fits(): boolean {
		const draft = this.held?.draft;
		return !!draft && fitsSize(draft.layers, draft.stamp.size, this.#file.base.stamp.size);
	}

	/** Applies a draft if the file is still the version that it was made on, and else holds it. */
	async offer(claim: Claim): Promise<void> {
		const { place, name, base } = this.#file;
		const { stamp } = claim.draft;
		const fate = await fateOf(place, stamp);
		const { head, tail } = base.stamp;
		if (fate === 'same' && sameBytes(head, stamp.head) && sameBytes(tail, stamp.tail)) {
			return this.#apply(claim, base);
		}
		const original = await originalOf(claim);
		const grown = fate === 'grown' && typeof place !== 'string';
		const earlier = grown ? await takeSnapshot(place, stamp.size) : undefined;
		this.held = { ...claim, base: original ? copySnapshot(name, stamp, original) : earlier };
	}

	/** Moves the present edits to `held`. `readable` says that their base can still be read. */
	setAside(readable: boolean): void {
		void this.held?.slot.release();
		const base = readable ? this.#file.base : undefined;
		this.held = { slot: this.#slot, draft: this.#draft(), base };
		[this.#slot, this.#stored] = [new DraftSlot(), false];
	}

	/** Brings the held edits back, over `base`. */
	async accept(base: Snapshot): Promise<void> {
		await this.#apply(this.held!, base);
		await this.#file.check();
	}

	async discard(): Promise<void> {
		const { slot } = this.held!;
		this.held = undefined;
		slot.clear();
		await slot.release();
	}

	/** Copies a small file into memory. Resolves to whether there is a copy. */
	async secure(): Promise<boolean> {
		const { root, stamp } = this.#file.base;
		if (root.kind !== 'blob' || stamp.size > MAX_KEPT_WHOLE) return false;
		const copy = async (): Promise<void> => {
			// If this fails, the file has already changed, which the next check reports.
			const bytes = await openRecipe(root)
				.read(0, stamp.size)
				.catch(() => undefined);
			this.#copying = undefined;
			if (bytes) root.copy = new Blob([bytes]);
			if (bytes) this.#keep();
		};
		if (!root.copy) await (this.#copying ??= copy());
		return !!root.copy;
	}

	/** Resolves when the draft is in the store, with the copy of a small file. */
	async settled(): Promise<void> {
		await this.#copying;
		await this.#slot.settled();
	}

	async close(): Promise<void> {
		await this.settled();
		removeEventListener('beforeunload', this.#leaving);
		await Promise.all([this.#slot.release(), this.held?.slot.release()]);
	}

	/** Stored edits come back by themselves, so the browser asks only when something would be lost. */
	readonly #leaving = (event: Event): void => {
		const { dirty, saving } = this.#file;
		if (saving || (dirty && (this.#copying || !this.#slot.safe))) event.preventDefault();
	};

	async #apply({ slot, draft }: Claim, base: Snapshot): Promise<void> {
		const recipe = stack(base.root, draft.layers);
		const sample = await openRecipe(recipe).read(0, SAMPLE_SIZE);
		if (this.#file.saving) throw new Error(`${this.#file.name} is being saved.`);
		if (slot === this.#slot) return;
		this.held = undefined;
		// Edits that were made meanwhile change places with the held ones.
		if (this.#file.dirty) this.setAside(true);
		void this.#slot.release();
		[this.#slot, this.#stored] = [slot, true];
		this.#file.load(base, sample, recipe, { encoding: draft.encoding, eol: draft.eol });
	}

	#draft(): Draft {
		const { name, place, base, text } = this.#file;
		const { encoding, eol, recipe } = text;
		const [stamp, layers] = [base.stamp, layersOf(recipe)];
		return { name, place: storePlace(place), stamp, encoding, eol, layers, edited: Date.now() };
	}

	#keep(): void {
		const { dirty, copy } = this.#file;
		if (dirty) this.#slot.keep(this.#draft(), copy);
		else if (this.#stored) this.#slot.clear();
		this.#stored = dirty;
		if (dirty && !copy) void this.secure();
	}
}
