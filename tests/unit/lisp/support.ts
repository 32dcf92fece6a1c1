import { loadTheme } from '../../../src/lib/theme/load';
import { printDatum } from '../../../src/lib/theme/load/datum';

const HEAD = `;; -*- lexical-binding: t -*-\n(deftheme a)\n`;

/** Loads these lines, which start at line 3, as a theme. */
export function run(lisp: string) {
	return loadTheme(new Map([['a-theme.el', HEAD + lisp]]), 'a-theme.el');
}

/** The printed value of a form, or `(failed CONDITION)`. */
export function valueOf(form: string): string {
	const caught = `(condition-case failure ${form} (error (list 'failed (car failure))))`;
	const { theme, diagnostics } = run(`(custom-theme-set-variables 'a (list 'v ${caught}))`);
	return diagnostics[0]?.message ?? printDatum(theme!.variables[0].expression);
}
