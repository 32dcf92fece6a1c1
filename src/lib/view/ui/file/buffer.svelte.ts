import { bomLength, detectFormat, SAMPLE_SIZE } from '../../../files';
import type { Bytes, ByteSource, Encoding, LineEnd, TextFormat } from '../../../files';
import { checkEdits, History, layersOf, spanOf, stack, withEdits } from '../../edit';
import type { Edit, Snapshot, Span } from '../../edit';
import { openRecipe, type Recipe } from '../../recipe';
import type { Text } from '../../types';

/** The bytes `from`..`to` of `previous` became `size` bytes. */
export interface Change extends Span {
	cause: 'edit' | 'undo' | 'replace' | 'grow' | 'reload' | 'format' | 'save';
	previous: Text;
	/** What was passed to `edit`, so that a pane knows its own edits. */
	origin?: unknown;
}

type Choice = { encoding?: Encoding; eol?: LineEnd };

const LONGEST_BOM = 3;

/** The text of a file with its edits and their history. It knows nothing of where the file is. */
export class EditBuffer {
	/** A new object after each change. */
	text: Text;
	/** The stored version that the text is built on. */
	base: Snapshot;
	binary = $state(false);
	canUndo = $state(false);
	canRedo = $state(false);
	/** The state that is being written to the file. Edits go on meanwhile, as a layer over it. */
	saving = $state.raw<Recipe>();
	/** Resolves when the latest save is over, well or not. */
	protected saveEnded: Promise<unknown> = Promise.resolve();
	#source: ByteSource;
	#history: History;
	/** What the user chose; the rest of the format is detected. */
	#chosen: Choice = {};
	readonly #listeners = new Set<(change: Change) => void>();

	constructor(base: Snapshot, sample: Bytes) {
		const { binary, ...format } = detectFormat(sample);
		this.base = $state.raw(base);
		this.text = $state.raw({ recipe: base.root, ...format });
		this.binary = binary;
		this.#source = $state.raw(openRecipe(base.root));
		this.#history = new History(base.root);
	}

	get size(): number {
		return this.#source.size;
	}

	get dirty(): boolean {
		return this.text.recipe !== this.base.root;
	}

	read(from: number, to: number): Promise<Bytes> {
		return this.#source.read(from, to);
	}

	/** Calls `listener` during each change. Returns the way to stop. */
	onchange(listener: (change: Change) => void): () => void {
		this.#listeners.add(listener);
		return () => this.#listeners.delete(listener);
	}

	/** Applies edits, all in the offsets of the present text, as one change. */
	edit(edits: Edit[], origin?: unknown): void {
		const patches = checkEdits(edits, this.size);
		if (patches.length === 0) return;
		const [base, span] = [this.text.recipe, spanOf(patches)];
		const recipe = withEdits(base, patches, this.saving);
		this.#history.push(recipe, span, performance.now());
		this.#show('edit', span, { origin });
	}

	/** Takes a recipe that was made from the present one, as one undo step. */
	replaceWith(recipe: Recipe): void {
		if (recipe === this.text.recipe) return;
		if (!('base' in recipe) || recipe.base !== this.text.recipe) {
			throw new Error('The text changed meanwhile, so nothing was replaced. Try again.');
		}
		this.#step(recipe);
	}

	undo(): void {
		const span = !this.saving && this.#history.undo();
		if (span) this.#show('undo', span);
	}

	redo(): void {
		const span = !this.saving && this.#history.redo();
		if (span) this.#show('undo', span);
	}

	/** Reads the same bytes in another way. */
	async setFormat(format: Choice): Promise<void> {
		const chosen = (this.#chosen = { ...(format.encoding ? {} : this.#chosen), ...format });
		const sample = await this.read(0, SAMPLE_SIZE);
		if (chosen === this.#chosen) this.#show('format', this.#whole(this.size), { sample });
	}

	/** Goes back to the stored version, as a step that can be undone. */
	protected dropEdits(): void {
		if (this.dirty) this.#step(this.base.root);
	}

	/** Starts anew from another version, with `recipe` as unsaved work on it. */
	load(base: Snapshot, sample: Bytes, recipe: Recipe = base.root, chosen = this.#chosen): void {
		const { size } = openRecipe(recipe);
		[this.base, this.#chosen] = [base, chosen];
		this.#history = new History(base.root);
		if (recipe !== base.root) this.#history.push(recipe, { from: 0, to: base.stamp.size, size });
		this.#show('reload', this.#whole(size), { sample });
	}

	/** Moves on to a version that starts with the present one. Edits stay; a Replace all cannot. */
	protected grow(base: Snapshot, sample: Bytes): void {
		const [from, old] = [this.size, this.base];
		const size = base.stamp.size - old.stamp.size;
		const recipe = stack(base.root, layersOf(this.text.recipe));
		this.base = base;
		this.#history = new History(base.root);
		if (recipe !== base.root) {
			this.#history.push(recipe, { from: 0, to: base.stamp.size, size: from + size });
		}
		this.#show('grow', { from, to: from, size });
		if (old.stamp.size >= SAMPLE_SIZE || this.dirty) return;
		// The little that there was may have misled the detection.
		const { encoding, bom, eol } = this.#detect(sample);
		const { text } = this;
		if (encoding !== text.encoding || bom !== text.bom || eol !== text.eol) {
			this.#show('format', this.#whole(this.size), { sample });
		}
	}

	/** Runs `write` on the present state, which is `saving` meanwhile. */
	whileSaving(write: (recipe: Recipe) => Promise<void>): Promise<void> {
		if (this.saving) throw new Error('This file is already being saved.');
		this.#history.seal();
		this.saving = this.text.recipe;
		const writing = write(this.saving).finally(() => (this.saving = undefined));
		this.saveEnded = Promise.allSettled([writing]);
		return writing;
	}

	/** `saving` is now stored as `base`. With `back`, the edits to the old version, undo goes on. */
	protected saved(base: Snapshot, back: Edit[] | undefined): void {
		const equals = new Map<Recipe, Recipe>();
		if (back) equals.set(this.base.root, withEdits(base.root, back));
		this.#history.rebase(equals.set(this.saving!, base.root));
		this.base = base;
		this.#show('save', { from: this.text.bom, to: this.text.bom, size: 0 });
	}

	#step(recipe: Recipe): void {
		const span = this.#whole(openRecipe(recipe).size);
		this.#history.push(recipe, span);
		this.#show('replace', span);
	}

	#whole(size: number): Span {
		return { from: 0, to: this.size, size };
	}

	#detect(sample: Bytes): TextFormat {
		const format = detectFormat(sample, this.#chosen.encoding);
		return { ...format, eol: this.#chosen.eol ?? format.eol };
	}

	#show(cause: Change['cause'], span: Span, more: { origin?: unknown; sample?: Bytes } = {}): void {
		const previous = this.text;
		const { recipe, canUndo, canRedo } = this.#history;
		const { binary, ...format } = more.sample
			? this.#detect(more.sample)
			: { ...previous, binary: this.binary };
		this.text = { ...format, recipe };
		if (recipe !== previous.recipe) this.#source = openRecipe(recipe);
		[this.binary, this.canUndo, this.canRedo] = [binary, canUndo, canRedo];
		const change = { ...span, cause, previous, origin: more.origin };
		for (const listener of [...this.#listeners]) listener(change);
		if (span.from < LONGEST_BOM && cause !== 'format' && cause !== 'save') void this.#checkBom();
	}

	/** A hex edit can make or break the byte-order mark. */
	async #checkBom(): Promise<void> {
		const { text } = this;
		// A fault of the file is reported by the reads that show it.
		const head = await this.#source.read(0, LONGEST_BOM).catch(() => undefined);
		if (!head || text !== this.text || bomLength(head, text.encoding) === text.bom) return;
		const previous = text;
		this.text = { ...text, bom: bomLength(head, text.encoding) };
		for (const listener of [...this.#listeners]) {
			listener({ ...this.#whole(this.size), cause: 'format', previous });
		}
	}
}
