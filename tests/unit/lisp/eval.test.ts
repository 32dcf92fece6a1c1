import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { readAll } from '../../../src/lib/lisp';
import { COLOR_NAMES, parseColor } from '../../../src/lib/lisp/colors';
import { lacks } from '../../support/disk';
import { emacsJson } from '../../support/emacs';
import { valueOf } from './support';

const source = readFileSync('tests/fixtures/lisp/forms.el', 'utf8');
const forms = readAll(source).forms.map(({ span }) => source.slice(span.from, span.to));

describe.skipIf(lacks('emacs'))('as in Emacs', () => {
	let expected: string[];
	beforeAll(() => {
		expected = emacsJson(`
			(mapc #'require '(color map seq subr-x let-alist))
			(advice-add 'color-values :override
			  (lambda (name &optional _) (tty-color-standard-values (tty-color-canonicalize name))))
			(defun outcome (form)
			  (prin1-to-string (condition-case e (eval form t) (error (list 'failed (car e))))))
			(princ (json-encode (vconcat (mapcar #'outcome '(${source}\n)))))`);
		expect(forms).toHaveLength(expected.length);
	});

	test.each(forms.map((form, i) => [form, i] as const))('%s', (form, i) => {
		expect(valueOf(form)).toBe(expected[i]);
	});

	test('the colour names and their values', () => {
		const known = emacsJson('(princ (json-encode color-name-rgb-alist))');
		expect(Object.fromEntries(COLOR_NAMES.map((name) => [name, parseColor(name)]))).toEqual(known);
	});
});

test.each([
	["(--map (* it 2) (-non-nil '(1 nil 2)))", '(2 4)'],
	["(--map-indexed (cons it-index it) '(a b))", '((0 . a) (1 . b))'],
	["(--reduce-from (+ acc it) 10 '(1 2))", '13'],
	["(let (all) (--each '(1 2) (push it all)) all)", '(2 1)'],
	["(list (-partition 2 '(1 2 3)) (-interpose 0 '(1 2)) (-iota 3 1))", '(((1 2)) (1 0 2) (1 2 3))'],
	["(funcall (-compose #'1+ #'*) 2 3)", '7'],
	['(seq-split "aabbcc" 2)', '("aa" "bb" "cc")'],
	['(autothemer-hex-to-rgb "#ff8000")', '(65535 32896 0)'],
	['(autothemer-rgb-to-hex (autothemer-hex-to-rgb "#1a2b3c"))', '"#1A2B3C"'],
	['(list (autothemer-color-hue "#00ffff") (autothemer-color-sat "#00ffff"))', '(0.5 1.0)']
])('what Emacs 28 lacks: %s', (form, value) => expect(valueOf(form)).toBe(value));
