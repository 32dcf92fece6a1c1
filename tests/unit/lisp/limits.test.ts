import { expect, test } from 'vitest';
import { loadTheme } from '../../../src/lib/theme/load';
import { MAX_DIAGNOSTICS } from '../../../src/lib/theme/load/session';
import { MAX_SOURCE } from '../../../src/lib/theme/load/sources';
import { run } from './support';

const FACE = `\n(custom-theme-set-faces 'a '(default ((t :foreground "red"))))`;
const DOUBLING = `(let ((x '(1))) (dotimes (_ 80) (setq x (list x x)))`;

test.each([
	['(while t)', /steps/],
	['(while t (ignore-errors (while t)))', /steps/],
	['(cl-loop for i from 0)', /steps/],
	['(progn (defun f () (f)) (f))', /nested/],
	['(progn (defmacro m () (list (quote m))) (m))', /nested/],
	["(progn (defalias 'f 'g) (defalias 'g 'f) (f))", /steps/],
	['(let ((s "ab")) (while t (setq s (concat s s))))', /memory|steps/],
	['(with-temp-buffer (insert "ab") (while t (insert (buffer-string))))', /memory|steps/],
	['(make-list 1000000000 0)', /memory/],
	['(make-string 1000000000 ?a)', /memory/],
	['(format "%999999999d" 1)', /memory/],
	['(let ((n 3)) (while t (setq n (* n n))))', /overflow/],
	['(let ((x (list 1))) (setcdr x x))', /circular/],
	['(string-match "\\\\(a*\\\\)*b" (make-string 60 ?a))', /steps/],
	[`${DOUBLING} (format "%S" x))`, /large|memory|steps/],
	[`${DOUBLING} (custom-theme-set-variables 'a (list 'v x)))`, /large|memory|steps/],
	['(load "a-theme")', /nested|memory|steps|large/]
])('%s is stopped, and what follows still loads', (lisp, message) => {
	const { theme, diagnostics } = run(lisp + FACE);
	expect(diagnostics[0]).toMatchObject({
		message: expect.stringMatching(message),
		span: { line: 3 }
	});
	expect(theme!.faces[0].name).toBe('default');
});

test('many runaway forms end the load', () => {
	expect(run('(while t)\n'.repeat(1000)).diagnostics.at(-1)!.message).toMatch(/Nothing after this/);
});

test('a flood of errors is counted, not listed', () => {
	const { diagnostics } = run('(oops)\n'.repeat(MAX_DIAGNOSTICS + 5));
	expect(diagnostics).toHaveLength(MAX_DIAGNOSTICS + 1);
	expect(diagnostics.at(-1)!.message).toMatch(/^5 more/);
});

test('a file past the limit is refused', () => {
	expect(run(' '.repeat(MAX_SOURCE)).diagnostics[0].message).toMatch(/longer than the limit/);
});

test.each(['(load "../../etc/passwd")', '(with-temp-buffer (insert-file-contents "/etc/passwd"))'])(
	'%s reaches only opened files',
	(lisp) => expect(run(lisp).diagnostics[0].message).toMatch(/not among the opened files/)
);

test('one load leaves nothing for the next', () => {
	run(`(defun car (_) 1) (defvar left 1) (put 'a 'left 1) (aset ansi-color-names-vector 0 "x")`);
	const lisp = `(deftheme a (format "%S" (list (car '(2)) (boundp 'left) (get 'a 'left) (aref ansi-color-names-vector 0))))`;
	expect(loadTheme(new Map([['a.el', lisp]]), 'a.el').theme!.description).toBe(
		'(2 nil nil "black")'
	);
});
