import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { loadCatalogue } from '../../../src/lib/theme/catalogue';
import { applyEdits, type Edit, type Source } from '../../../src/lib/theme/edits/text';
import { Faces } from '../../../src/lib/theme/faces/resolve';
import type { Screen } from '../../../src/lib/theme/faces/screen';
import { loadTheme } from '../../../src/lib/theme/load';

export const catalogue = await loadCatalogue();

const REEF = 'tests/fixtures/theme/studio';
/** A family of two themes, whose faces are in a third file. */
export const reef = new Map(
	readdirSync(REEF).map((name) => [name, readFileSync(join(REEF, name), 'utf8')])
);

/** Loads a theme, which must load cleanly. */
export function load(files: Source['files'], path: string): Source {
	const { theme, diagnostics } = loadTheme(files, path);
	expect(diagnostics).toEqual([]);
	return { files, path, theme: theme! };
}

export function fromText(text: string): Source {
	return load(new Map([['a-theme.el', text]]), 'a-theme.el');
}

export function themeOf(rows: string, specs: string, displays = 't'): Source {
	return fromText(`(autothemer-deftheme a "A."\n ((${displays})\n  ${rows})\n (${specs}))\n`);
}

export function edited({ files, path }: Source, edits: Edit[]): Source {
	return load(applyEdits(files, edits).files, path);
}

export const textOf = ({ files, path }: Source) => files.get(path)!;

export function facesOf({ theme }: Source, screen: Partial<Screen> = {}): Faces {
	return new Faces(theme, catalogue, { depth: 'full', background: 'dark', ...screen });
}
