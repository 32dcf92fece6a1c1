import { expect, test } from 'vitest';
import { auditTheme, loadTheme } from '../../../src/lib/theme/load';
import { fixtures, loadText } from './load-support';

function risksOf(lisp: string): string[] {
	const text = `(deftheme a)\n${lisp}`;
	const risks = auditTheme(new Map([['a-theme.el', text]]), loadText(text));
	return risks.map(({ span, message }) => `${span.line}: ${message}`);
}

test.each(['odd', 'plain'])('%s only defines a theme', (name) => {
	expect(auditTheme(fixtures, loadTheme(fixtures, `${name}-theme.el`))).toEqual([]);
});

test.each([
	`(when (and (boundp 'custom-theme-load-path) load-file-name) (add-to-list 'custom-theme-load-path (file-name-directory load-file-name)))`,
	`(defun a-screenshot () (interactive) (shell-command "true"))`,
	`(custom-theme-set-faces 'a '(shell-command ((t :bold t))))`,
	`(defmacro a-with (&rest body) \`(let ((x 1)) ,@body)) (a-with (setq x (mapcar #'1+ '(1))))`,
	`(cl-loop for (k v) in '((1 2)) collect (pcase k ((or 'a 'b) v) (\`(,x) x)))`,
	`;; eval: (when (fboundp 'rainbow-mode) (rainbow-mode 1))`,
	`(defmacro define-a-faces () \`(list :bold ,(if (featurep 'x) t nil))) (define-a-faces)`,
	`(let ((x "red")) (custom-theme-set-variables 'a \`(a-colours (list ,x))))`,
	`(defvar a-scale 1) (setq a-scale 2)`
])('nothing is pointed out in %s', (lisp) => expect(risksOf(lisp)).toEqual([]));

test.each([
	['(shell-command "true")', 'calls shell-command'],
	['(when (> emacs-major-version 90) (delete-file "x"))', 'calls delete-file'],
	['(ignore-errors (delete-file "x"))', 'calls delete-file'],
	['(defun a-f () (delete-file "x")) (if nil (a-f))', 'calls delete-file'],
	['(defmacro a-m (f) `(,f "x")) (if nil (a-m delete-file))', 'calls delete-file'],
	['(autothemer-deftheme a "" ((t) (x (delete-file "x"))) ())', 'calls delete-file'],
	['(autothemer-deftheme a "" ((t) (x "red" (delete-file "x"))) ())', 'calls delete-file'],
	['(defface a-face `((t :family ,(delete-file "x"))) "")', 'calls delete-file'],
	['(pcase "x" ((pred delete-file) 1))', 'calls delete-file'],
	['(mapc \'delete-file \'("x"))', 'calls delete-file'],
	['(thread-first "x" delete-file)', 'calls delete-file'],
	["(defalias 'a-f 'delete-file)", 'calls delete-file'],
	['(custom-theme-set-variables \'a \'(a-colour (delete-file "x")))', 'calls delete-file'],
	['(custom-theme-set-variables \'a `(a-colour ,(read "(delete-file 1)")))', 'calls delete-file'],
	[
		'(if nil (custom-theme-set-variables \'a \'(shell-file-name "x")))',
		'sets the variable shell-file-name'
	],
	['(funcall (intern (concat "delete" "-file")) "x")', 'calls whatever function'],
	['(eval (read "1"))', 'evaluates'],
	['(defmacro a-m () (list (if t \'ignore \'delete-file) "x")) (a-m)', 'works out the code'],
	["(add-hook 'after-init-hook #'ignore)", 'calls add-hook'],
	["(push 'ignore after-init-hook)", 'sets the variable after-init-hook'],
	['(add-to-list \'load-path "x")', 'sets the variable load-path'],
	['(defun save-buffer () nil)', 'defines save-buffer'],
	["(require 'tramp)", 'loads tramp'],
	[';;;###autoload (delete-file "x")', 'runs once it is installed'],
	[';; eval: (delete-file "x")', 'file variables'],
	[';; read-symbol-shorthands: (("ignore" . "delete-file"))', 'shorthands'],
	['(progn #@5 (delete-file "x"))', 'cannot be read']
])('%s is pointed out', (lisp, message) => {
	expect(risksOf(lisp)).toContainEqual(expect.stringMatching(`^2: .*${message}`));
});
