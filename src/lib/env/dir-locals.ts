// What `.dir-locals.el` says about the script's name. Nothing in it is evaluated.
import { cellsOf, Cons, headOf, itemsOf, nameOf, readAll, type Value } from '../lisp';
import type { Place, Remark } from './types';

const VARIABLE = /^buffer-env-(file|script-name)$/;

/** The major modes of common files, without `-mode` or `-ts-mode`, by extension. */
const EXTENSIONS = new Map(
	Object.entries({
		c: 'c h',
		'c++': 'cc cpp cxx hh hpp',
		clojure: 'clj',
		elixir: 'ex exs',
		'emacs-lisp': 'el',
		go: 'go',
		haskell: 'hs',
		java: 'java',
		js: 'js cjs mjs jsx',
		markdown: 'md',
		org: 'org',
		python: 'py pyi',
		ruby: 'rb',
		rust: 'rs',
		scheme: 'scm',
		sh: 'sh bash',
		typescript: 'ts'
	}).map(([mode, extensions]) => [mode, extensions.split(' ')])
);
const TEXT_MODES = ['markdown', 'org'];

/** Whether a file is in a major mode, or undefined where its name does not tell. */
function inMode(path: string, symbol: string): boolean | undefined {
	if (symbol === 'nil') return true;
	const mode = symbol.replace(/(-ts|-base)?-mode$/, '');
	const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
	const own = [...EXTENSIONS].find(([, extensions]) => extensions.includes(extension))?.[0];
	if (own && (mode === 'prog' || mode === 'text'))
		return TEXT_MODES.includes(own) === (mode === 'text');
	return EXTENSIONS.has(mode) ? own === mode : undefined;
}

export interface LocalNames {
	/** Empty where the variable is nil, which turns the search off. */
	names?: string[];
	setAt?: Place;
	warnings: Remark[];
}

/** Emacs applies entries for all modes, then for one mode, then for ever longer subfolders. */
const rank = ({ car }: Cons): number =>
	typeof car === 'string' ? 2 + car.length : +(car !== null);

/** Applies the text of `file` to `found`, for a path relative to that file's folder. */
export function applyDirLocals(found: LocalNames, file: string, text: string, path: string): void {
	const { forms, error } = readAll(text);
	const warn = (line: number, message: string) => found.warnings.push({ file, line, message });
	if (error && forms.length === 0)
		warn(error.span.line, `Emacs cannot read this: ${error.message}`);

	function applyMode(mode: string, settings: Value): void {
		const subdirs = itemsOf(settings).find((item) => headOf(item) === 'subdirs') as
			Cons | undefined;
		if (subdirs?.cdr === null && path.includes('/')) return;
		for (const { car: setting, carSpan } of cellsOf(settings)) {
			const line = carSpan?.line ?? 1;
			if (!(setting instanceof Cons) || !VARIABLE.test(headOf(setting) ?? '')) continue;
			const { cdr: value } = setting;
			const names = value === null || value instanceof Cons ? itemsOf(value) : [value];
			const applies = inMode(path, mode);
			if (applies === undefined) warn(line, `This is for ${mode}, which Fringe takes to be off`);
			else if (!names.every((name) => typeof name === 'string')) {
				warn(line, `${headOf(setting)} must be a string or a list of strings`);
			} else if (applies) Object.assign(found, { names, setAt: { file, line } });
		}
	}

	function apply(entries: Value): void {
		const pairs = itemsOf(entries).filter((entry) => entry instanceof Cons);
		for (const { car, cdr } of pairs.sort((a, b) => rank(a) - rank(b))) {
			if (typeof car !== 'string') applyMode(nameOf(car) ?? '', cdr);
			else if (path.startsWith(car.replace(/^\.\//, ''))) apply(cdr);
		}
	}

	if (forms.length > 0) apply(forms[0].value);
}
