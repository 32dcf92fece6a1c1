import type { StoredEntry } from '../../store';
import { Activity } from '../../ui/activity.svelte';
import { plural } from '../../ui/format';
import { loadCatalogue, type Catalogue, type Packages } from '../catalogue';
import type { Metric } from '../colour/nearest';
import { stackLook } from '../faces/look';
import { recolour } from '../faces/recolour';
import { Faces, shadeOf } from '../faces/resolve';
import { screenFor, type Depth, type Screen, type Shade } from '../faces/screen';
import type { Span, ThemeFiles } from '../model';
import { Buffer, worker, type MakeEdits } from './buffer.svelte';
import type { FORMATS } from './export/formats';
import { Library, Slot, type Draft, type Shelved } from './library.svelte';

export type Tab = 'palette' | 'faces' | 'source' | 'templates' | 'checks' | 'export';

/** A question that needs an answer before the page goes on. */
export interface Question {
	title: string;
	text: string;
	places?: { message: string; span: Span }[];
	answers: { title: string; run(): unknown }[];
}

export interface Opening {
	files: ThemeFiles;
	/** The theme to show; the first by default. */
	path?: string;
	homes?: StoredEntry[];
	foreign?: boolean;
	/** For each file with unsaved changes, what it holds on disk. */
	originals?: [string, string][];
	/** The record that it comes from. */
	shelved?: Shelved;
}

/** Up to this many characters, a family is stored whole. Of more, what the theme loads. */
const MAX_STORED_FAMILY = 4 * 2 ** 20;
const SWATCH_FACES = ['keyword', 'function-name', 'string', 'type', 'constant'];

/** All that the page shows. */
export class Studio {
	readonly activity = new Activity();
	readonly library = new Library();
	buffer = $state.raw<Buffer>();
	/** The theme files among those opened. */
	paths = $state.raw<string[]>([]);
	/** What each file held when it was opened or last saved. */
	originals = $state.raw<ThemeFiles>(new Map());
	homes: StoredEntry[] = [];
	foreign = $state(false);
	packages = $state.raw<Packages>({});
	catalogue = $state.raw<Catalogue>();

	tab = $state<Tab>('palette');
	depth = $state<Depth>('full');
	shade = $state<Shade | 'auto'>('auto');
	metric = $state<Metric>('rgb');
	format = $state<keyof typeof FORMATS>('standalone');
	/** The selected cell, face and package, and the place that the source is to show. */
	row = $state(0);
	column = $state(0);
	face = $state('default');
	package = $state('');
	spot = $state.raw<Span>();
	question = $state.raw<Question>();
	/** Faces that the preview is to bring into view and mark for a moment. */
	marked = $state.raw<string[]>([]);
	/** A colour under the pointer, which is painted before it is in the source. */
	wet = $state.raw<{ name: string; column: number; colour: string }>();

	#slot: Promise<Slot> | undefined;
	#edited = false;

	readonly theme = $derived(this.buffer?.source?.theme);
	readonly #ownShade = $derived(
		this.theme && this.catalogue && shadeOf(this.theme, this.catalogue, this.depth)
	);
	readonly screen: Screen = $derived({
		depth: this.depth,
		background: this.shade === 'auto' ? (this.#ownShade ?? 'light') : this.shade
	});
	/** The faces as the source has them. */
	readonly faces = $derived(
		this.theme && this.catalogue && new Faces(this.theme, this.catalogue, this.screen)
	);
	/** The same, with the wet colour. Only what must follow a drag should read this. */
	readonly painted = $derived.by(() => {
		const { faces, wet } = this;
		if (!faces || !wet) return faces;
		const theme = recolour(faces.theme, wet.name, wet.column, wet.colour);
		return new Faces(theme, faces.catalogue, faces.screen);
	});
	/** The files that differ from what was opened or saved. */
	readonly unsaved = $derived(
		[...(this.buffer?.files ?? [])]
			.filter(([path, text]) => this.originals.get(path) !== text)
			.map(([path]) => path)
	);

	/** Shows a theme in place of the present one, which stays in the library. Returns the status. */
	async open(opening: Opening, signal?: AbortSignal): Promise<string> {
		const { files, shelved, homes = [], foreign = false } = opening;
		const packages = { ...this.packages, ...shelved?.packages };
		const [catalogue, [paths, loaded]] = await Promise.all([
			loadCatalogue(packages),
			worker.call(async (api) => {
				const paths = await api.findThemes(files);
				const path = opening.path ?? paths[0] ?? [...files.keys()][0];
				return [
					paths.includes(path) ? paths : [path, ...paths],
					await api.loadTheme(files, path)
				] as const;
			}, signal)
		]);
		signal?.throwIfAborted();
		[this.depth, this.package] = ['full', ''];
		const buffer = new Buffer(files, loaded, () => buffer === this.buffer && this.store());
		Object.assign(this, { buffer, catalogue, packages, paths, homes, foreign });
		this.originals = new Map([...files, ...(opening.originals ?? [])]);
		this.#edited = shelved?.edited ?? false;
		this.#slot = shelved
			? Promise.resolve(new Slot(shelved.id, shelved.revision))
			: this.library.slotFor({ path: loaded.path, files: [...files], foreign });
		if (!shelved) {
			worker
				.call((api) => api.findFaces(files))
				.then((found) => this.addPackages(found))
				.catch((error) => this.activity.fail(error));
		}
		return this.#arrived();
	}

	/** Turns to another theme among the opened files, or takes in files that this one lacked. */
	async turnTo(path: string, more?: ThemeFiles, signal?: AbortSignal): Promise<string> {
		await this.buffer!.turnTo(path, more, signal);
		this.originals = new Map([...(more ?? []), ...this.originals]);
		return this.#arrived();
	}

	close(): void {
		this.buffer = this.#slot = undefined;
		this.activity.status = '';
		this.library.forgetOpen();
	}

	/** Adds the default specs from opened files to the catalogue. */
	async addPackages(found: Packages): Promise<void> {
		if (Object.keys(found).length === 0) return;
		this.packages = { ...this.packages, ...found };
		this.catalogue = await loadCatalogue(this.packages);
		this.store();
	}

	/** Makes a visual edit, or shows why it cannot be made. Resolves to whether it was made. */
	async edit(make: MakeEdits, gesture?: unknown): Promise<boolean> {
		const buffer = this.buffer!;
		let made = false;
		await this.activity.attempt(async () => {
			const edits = await buffer.edit(make, gesture);
			made = true;
			const files = [...new Set(edits.map(({ file }) => file))];
			if (files.length === 0) return;
			this.activity.status = `Changed ${files.length > 2 ? plural(files.length, 'file') : files.join(' and ')}`;
		});
		if (!made) this.activity.status = '';
		return made;
	}

	showFace(face: string): void {
		[this.face, this.tab] = [this.catalogue?.canonical(face) ?? face, 'faces'];
		this.marked = [this.face];
	}

	showRow(name: string): void {
		this.row = this.theme!.palette.findLastIndex((row) => row.name === name);
		[this.column, this.tab] = [Math.max(0, this.faces!.column), 'palette'];
	}

	/** Selects a column, and turns the preview to a display that gets it. */
	showColumn(column: number): void {
		this.column = column;
		const screen = screenFor(this.theme!.displays, column, this.screen);
		if (!screen) return;
		if (screen.background !== this.screen.background) this.shade = screen.background;
		this.depth = screen.depth;
	}

	showSource(span: Span): void {
		[this.spot, this.tab] = [{ ...span }, 'source'];
	}

	/** Writes the open theme to the library. */
	store(): void {
		if (!this.buffer) return;
		this.#edited ||= this.unsaved.length > 0;
		const draft = this.#draft(this.buffer);
		this.#slot?.then((slot) => slot.save(draft)).catch((error) => this.activity.fail(error));
	}

	#draft({ files, path, loaded }: Buffer): Draft {
		const { faces, unsaved, originals, homes, packages, foreign } = this;
		const whole =
			[...files.values()].reduce((sum, text) => sum + text.length, 0) <= MAX_STORED_FAMILY;
		const kept = new Set([...loaded.files, ...unsaved]);
		const stacks = [[], ...SWATCH_FACES.map((face) => [`font-lock-${face}-face`])];
		const looks = faces ? stacks.map((stack) => stackLook(faces, stack)) : [];
		return {
			name: faces?.theme.name ?? path,
			path,
			files: [...files].filter(([file]) => whole || kept.has(file)),
			originals: unsaved.map((file) => [file, originals.get(file) ?? '']),
			swatches: looks.flatMap((look, i) =>
				i ? look.foreground : [look.background, look.foreground]
			),
			edited: this.#edited,
			...{ homes, packages, foreign }
		};
	}

	#arrived(): string {
		const { theme } = this;
		this.wet = this.spot = undefined;
		this.row = this.column = 0;
		[this.shade, this.marked] = ['auto', []];
		this.store();
		if (!theme) {
			this.tab = 'source';
			return `${this.buffer!.path} gives no theme`;
		}
		if (theme.kind === 'plain' && this.tab === 'palette') this.tab = 'faces';
		const faces = plural(new Set(theme.faces.map(({ name }) => name)).size, 'face');
		const rows = theme.kind === 'plain' ? '' : `, ${plural(theme.palette.length, 'palette row')}`;
		return `Opened ${theme.name}: ${faces}${rows}`;
	}
}
