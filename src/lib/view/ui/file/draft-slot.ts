// Unsaved edits in the browser's store. A draft belongs to the tab that holds its lock.
import { isHandle, type Bytes } from '../../../files';
import { newId, storeEntry } from '../../../store';
import type { Place } from '../../edit';
import { draftRecords, originalRecords, type Draft } from './records';

/** How long a page that is being reloaded may take to let go of its locks. */
const HANDOVER_MS = 300;

const lockName = (id: string): string => `fringe-draft-${id}`;

/** Takes a draft's lock, and resolves to the way to release it; undefined if a tab has it. */
function lock(id: string, signal?: AbortSignal): Promise<(() => void) | undefined> {
	// Pages on plain http have no locks; tabs may then show the same draft.
	if (!navigator.locks) return Promise.resolve(() => {});
	return new Promise((resolve) => {
		navigator.locks
			.request(lockName(id), { signal }, () => new Promise<void>((release) => resolve(release)))
			.catch(() => resolve(signal?.aborted ? undefined : () => {}));
	});
}

export const storePlace = (place: Place): Draft['place'] =>
	typeof place === 'string' ? place : storeEntry(place);

/** Whether a draft is of this file. Without handles, only the name can tell. */
export async function isDraftOf({ place: stored }: Draft, place: Place): Promise<boolean> {
	if (typeof stored === 'string' || typeof place === 'string') return stored === place;
	if (stored.name !== place.name) return false;
	if (!isHandle(stored) || !isHandle(place.ref)) return true;
	return stored.isSameEntry(place.ref).catch(() => false);
}

/** All drafts, newest first. */
export async function allDrafts(): Promise<[id: string, draft: Draft][]> {
	return (await draftRecords.entries()).sort(([, a], [, b]) => b.edited - a.edited);
}

/** The drafts that no tab has open. */
export async function idleDrafts(): Promise<[id: string, draft: Draft][]> {
	const { held = [] } = (await navigator.locks?.query().catch(() => undefined)) ?? {};
	return (await allDrafts()).filter(([id]) => !held.some(({ name }) => name === lockName(id)));
}

/** A stored draft that this tab has taken over. */
export interface Claim {
	slot: DraftSlot;
	draft: Draft;
}

/** The stored copy of the version that a draft was made on. */
export async function originalOf({ slot, draft: { stamp } }: Claim): Promise<Bytes | undefined> {
	const copy = await originalRecords.get(slot.id);
	return copy?.modified === stamp.modified && copy.bytes.length === stamp.size
		? copy.bytes
		: undefined;
}

/** One draft record, owned by this tab until `release`. */
export class DraftSlot {
	readonly #unlock: Promise<(() => void) | undefined>;
	#writing: Promise<void> = Promise.resolve();
	#next: (() => Promise<void>) | undefined;
	/** The copy that was last stored. */
	#original: Blob | undefined;
	#unwritten = 0;

	constructor(
		readonly id = newId(),
		unlock = lock(id)
	) {
		this.#unlock = unlock;
	}

	/** Takes over a stored draft, unless a tab has it open or it has gone meanwhile. */
	static async claim(id: string): Promise<Claim | undefined> {
		const unlock = await lock(id, AbortSignal.timeout(HANDOVER_MS));
		const draft = unlock && (await draftRecords.get(id));
		if (draft) return { slot: new DraftSlot(id, Promise.resolve(unlock)), draft };
		unlock?.();
	}

	/** Writes at once, or right after the write under way; only the newest waiting one is kept. */
	keep(draft: Draft, original: Blob | undefined): void {
		this.#enqueue(async () => {
			await draftRecords.set(this.id, draft);
			if (!original || original === this.#original) return;
			const bytes = new Uint8Array(await original.arrayBuffer());
			await originalRecords.set(this.id, { modified: draft.stamp.modified, bytes });
			this.#original = original;
		});
	}

	clear(): void {
		this.#enqueue(async () => {
			await originalRecords.delete(this.id);
			await draftRecords.delete(this.id);
			this.#original = undefined;
		});
	}

	/** Whether all that was asked for would outlast this tab. */
	get safe(): boolean {
		return this.#unwritten === 0 && draftRecords.lasts(this.id);
	}

	/** Resolves when all that was asked for is in the store. */
	settled(): Promise<void> {
		return this.#writing;
	}

	async release(): Promise<void> {
		await this.#writing;
		(await this.#unlock)?.();
	}

	#enqueue(write: () => Promise<void>): void {
		const idle = !this.#next;
		this.#next = write;
		if (!idle) return;
		this.#unwritten++;
		this.#writing = Promise.allSettled([this.#writing, this.#unlock]).then(() => {
			const next = this.#next!;
			this.#next = undefined;
			return next().finally(() => this.#unwritten--);
		});
	}
}
