import { printSymbol } from '../../lisp';
import type { Theme } from '../model';
import { settingForms } from './lisp';
import { docstring, themeFile } from './package';

/** A `deftheme` file with the settings that take effect, which needs no package. */
export function standaloneSource(theme: Theme): string {
	const faces = theme.faces.filter(({ shadowed }) => !shadowed);
	return themeFile(theme, '(emacs "24.1")', [
		`(deftheme ${printSymbol(theme.name)}\n  ${docstring(theme)})`,
		...settingForms(theme, faces)
	]);
}
