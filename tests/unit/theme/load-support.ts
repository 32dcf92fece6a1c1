import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { themeJson } from '../../../src/lib/theme/export';
import { loadTheme } from '../../../src/lib/theme/load';
import type { Theme } from '../../../src/lib/theme/model';
import { emacsJson } from '../../support/emacs';

const FOLDER = 'tests/fixtures/theme/load';
export const fixtures = new Map(
	readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), 'utf8')])
);
export const NAMES = ['odd', 'plain', 'tide-low'];

export const fixture = (name: string) => loadTheme(fixtures, `${name}-theme.el`).theme!;
export const loadText = (text: string) => loadTheme(new Map([['a-theme.el', text]]), 'a-theme.el');

export function settingsOf(theme: Theme) {
	const { faces, variables } = JSON.parse(themeJson(theme));
	return { faces, variables };
}

/** What `load-theme` stores for a theme among these files, in the shape of `settingsOf`. */
export function settingsInEmacs(name: string, files: Record<string, string>) {
	const real = process.env.AUTOTHEMER_PATH?.split(':') ?? [];
	return emacsJson(
		`(setq load-path (append '(${real.map((it) => JSON.stringify(it)).join(' ')}) (list default-directory) load-path)
		       custom-theme-load-path (list default-directory)
		       print-escape-newlines t)
		 (load-theme '${name} t t)
		 (defun entry-text (entry)
		   (vector (prin1-to-string (car entry)) (prin1-to-string (if (cddr entry) (cdr entry) (cadr entry)))))
		 (let ((faces (make-hash-table)) (variables (make-hash-table)))
		   ;; The latest setting comes first, and the earliest takes effect.
		   (pcase-dolist (\`(,kind ,name ,_ ,value) (get '${name} 'theme-settings))
		     (if (eq kind 'theme-face)
		         (puthash name (vconcat (mapcar #'entry-text value)) faces)
		       (puthash name (prin1-to-string value) variables)))
		   (princ (json-encode (list :faces faces :variables variables))))`,
		files
	);
}
