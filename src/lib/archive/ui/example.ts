// A small tree of packages, with some of the faults that authors make.
import { memoryFolder, type Folder } from '../../files';

function library(name: string, summary: string, headers: string[], about: string, code: string) {
	const comment = (text: string): string => text.replace(/^/gm, ';; ').replace(/ +$/gm, '');
	return [
		`;;; ${name}.el --- ${summary}  -*- lexical-binding: t -*-`,
		comment(headers.join('\n')),
		`;;; Commentary:\n\n${comment(about)}`,
		`;;; Code:\n\n${code}`,
		`(provide '${name})\n;;; ${name}.el ends here\n`
	].join('\n\n');
}

const MAINTAINER = 'Maintainer: Orchard Maintainers <orchard@example.org>';

const ORCHARD_README = `#+title: Orchard

Orchard lists your fruit in one buffer, and shows what is *ripe*.

* Use
Run =M-x orchard=. It reads the list in ~orchard-fruit~:

#+begin_src emacs-lisp
  (setq orchard-fruit '(("kiwi" . 3) ("plum" . 9)))
#+end_src

* Faces
| Face           | Shows                    |
|----------------+--------------------------|
| =orchard-ripe= | fruit that can be picked |
`;

const FILES = {
	'externals-list': `(("orchard" :subtree "https://example.org/orchard.git")
 ("let-alist" :core "lisp/emacs-lisp/let-alist.el"))\n`,
	'packages/orchard/orchard.el': library(
		'orchard',
		'See which fruit is ripe',
		[
			'Version: 2.1',
			MAINTAINER,
			'URL: https://example.org/orchard',
			'Keywords: tools, calendar',
			'Package-Requires: ((emacs "26.1") (kiwi "1.2") (ripen "0.9"))'
		],
		'Run M-x orchard to list your fruit.',
		`(require 'orchard-faces)
(require 'ripen)

(defvar orchard-fruit '(("kiwi" . 3) ("plum" . 9))
  "Each fruit with its age in days.")

;;;###autoload
(defun orchard ()
  "List \`orchard-fruit'."
  (interactive)
  (with-current-buffer-window "*Orchard*" nil nil
    (pcase-dolist (\`(,name . ,days) orchard-fruit)
      (insert (propertize name 'face (and (ripen-ripe-p days) 'orchard-ripe)) "\\n"))))`
	),
	'packages/orchard/orchard-faces.el': `(defface orchard-ripe '((t :inherit success))
  "Fruit that can be picked."
  :group 'faces)

(provide 'orchard-faces)\n`,
	'packages/orchard/README.org': ORCHARD_README,
	'packages/orchard/NEWS.md': '# 2.1\n\n- Ripe fruit has its own face, `orchard-ripe`.\n',
	'packages/orchard/.elpaignore': '.elpaignore\ntest/\n',
	'packages/orchard/test/orchard-tests.el': "(require 'ert)\n(require 'orchard)\n",
	'packages/kiwi/kiwi.el': library(
		'kiwi',
		'Peel brackets off a string',
		['Version: 1.2', MAINTAINER, 'Keywords: lisp', 'Package-Requires: ((seq "2.20"))'],
		'(kiwi-peel "[fruit]") gives "fruit".',
		'(defun kiwi-peel (text)\n  "Return TEXT without its ends."\n  (substring text 1 -1))'
	),
	'packages/ripen/ripen.el': library(
		'ripen',
		'Tell ripe fruit by its age',
		['Version: 0.9', 'Authors: Orchard Maintainers <orchard@example.org>', 'Keywords: calendar'],
		'Fruit is ripe after a week.',
		'(defun ripen-ripe-p (days)\n  "Whether DAYS is enough."\n  (>= days 7))'
	),
	'packages/quince/quince.el': library(
		'quince',
		'Not ready for release',
		['Version: 0', MAINTAINER, 'Package-Requires: ((ripen "0.9"))'],
		'Version 0 keeps a package out of the archive.',
		'(defvar quince-sugar 100)'
	),
	'packages/jam/jam.el': library(
		'jam',
		'Boil fruit down',
		['Version: 1.0', MAINTAINER, 'Package-Requires: ((emacs 26.1) (orchard "2"))'],
		'This package has a fault, which does not stop the others.',
		'(defvar jam-jars 12)'
	)
};

export function exampleTree(): Folder {
	return memoryFolder('example-elpa', Object.entries(FILES));
}
