import { memoryFolder } from '../../files/tree';
import type { Folder } from '../../files/types';

function library(path: string, summary: string, body: string): [string, string] {
	const file = path.slice(path.lastIndexOf('/') + 1);
	const feature = file.replace(/\.el$/, '');
	const header = `;;; ${file} --- ${summary}  -*- lexical-binding: t -*-`;
	return [path, `${header}\n\n${body}\n\n(provide '${feature})\n;;; ${file} ends here\n`];
}

const command = (name: string, doc: string, form: string): string =>
	`(defun ${name} ()\n  "${doc}"\n  (interactive)\n  ${form})`;

const greet = (text: string): string => command('greet', 'Say hello.', `(message "${text}")`);
const tidy = (form: string): string => command('tidy-buffer', 'Remove stray blanks.', form);

/** A personal Emacs directory that shadows two libraries of a site's. */
export function exampleFolders(): Folder[] {
	return [
		memoryFolder('emacs.d', [
			['init.el', "(require 'greet)\n(require 'notes)\n;; TODO: drop the old copy of tidy\n"],
			['.git/HEAD', 'ref: refs/heads/main\n'],
			['.gitignore', '*.elc\nelpa/\n'],
			library(
				'elpa/notes-2.1/notes.el',
				'Keep notes',
				command('notes', 'Visit the notes.', '(find-file "~/notes.org")')
			),
			['elpa/notes-2.1/notes.elc', ';ELC\x1c\0\0\0\n'],
			['elpa/notes-2.1/README.md', '# notes\n\nType `M-x notes`.\n'],
			library('elpa/tidy-0.9/tidy.el', 'Tidy buffers', tidy('(delete-trailing-whitespace)')),
			library('elpa/tidy-1.0/tidy.el', 'Tidy buffers', tidy('(whitespace-cleanup)')),
			['elpa/tidy-1.0/README.md', '# tidy\n\nType `M-x tidy-buffer`.\n'],
			library('lisp/greet.el', 'A greeting of my own', greet('Welcome back')),
			library(
				'lisp/modes/log-mode.el',
				'Read logs',
				'(define-derived-mode log-mode special-mode "Log")'
			),
			['snippets/', '']
		]),
		memoryFolder('site-lisp', [
			library('greet.el', 'The greeting of this site', greet('Hello')),
			library('site-start.el', 'Settings for everyone', ';; TODO: set the printer'),
			library('text/tidy.el', 'Tidy buffers', tidy('(untabify (point-min) (point-max))')),
			library(
				'text/words.el',
				'Count words',
				command('words', 'Count words.', '(count-words (point-min) (point-max))')
			)
		])
	];
}
