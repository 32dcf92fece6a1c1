// Renaming and removing rows, which must mind the other themes of a family. These evaluate Lisp.
import { loadTheme } from '../load';
import type { LoadedTheme, ThemeFiles } from '../model';
import { siblingsOf } from './family';
import { nameInput } from './input';
import { rowPlace } from './rows';
import { applyEdits, remove, replace, type Edit } from './text';
import { findMentions, only, type Mention } from './uses';

function mentionsOf(files: ThemeFiles, family: LoadedTheme[], name: string): Mention[] {
	const read = only(files, new Set(family.flatMap((loaded) => loaded.files)));
	const themes = family.flatMap(({ theme }) => theme ?? []);
	return findMentions(read, themes).filter((mention) => mention.name === name);
}

/** The theme, and each other one that loads a file in which the name stands. */
function familyOf(files: ThemeFiles, path: string, name: string): LoadedTheme[] {
	const own = loadTheme(files, path);
	const places = mentionsOf(files, [own], name).map(({ span }) => span.file);
	return [own, ...siblingsOf(files, path, places)];
}

/** What Emacs would get from a theme, to compare before and after. */
function outcome({ theme, diagnostics }: LoadedTheme): string {
	const faces = theme?.faces.map(({ name, specs }) => [name, specs.map(({ plist }) => plist)]);
	return JSON.stringify([faces, theme?.variables.map((v) => v.expression), diagnostics.length]);
}

/** Renames a row and every use of it. Refuses if any theme would come out differently. */
export function renameRow(files: ThemeFiles, path: string, old: string, name: string): Edit[] {
	const family = familyOf(files, path, old);
	for (const { theme } of family) if (theme) nameInput(theme, name);
	const edits = mentionsOf(files, family, old).map(({ span }) => replace(span, name));
	const renamed = applyEdits(files, edits).files;
	const changed = family.find((was) => outcome(was) !== outcome(loadTheme(renamed, was.path)));
	if (changed || edits.length === 0) {
		const where = changed?.path ?? path;
		throw new Error(`${where} reaches ${old} through Lisp of its own. Rename it in the source.`);
	}
	return edits;
}

/** Removes a row. Refuses if a use of it would be left without a value. */
export function removeRow(files: ThemeFiles, path: string, index: number): Edit[] {
	const own = loadTheme(files, path);
	const row = own.theme!.palette[index];
	const place = rowPlace(row);
	const family = place.file === path ? [own] : familyOf(files, path, row.name);
	const twice = own.theme!.palette.some((other) => other !== row && other.name === row.name);
	const uses = mentionsOf(files, family, row.name).filter(({ defines }) => !defines);
	if (uses.length > 0 && !twice) {
		const { file, line } = uses[0].span;
		const more = uses.length > 1 ? ` and in ${uses.length - 1} more places` : '';
		throw new Error(`${row.name} is still used at ${file}:${line}${more}. Change those first.`);
	}
	return [remove(files, place)];
}
