// What must mind the other themes of a family. All of it evaluates Lisp.
import { findThemes, loadTheme } from '../load';
import type { LoadedTheme, ThemeFiles } from '../model';
import { lastSpec } from './faces';
import { nameInput } from './input';
import { applyEdits, itemsAt, textAt, type Edit, type Source } from './text';

const SYMBOL_END = String.raw`(?![^\s()'"’])`;

/** Each other theme that loads one of these files. */
export function siblingsOf(files: ThemeFiles, path: string, shared: string[]): LoadedTheme[] {
	return (shared.length > 0 ? findThemes(files) : [])
		.filter((other) => other !== path)
		.map((other) => loadTheme(files, other))
		.filter((other) => other.files.some((file) => shared.includes(file)));
}

/** The rows that a new spec must not name, as it goes to a file of themes that lack them. */
export function privateRows(source: Source): string[] {
	const { files, path, theme } = source;
	const file = lastSpec(source)?.file ?? path;
	if (file === path || theme.kind === 'plain') return [];
	const palettes = siblingsOf(files, path, [file]).flatMap(({ theme: other }) =>
		other?.faces.some(({ span }) => span?.file === file)
			? [new Set(other.palette.map(({ name }) => name))]
			: []
	);
	return theme.palette
		.map(({ name }) => name)
		.filter((row) => palettes.some((rows) => !rows.has(row)));
}

/** The path and text of a copy of a theme's own file that defines a theme of another name. */
export function copyTheme(files: ThemeFiles, path: string, name: string): [string, string] {
	const theme = loadTheme(files, path).theme!;
	const copy = `${path.replace(/[^/]*$/, '')}${name}-theme.el`;
	if (!/^[\p{L}\d][\p{L}\d_+-]*$/u.test(name)) {
		throw new Error(`"${name}" cannot name a theme. Use letters, digits and hyphens.`);
	}
	nameInput({ ...theme, palette: [] }, name);
	if (files.has(copy)) throw new Error(`There is a ${copy} already.`);

	const old = theme.name.replace(/[^\p{L}\d]/gu, (char) => `[${char.replace(/[\\^]/, '\\$&')}]`);
	const quoted = String.raw`(?<!require\s+')(?<=deftheme\s+|')${old}${SYMBOL_END}`;
	const mentions = new RegExp(
		String.raw`${quoted}|(?<![\w-])${old}(?=-theme(\.el|${SYMBOL_END}))`,
		'g'
	);
	const edits = Array.from(files.get(path)!.matchAll(mentions), ({ 0: text, index }): Edit => {
		return { file: path, from: index, to: index + text.length, insert: name };
	});
	// A family's macro may put its own prefix before the name that it is given.
	const given = theme.callSpan?.file === path ? itemsAt(files, theme.callSpan)[1] : undefined;
	if (
		given &&
		theme.name.endsWith(textAt(files, given)) &&
		!edits.some(({ from }) => from === given.from)
	) {
		const prefix = theme.name.slice(0, given.from - given.to);
		if (!name.startsWith(prefix)) throw new Error(`The names of this family begin with ${prefix}`);
		edits.push({ ...given, insert: name.slice(prefix.length) });
	}
	const text = applyEdits(files, edits).files.get(path)!;
	const made = loadTheme(new Map(files).set(copy, text), copy).theme;
	if (made?.name === name && made.faces.length === theme.faces.length) return [copy, text];
	throw new Error(`Lisp computes the name of ${theme.name}. Export the theme, and copy that.`);
}
