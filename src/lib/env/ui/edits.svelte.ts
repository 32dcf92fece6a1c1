import { decodeText, entryAt, readBytes, type FileEntry, type Folder } from '../../files';
import { download } from '../../ui/download';
import { MAX_BYTES } from '../limits';
import { toBinary, fromBinary, binaryUtf8 } from '../../files/bytes';
import { hashOf, toText } from '../shell/bytes';
import { basename } from '../shell/paths';
import type { Draft } from './records';

interface OnDisk {
	path: string;
	entry: FileEntry;
	bytes: string;
	hash: string;
}

/** The file in the editor, and unsaved changes. Text keeps its BOM and `\r`, as bash sees them. */
export class Edits {
	drafts: Draft[];
	/** The paths of drafts whose files have changed since. They are held back. */
	stale = $state.raw<string[]>([]);
	shown = $state.raw<OnDisk>();
	/** A new object makes the editor go to its line. */
	target = $state.raw<{ line: number }>();
	#turn = 0;

	constructor(
		readonly folder: Folder,
		drafts: Draft[]
	) {
		this.drafts = $state.raw(drafts);
	}

	/** The drafts that stand in for their files. */
	get texts(): Record<string, string> {
		const live = this.drafts.filter(({ path }) => !this.stale.includes(path));
		return Object.fromEntries(live.map(({ path, text }) => [path, text]));
	}

	/** Of the shown file. */
	get draft(): Draft | undefined {
		return this.drafts.find(({ path }) => path === this.shown?.path);
	}

	get text(): string {
		return this.draft?.text ?? toText(this.shown?.bytes ?? '');
	}

	async show(path: string | undefined, line?: number): Promise<void> {
		const turn = ++this.#turn;
		const file = path === undefined ? undefined : await this.#read(path);
		if (turn !== this.#turn) return;
		if (file?.path !== this.shown?.path || file?.hash !== this.shown?.hash) this.shown = file;
		if (line) this.target = { line };
	}

	edit(text: string): void {
		const { path, bytes, hash } = this.shown!;
		const from = this.draft?.from ?? hash;
		this.discard(path);
		if (binaryUtf8(text) !== bytes) this.drafts = [...this.drafts, { path, text, from }];
	}

	discard(path: string): void {
		this.drafts = this.drafts.filter((draft) => draft.path !== path);
	}

	/** Drafts the file as plain UTF-8 with `\n`. */
	async clean(path: string): Promise<void> {
		await this.show(path);
		if (!this.shown) return;
		const bytes = this.draft ? binaryUtf8(this.draft.text) : this.shown.bytes;
		this.edit(decodeText(fromBinary(bytes)).text.replaceAll('\r', ''));
	}

	/** Lets a held draft replace what its file has become. */
	async insist(path: string): Promise<void> {
		const file = await this.#read(path);
		if (!file) throw new Error(`${path} is gone. Download your edit to keep it.`);
		this.drafts = this.drafts.map((old) => (old.path === path ? { ...old, from: file.hash } : old));
	}

	async findStale(): Promise<void> {
		const { drafts } = this;
		const files = await Promise.all(drafts.map(({ path }) => this.#read(path)));
		this.stale = drafts.filter(({ from }, i) => from !== files[i]?.hash).map(({ path }) => path);
	}

	download({ path, text }: Draft): void {
		download(basename(path), text);
	}

	/** Writes a draft to disk, and returns the hash of the new file. */
	async save(draft: Draft): Promise<string> {
		const { path, text, from } = draft;
		const file = await this.#read(path);
		if (file?.hash !== from) throw new Error(`${path} changed on disk, so it was not saved.`);
		await file.entry.write(text);
		const hash = await hashOf(binaryUtf8(text));
		await this.show(this.shown?.path);
		// What was typed while the file was written stays a draft.
		this.drafts = this.drafts.flatMap((other) =>
			other.path !== path ? other : other.text === text ? [] : { ...other, from: hash }
		);
		return hash;
	}

	async #read(path: string): Promise<OnDisk | undefined> {
		const entry = path.startsWith('/') ? undefined : await entryAt(this.folder, path);
		if (entry?.kind !== 'file') return undefined;
		const bytes = toBinary(await readBytes(entry, MAX_BYTES));
		return { path, entry, bytes, hash: await hashOf(bytes) };
	}
}
