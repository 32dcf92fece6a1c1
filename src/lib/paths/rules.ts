// What a path leaves out: presets, the user's globs and .gitignore files.
import ignore, { type Ignore } from 'ignore';
import { entryAt } from '../files/names';
import { readText } from '../files/text';
import type { Entry } from '../files/types';
import { VERSION_CONTROL } from './files';
import type { Directory } from './types';

/** The largest `.gitignore` that is read. */
export const MAX_GITIGNORE = 2 ** 20;

interface Preset {
	title: string;
	/** Whole names of folders. */
	folders?: string[];
	/** Matches names of files and folders. */
	pattern?: RegExp;
	hint?: string;
}

/** The keys are stored with named paths. */
export const PRESETS: Record<string, Preset> = {
	vcs: { title: 'Version control', folders: VERSION_CONTROL },
	dependencies: {
		title: 'Dependencies',
		folders: ['node_modules', 'vendor', '.venv', 'venv', '.tox', '.direnv', '.cask', '.eldev']
	},
	build: {
		title: 'Build output',
		folders: ['build', 'dist', 'target', '_build', '__pycache__', 'eln-cache']
	},
	hidden: { title: 'Dot files', pattern: /^\./, hint: 'Names that start with a dot' },
	backups: { title: 'Emacs backups', pattern: /~$|^#.*#$|^\.#/, hint: 'name~ #name# .#name' }
};

export interface Rules {
	presets: string[];
	/** Lines in the syntax of `.gitignore`, relative to each picked folder. */
	globs: string;
	gitignore: boolean;
}

export const DEFAULT_RULES: Rules = { presets: ['vcs'], globs: '', gitignore: false };

/** The patterns of one source, which apply to paths below `base`. */
interface Layer {
	base: string;
	patterns: Ignore;
}

const parse = (lines: string | Ignore): Ignore =>
	ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);

/** A glob that matches just this path below a picked folder. */
export function literalGlob(path: string): string {
	return `/${path.replace(/[\\*?[\]]/g, '\\$&').replace(/[\r\n]/g, '?')}`;
}

/** As in git, the last layer that has an opinion decides. */
function excludes(layers: Layer[], path: string): boolean {
	for (let i = layers.length - 1; i >= 0; i--) {
		const { ignored, unignored } = layers[i].patterns.test(path.slice(layers[i].base.length));
		if (ignored || unignored) return ignored;
	}
	return false;
}

/** A directory that is entered against a layer's will must not count against what is inside. */
function entering(layers: Layer[], path: string): Layer[] {
	return layers.map((layer) => {
		const inside = path.slice(layer.base.length);
		if (!inside || !layer.patterns.ignores(inside)) return layer;
		return { ...layer, patterns: parse(layer.patterns).add(`!${literalGlob(inside)}`) };
	});
}

/** Applies rules to the listings of one walk. Members of the path itself are never left out. */
export class Sieve {
	/** How many entries were left out, not counting what is below them. */
	ignored = 0;
	readonly #gitignore: boolean;
	readonly #folders: Set<string>;
	readonly #patterns: RegExp[];
	readonly #own: Layer[];
	readonly #layers = new WeakMap<Directory, Layer[]>();
	readonly #onerror: (name: string, error: unknown) => void;

	/** `onerror` hears of a `.gitignore` that cannot be read. */
	constructor(rules: Rules, onerror: (name: string, error: unknown) => void) {
		const presets = Object.keys(PRESETS).flatMap((id) =>
			rules.presets.includes(id) ? PRESETS[id] : []
		);
		this.#folders = new Set(presets.flatMap(({ folders }) => folders ?? []));
		this.#patterns = presets.flatMap(({ pattern }) => pattern ?? []);
		this.#own = rules.globs.trim() ? [{ base: '', patterns: parse(rules.globs) }] : [];
		this.#gitignore = rules.gitignore;
		this.#onerror = onerror;
	}

	/** For the `sift` option of an iterator. */
	readonly sift = async (directory: Directory, entries: Entry[]): Promise<Entry[]> => {
		const { parent, path } = directory;
		const outer = parent ? this.#layers.get(parent)! : await this.#above(directory);
		const file = entries.find(({ name }) => name === '.gitignore');
		const layers = await this.#extend(outer, path, file);
		this.#layers.set(directory, layers);
		const kept = entries.filter(({ kind, name }) => {
			const isFolder = kind === 'folder';
			if ((isFolder && this.#folders.has(name)) || this.#isPreset(name)) return false;
			return layers.length === 0 || !excludes(layers, path + name + (isFolder ? '/' : ''));
		});
		this.ignored += entries.length - kept.length;
		return kept;
	};

	/** Whether presets or globs leave out this path below a picked folder. */
	hides(names: readonly string[]): boolean {
		if (names.some((name) => this.#folders.has(name) || this.#isPreset(name))) return true;
		return names.length > 0 && excludes(this.#own, names.join('/'));
	}

	#isPreset(name: string): boolean {
		return this.#patterns.some((pattern) => pattern.test(name));
	}

	/** The layers that a member of the path inherits from the folders above it. */
	async #above({ root, path }: Directory): Promise<Layer[]> {
		let layers = this.#own;
		let base = '';
		for (const name of path.split('/').slice(0, -1)) {
			const file = await entryAt(root.folder, `${base}.gitignore`).catch(() => undefined);
			layers = await this.#extend(layers, base, file);
			base += `${name}/`;
		}
		return layers;
	}

	/** The layers inside the directory at `base`. The user's globs stay last, so that they win. */
	async #extend(outer: Layer[], base: string, file: Entry | undefined): Promise<Layer[]> {
		const layers = entering(outer, base);
		if (!this.#gitignore || file?.kind !== 'file') return layers;
		try {
			const patterns = parse((await readText(file, MAX_GITIGNORE)).text);
			layers.splice(layers.length - this.#own.length, 0, { base, patterns });
		} catch (error) {
			this.#onerror(base + file.name, error);
		}
		return layers;
	}
}

/**
 * A test for paths below a picked folder, from globs that blanks or commas separate. It passes
 * what some glob matches, or everything if there is none, but never what a `!glob` matches.
 */
export function fileFilter(globs: string): (path: string) => boolean {
	const words = globs.split(/[\s,]+/).filter(Boolean);
	if (words.length === 0) return () => true;
	const wanted = words.filter((word) => !word.startsWith('!'));
	const unwanted = words.filter((word) => word.startsWith('!')).map((word) => word.slice(1));
	const [include, exclude] = [wanted, unwanted].map((list) => parse(list.join('\n')));
	return (path) => (wanted.length === 0 || include.ignores(path)) && !exclude.ignores(path);
}
