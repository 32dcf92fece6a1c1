import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printSymbol } from '../../../src/lib/lisp';
import { fromBytes } from '../../../src/lib/theme/colour/hex';
import { approximate } from '../../../src/lib/theme/colour/terminal';
import { setCell } from '../../../src/lib/theme/edits/rows';
import { stackLook } from '../../../src/lib/theme/faces/look';
import { heirsOf, paintedBy, recolour, rowBehind } from '../../../src/lib/theme/faces/recolour';
import { shadeOf } from '../../../src/lib/theme/faces/resolve';
import { DEPTHS, type Depth } from '../../../src/lib/theme/faces/screen';
import { printDatum } from '../../../src/lib/theme/load/datum';
import { STARTERS } from '../../../src/lib/theme/starters';
import { SHOWN_FACES } from '../../../src/lib/theme/ui/preview/samples';
import { lacks } from '../../support/disk';
import { emacsJson } from '../../support/emacs';
import { catalogue, edited, facesOf, fromText, themeOf } from './studio-support';

const PLAIN = `(deftheme a)
(custom-theme-set-faces 'a
 '(region ((t (:background "#123456"))))
 '(region ((t (:background "#ffffff" :underline t))))
 '(shadow ((((class color) (min-colors 256)) :foreground "#777777" :bold t)))
 '(link ((default :underline nil) (((background dark)) :foreground "SkyBlue")))
 '(error ((((type tty)) :inverse-video t) (t :foreground "red" :foreground "orange" :italic t)))
 '(warning ((t :inherit (error shadow) :background unspecified :colour "red")))
 '(success ((t nil)))
 '(outline-1 ((t :height 1.5 :inherit outline-2)))
 '(outline-2 ((t :height 2.0 :inherit outline-3)))
 '(outline-3 ((t :height 120)))
 '(hl-line ((t :extend nil :inherit highlight))))`;

const COMPARED = ':foreground :background :weight :slant :underline :inverse-video :extend :height';

describe.skipIf(lacks('emacs'))('as real Emacs has it', () => {
	const source = fromText(PLAIN);
	const screens = (Object.keys(DEPTHS) as Depth[]).flatMap((depth) =>
		(['light', 'dark'] as const).map((background) => ({ depth, background }))
	);

	// Batch Emacs has one frame, a terminal's, so it is told what kind of display it is on.
	test.each(screens)('every known face resolves on $depth, $background', (screen) => {
		const { depth, background } = screen;
		const faces = facesOf(source, screen);
		const names = [...catalogue.faces.keys()].filter((name) => name !== 'default');
		const specs = names.map((name) => `(${printSymbol(name)} ${catalogue.faces.get(name)!.spec})`);
		const theirs = emacsJson(
			`(load-file "a-theme.el")
				(defalias 'tex-suscript-height #'identity)
			(setq frame-background-mode '${background})
			(advice-add 'frame-set-background-mode :override #'ignore)
			(advice-add 'window-system :override (lambda (&rest _) ${depth === 'full' ? "'x" : 'nil'}))
			(advice-add 'display-color-cells :override (lambda (&rest _) ${DEPTHS[depth].colours}))
			(advice-add 'display-supports-face-attributes-p :override
			  (lambda (wanted &rest _) (or (window-system) (not (seq-intersection (flatten-tree wanted) '(:box :height :family :style))))))
			(modify-frame-parameters nil '((background-mode . ${background}) (display-type . ${depth === 'mono' ? 'mono' : 'color'})))
			(defvar specs '(${specs.join('\n')}))
			(dolist (spec specs) (make-empty-face (car spec)) (put (car spec) 'face-defface-spec (cadr spec)))
			(enable-theme 'a)
			(dolist (spec specs) (face-spec-recalc (car spec) (selected-frame)))
			;; Unlike redisplay, face-attribute gives up on a list of parents if one of them is no face.
				(defun parents (face) (remq 'unspecified (flatten-tree (face-attribute face :inherit))))
			(defun plain-p (face) (and (assq face specs) (seq-every-p #'plain-p (parents face))))
			(princ (json-encode (cl-loop for (face) in specs when (plain-p face) collect
			  (cons face (mapconcat (lambda (key) (format "%S" (face-attribute face key nil t))) '(${COMPARED}) " ")))))`,
			{ 'a-theme.el': PLAIN }
		);
		const ours = Object.keys(theirs).map((name) => {
			const values = COMPARED.split(' ').map((key) => faces.merged(name).get(key));
			return [
				name,
				values.map((found) => (found ? printDatum(found.value) : 'unspecified')).join(' ')
			];
		});
		expect(ours.length).toBeGreaterThan(1400);
		expect(Object.fromEntries(ours)).toEqual(theirs);
	});

	test.each([16, 256] as const)('a terminal of %i colours shows the same nearest one', (size) => {
		const byte = fc.integer({ min: 0, max: 255 });
		const colours = fc.sample(fc.tuple(byte, byte, byte), { seed: 3, numRuns: 300 }).map(fromBytes);
		const theirs = emacsJson(`(load "term/xterm" nil t)
			(advice-add 'display-color-cells :override (lambda (&rest _) ${size}))
			(xterm-register-default-colors xterm-standard-colors)
			(princ (json-encode (mapcar (lambda (colour)
			  (apply #'format "#%02x%02x%02x" (mapcar (lambda (n) (ash n -8)) (cddr (tty-color-desc colour)))))
			  '("${colours.join('" "')}"))))`);
		expect(colours.map((colour) => approximate(colour, size))).toEqual(theirs);
	});
});

test('the catalogue has the faces of Emacs, of packages and of the preview', () => {
	const bundled = [...catalogue.faces.values()].filter(({ origin }) => origin === 'bundled');
	expect(bundled.length).toBeGreaterThan(990);
	expect(catalogue.faces.get('company-tooltip')?.package).toBe('company');
	expect([...SHOWN_FACES].filter((face) => !catalogue.faces.has(face))).toEqual([]);
});

test('text takes each attribute from the strongest face that has it, and then from default', () => {
	const source = themeOf(
		'(ink "#eeeeee") (ground "#111111")',
		`(default (:foreground ink :background ground :height 120))
		 (a (:foreground "red" :height 1.5 :box (:line-width '(2 . -1))))
		 (b (:foreground "blue" :background "#00ff00" :weight 'bold :underline (:style 'wave :color ink)))
		 (c (:inverse-video t :height 240))
		 (d (:foreground "#121212" :distant-foreground "white"))`
	);
	const faces = facesOf(source);
	expect(stackLook(faces, ['a', 'b'])).toMatchObject({
		...{ foreground: '#ff0000', background: '#00ff00', weight: 700, scale: 1.5 },
		underline: { colour: '#eeeeee', wave: true },
		box: { colour: '#ff0000', x: 2, y: -1 }
	});
	expect(stackLook(faces, ['c'])).toMatchObject({
		foreground: '#111111',
		background: '#eeeeee',
		scale: 2
	});
	expect(stackLook(faces, ['d']).foreground).toBe('#ffffff');
	expect(stackLook(facesOf(source, { depth: '16' }), ['a'])).toMatchObject({
		foreground: '#cd0000',
		scale: 1
	});
	expect(stackLook(facesOf(source, { depth: 'mono' }), ['b'])).toMatchObject({
		foreground: '#ffffff',
		background: '#000000',
		weight: 700
	});
});

test('a cycle of inheritance still gives a look', () => {
	const faces = facesOf(themeOf('(x "red")', `(a (:inherit 'b)) (b (:inherit 'a :foreground x))`));
	expect(stackLook(faces, ['a']).foreground).toBe('#ff0000');
});

test('a colour under the pointer paints as the edited source will', () => {
	const source = fromText(STARTERS[0].source);
	for (const [name, column] of [
		['purple', 0],
		['bg', 1],
		['red', 0]
	] as const) {
		const row = source.theme.palette.find((row) => row.name === name)!;
		const wet = { ...source, theme: recolour(source.theme, name, column, '#123456') };
		const dry = edited(source, setCell(source, row, column, '"#123456"'));
		for (const depth of ['full', '256'] as const) {
			const looks = (of: typeof source) =>
				[...SHOWN_FACES].map((face) => stackLook(facesOf(of, { depth }), [face]));
			expect(looks(wet)).toEqual(looks(dry));
		}
	}
	expect(paintedBy(source.theme, 'purple')).toContain('font-lock-keyword-face');
});

test('two starters are dark and one is light', () => {
	const shades = STARTERS.map(({ source }) => shadeOf(fromText(source).theme, catalogue));
	expect(shades).toEqual(['dark', 'light', 'dark']);
});

test('a face is traced to its row through inheritance, though another row has that colour', () => {
	const source = themeOf(
		'(x "red") (y "red")',
		`(a (:foreground y :background x)) (b (:inherit 'a)) (c (:inherit 'a :foreground "blue"))`
	);
	const faces = facesOf(source);
	expect(rowBehind(faces, 'b', ':foreground')).toBe('y');
	expect(heirsOf(faces, 'y', ['a', 'b', 'c'])).toEqual(['b']);
	const wet = facesOf({ ...source, theme: recolour(source.theme, 'y', 0, '#123456') });
	expect(stackLook(wet, ['a'])).toMatchObject({ foreground: '#123456', background: '#ff0000' });
});
