import type { Remote } from 'comlink';
import { WorkerClient } from '../../files/worker';
import { History } from '../edits/history';
import { textAt, type Edit, type Source } from '../edits/text';
import { only } from '../edits/uses';
import type { Diagnostic, LoadedTheme, ThemeFiles } from '../model';
import type { ThemeApi } from '../theme.worker';

const spawn = (): Worker =>
	new Worker(new URL('../theme.worker.ts', import.meta.url), { type: 'module' });

export const worker = new WorkerClient<ThemeApi>(spawn);
/** For work that may load a whole family, and must not hold up the next edit. */
export const slowWorker = new WorkerClient<ThemeApi>(spawn);

export type MakeEdits = (source: Source, api: Remote<ThemeApi>) => Edit[] | Promise<Edit[]>;

/** The text of the opened files, which is the one truth, and the theme that it last gave. */
export class Buffer {
	files: ThemeFiles;
	/** The newest evaluation. Its spans are into `evaluated`, which may lag behind `files`. */
	loaded: LoadedTheme;
	evaluated: ThemeFiles;
	/** The newest evaluation that gave a theme, so that half-typed Lisp does not blank the page. */
	source = $state.raw<Source>();
	canUndo = $state(false);
	canRedo = $state(false);
	readonly #history: History;
	readonly #onchange: () => void;
	#evaluating: Promise<void> | undefined;
	#queue: Promise<unknown> = Promise.resolve();

	/** `onchange` is called for each change to the text. */
	constructor(files: ThemeFiles, loaded: LoadedTheme, onchange: () => void) {
		this.files = $state.raw(files);
		this.loaded = $state.raw(loaded);
		this.evaluated = $state.raw(files);
		this.#history = new History(files);
		this.#onchange = onchange;
		this.#take(files, loaded);
	}

	get path(): string {
		return this.loaded.path;
	}

	/** The files that the theme loads, without the rest of its folder. */
	get loadedFiles(): ThemeFiles {
		return only(this.files, this.loaded.files);
	}

	get errors(): Diagnostic[] {
		return this.loaded.diagnostics.filter(({ severity }) => severity === 'error');
	}

	/** Changes the text at once. Changes that name the same `gesture` are undone as one. */
	change(edits: Edit[], gesture?: unknown): void {
		const real = edits.filter((edit) => textAt(this.files, edit) !== edit.insert);
		if (real.length === 0) return;
		this.#history.apply(real, gesture);
		this.#changed();
	}

	/** Makes a visual edit. It waits its turn, so that `make` always gets spans that are true. */
	edit(make: MakeEdits, gesture?: unknown): Promise<Edit[]> {
		return this.#inTurn(async () => {
			const source = this.#current();
			const edits = await worker.call(async (api) => make(source, api));
			if (source !== this.#current()) throw new Error('The source changed meanwhile. Try again.');
			this.change(edits, gesture);
			await this.#evaluating;
			return edits;
		});
	}

	undo(): Promise<void> {
		return this.#travel(() => this.#history.undo());
	}

	redo(): Promise<void> {
		return this.#travel(() => this.#history.redo());
	}

	/** Turns to another theme file, or takes in more files. Edits and their history stay. */
	turnTo(path: string, more: ThemeFiles = new Map(), signal?: AbortSignal): Promise<void> {
		return this.#inTurn(async () => {
			const files = (this.files = this.#history.files = new Map([...more, ...this.files]));
			const loaded = await worker.call((api) => api.loadTheme(files, path), signal);
			this.source = undefined;
			this.#take(files, loaded);
			if (this.files !== files) this.#changed();
		});
	}

	/** Resolves when every edit so far is made and evaluated. */
	settled(): Promise<void> {
		return this.#inTurn(async () => {});
	}

	/** The theme as the text now stands. Rejects if the text gives none. */
	current(): Promise<Source> {
		return this.#inTurn(async () => this.#current());
	}

	#current(): Source {
		if (this.source?.files === this.files) return this.source;
		throw new Error(`${this.path} gives no theme as it stands. Mend its source, or undo.`);
	}

	#inTurn<T>(work: () => Promise<T>): Promise<T> {
		const result = this.#queue.then(() => this.#evaluating).then(work);
		this.#queue = result.catch(() => {});
		return result;
	}

	#travel(step: () => void): Promise<void> {
		return this.#inTurn(async () => {
			step();
			if (this.#history.files !== this.files) this.#changed();
		});
	}

	#changed(): void {
		({ files: this.files, canUndo: this.canUndo, canRedo: this.canRedo } = this.#history);
		this.#evaluating ??= this.#evaluate();
		this.#onchange();
	}

	/** Evaluates until the result is that of the newest text. */
	async #evaluate(): Promise<void> {
		do {
			const { files, path } = this;
			const loaded = await worker
				.call((api) => api.loadTheme(files, path))
				.catch((error): LoadedTheme => {
					const span = { file: path, from: 0, to: 0, line: 1 };
					const diagnostic = { severity: 'error', message: String(error.message), span } as const;
					return { ...this.loaded, theme: undefined, diagnostics: [diagnostic] };
				});
			if (path === this.path) this.#take(files, loaded);
		} while (this.evaluated !== this.files);
		this.#evaluating = undefined;
	}

	#take(files: ThemeFiles, loaded: LoadedTheme): void {
		[this.evaluated, this.loaded] = [files, loaded];
		if (loaded.theme) this.source = { files, path: loaded.path, theme: loaded.theme };
	}
}
