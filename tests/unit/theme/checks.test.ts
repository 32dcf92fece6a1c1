import { expect, test } from 'vitest';
import { checkTheme } from '../../../src/lib/theme/checks';
import type { Source } from '../../../src/lib/theme/edits/text';
import { shadeOf } from '../../../src/lib/theme/faces/resolve';
import { STARTERS } from '../../../src/lib/theme/starters';
import {
	catalogue,
	edited,
	facesOf,
	fromText,
	load,
	reef,
	textOf,
	themeOf
} from './studio-support';

function findings(source: Source, kind?: string) {
	const faces = facesOf(source, { background: shadeOf(source.theme, catalogue) });
	return checkTheme(source, faces).filter((finding) => !kind || finding.kind === kind);
}

const ROWS = '(ink "#ffffff") (ground "#000000") (dusk "#333333") (mist "#888888") (none nil)';
const BASE = '(default (:foreground ink :background ground))';

test.each(STARTERS)('nothing is wrong with $name', ({ source }) => {
	expect(findings(fromText(source)).map(({ message }) => message)).toEqual([]);
});

test.each([
	['contrast', '(a (:foreground dusk))', 'a has contrast 1.6:1', '(a (:foreground mist))'],
	['cycle', `(a (:inherit 'b)) (b (:inherit '(a bold)))`, 'a → b → a', '(a ())'],
	[
		'cycle',
		`(link (:inherit '(bold link-visited)))`,
		'link-visited (by its default)',
		`(link (:inherit '(bold)))`
	],
	['duplicate', '(a (:height 1)) (a (:height 2))', 'a is set twice', '(a (:height 1)))'],
	['attribute', '(a (:foregorund ink))', ':foregorund', '(a (:foreground ink))'],
	['attribute', `(a (:underline t :style 'wave))`, ':style', `(a (:underline (:style 'wave)))`],
	['attribute', '(a (:sparkle t :height 2))', ':sparkle', '(a (:height 2))'],
	['colour', '(a (:background none))', 'is nil', `(a (:background 'unspecified))`],
	['colour', '(a (:foreground "ffeedd"))', 'no colour', '(a (:foreground "#ffeedd"))'],
	[
		'colour',
		'(a (:box (:color "blurple" :line-width 2)))',
		'no colour',
		'(a (:box (:line-width 2)))'
	]
])('%s in %s is found and fixed', (kind, specs, message, fixed) => {
	const source = themeOf(ROWS, `${BASE} ${specs}`);
	const own = (of: Source) =>
		findings(of, kind).filter(({ face }) => specs.startsWith(`(${face} `));
	const [finding, ...others] = own(source);
	expect(others).toEqual([]);
	expect(finding.message).toContain(message);
	const next = edited(source, finding.fix!.edits);
	expect(textOf(next)).toContain(fixed);
	expect(own(next)).toEqual([]);
});

test('a search highlight that the theme leaves to Emacs is checked, and can be fixed', () => {
	const source = themeOf('(ink "#999999") (ground "#ffffff") (soot "#222222")', BASE);
	const lazy = (of: Source) =>
		findings(of, 'contrast').find(({ face }) => face === 'lazy-highlight');
	expect(lazy(edited(source, lazy(source)!.fix!.edits))).toBeUndefined();
});

test('a row is unused only if no spec, row or body names it', () => {
	const source =
		fromText(`(autothemer-deftheme a "A." ((t) (x "red") (y x) (z "blue") (w "tan") (bold "gold"))
		((bold (:foreground y :weight 'bold))) (custom-theme-set-variables 'a \`(v [,z w])))`);
	expect(findings(source, 'unused').map(({ message }) => message)).toEqual([
		'Nothing uses w.',
		'Nothing uses bold.'
	]);
	expect(findings(load(reef, 'reef-day-theme.el'), 'unused')).toEqual([]);
});

test('a column behind one that always matches first is named', () => {
	const source = themeOf(
		'(a "red")',
		'(b (:foreground a))',
		'((min-colors 89)) ((min-colors 256)) t'
	);
	expect(findings(source, 'unused').map(({ message }) => message)).toEqual([
		expect.stringContaining('"256 colours" is never used')
	]);
});

test('one colour for ink and ground is taken as meant, but not in an everyday face', () => {
	const source = themeOf(
		ROWS,
		`${BASE} (bar (:foreground mist :background mist)) (isearch (:foreground mist :background mist))`
	);
	const faces = findings(source, 'contrast').map(({ face }) => face);
	expect([faces[0], faces.includes('bar')]).toEqual(['isearch', false]);
});

test('faults in a plain theme are fixed too', () => {
	const source = fromText(`(deftheme a) (custom-theme-set-faces 'a
 '(b ((t :foreground nil :wieght bold)))
 '(b ((t nil))))`);
	const mended = ['colour', 'attribute', 'duplicate'].reduce(
		(now, kind) => edited(now, findings(now, kind)[0].fix!.edits),
		source
	);
	expect(textOf(mended)).toContain(`'(b ((t :foreground unspecified :weight bold))))`);
});
