import { describe, expect, test } from 'vitest';
import {
	autothemerSource,
	paletteCss,
	paletteDefvars,
	paletteSvg,
	standaloneSource,
	themeJson,
	type SvgOptions
} from '../../../src/lib/theme/export';
import { auditTheme } from '../../../src/lib/theme/load';
import { lacks } from '../../support/disk';
import { emacsJson } from '../../support/emacs';
import { fixture, fixtures, loadText, NAMES, settingsInEmacs, settingsOf } from './load-support';

const HOSTILE =
	loadText(String.raw`(autothemer-deftheme a "</text><script>\n(kill-emacs 3) -*- eval: (kill-emacs 3) -*-"
	((t) (a\}\;<b>\" "red") (size 1.5) (a-tan "Tan")) ((default (:background a-tan :family "\") (kill-emacs 3)"))))`).theme!;

describe.skipIf(lacks('emacs'))('in Emacs', () => {
	test.each([...NAMES.map(fixture), HOSTILE])(
		'both sources of $name give its settings',
		(theme) => {
			const file = `${theme.name}-theme.el`;
			const autothemer = {
				[file]: autothemerSource(theme),
				'autothemer.el': fixtures.get('autothemer.el')!
			};
			expect(settingsInEmacs(theme.name, autothemer)).toEqual(settingsOf(theme));
			expect(settingsInEmacs(theme.name, { [file]: standaloneSource(theme) })).toEqual(
				settingsOf(theme)
			);
		}
	);

	test('the standalone theme is a package that compiles without a warning and can be enabled', () => {
		const found = emacsJson(
			`(require 'package)
			 (setq byte-compile-error-on-warn t custom-theme-load-path (list default-directory))
			 (find-file "tide-low-theme.el")
			 (let ((name (package-desc-name (package-buffer-info))))
			   (load-theme 'tide-low t)
			   (princ (json-encode (vector name (byte-compile-file "tide-low-theme.el") (face-background 'default)))))`,
			{ 'tide-low-theme.el': standaloneSource(fixture('tide-low')) }
		);
		expect(found).toEqual(['tide-low-theme', true, '#203040']);
	});

	test('the defvar forms hold one column', () => {
		const found = emacsJson(
			`(load-file "odd.el") (load-file "a.el") (princ (json-encode (vector odd-ink odd-heavy odd-twice a-size a-tan)))`,
			{ 'odd.el': paletteDefvars(fixture('odd'), 1), 'a.el': paletteDefvars(HOSTILE) }
		);
		expect(found).toEqual(['#ffffff', 'bold', '#000002', 1.5, 'Tan']);
	});
});

describe('autothemer source', () => {
	test('keeps the palette, its references and the credits', () => {
		const source = autothemerSource(fixture('odd'));
		expect(themeJson(loadText(source).theme!)).toBe(themeJson(fixture('odd')));
		expect(source).toMatch(/\(twin +accent\)/);
		expect(source).toMatch(/\(cursor +\(:background twin :foreground accent\)\)/);
		expect(source).toContain(';; Author: The Fringe project');
		expect(source.match(/\(autothemer "/g)).toHaveLength(1);
	});

	test('is the same when exported again', () => {
		for (const source of NAMES.map(fixture).map(autothemerSource))
			expect(autothemerSource(loadText(source).theme!)).toBe(source);
	});

	test('gives a plain theme a palette with the names that it used', () => {
		const source = autothemerSource(fixture('plain'));
		const { palette } = JSON.parse(themeJson(loadText(source).theme!));
		expect(palette).toEqual([
			['sand', ['"#f0e0c0"', '"white"']],
			['default-fg', ['"#202020"', '"black"']],
			['sea', ['"#004466"', '"blue"']]
		]);
		expect(source).toContain('`(fci-rule-color ,sand)');
	});

	test('holds nothing but a theme', () => {
		for (const text of [autothemerSource(HOSTILE), standaloneSource(HOSTILE)])
			expect(auditTheme(new Map([['a-theme.el', text]]), loadText(text))).toEqual([]);
	});
});

test('CSS has the colours as Emacs means them, under escaped names', () => {
	expect(paletteCss(HOSTILE)).toBe(
		':root {\n  --a\\7d \\3b \\3c b\\3e \\22 : #ff0000;\n  --a-tan: #d2b48c;\n}\n'
	);
	expect(paletteCss(fixture('odd'), 1)).toContain('--late: #00ff00;');
	expect(() => paletteCss(fixture('plain'))).toThrow(/Convert it/);
});

describe('the palette SVG', () => {
	const theme = loadText(
		`(autothemer-deftheme a "" ((t) (a-sky "#4080ff") (rose "#ff0010") (coal "#202020") (leaf "#008000") (size 2)) ())`
	).theme!;
	const listed = (options: Partial<SvgOptions>, swatchTemplate = '%6$s') =>
		paletteSvg(theme, { ...options, pageTemplate: '%10$s', swatchTemplate })
			.split('\n')
			.join(' ');

	test.each([
		[{}, 'sky rose coal leaf'],
		[{ sort: 'darkest' }, 'coal leaf sky rose'],
		[{ sort: 'saturated' }, 'rose leaf sky coal'],
		[{ sort: 'hue' }, 'rose sky leaf coal'],
		[{ group: 'hue', sort: 'darkest' }, 'coal rose leaf sky'],
		[{ group: 'brightness-3', sort: 'saturated' }, 'coal leaf rose sky']
	] as const)('arranges by %j', (options, order) => expect(listed(options)).toBe(order));

	test('lays out columns, and can start a row for each group', () => {
		const grid = {
			columns: 3,
			swatchWidth: 10,
			swatchHeight: 20,
			hSpace: 1,
			vSpace: 2,
			pageLeftMargin: 0,
			pageTopMargin: 5
		};
		expect(listed(grid, '%s,%s')).toBe('0,5 11,5 22,5 0,27');
		expect(listed({ ...grid, group: 'hue', visuallyGroupSwatches: true }, '%s,%s')).toBe(
			'0,5 11,5 0,27 0,49'
		);
		expect(
			paletteSvg(theme, { ...grid, bgColor: 'coal', pageTemplate: '%1$s %2$s %6$s %4$s 1%%' })
		).toBe('62 77 #202020 #ffffff 1%');
	});

	test('keeps text as text', () => {
		const svg = paletteSvg(HOSTILE, { fontFamily: '"><script>', themeUrl: 'javascript:alert(1)' });
		expect(svg).not.toMatch(/<script|<b>|javascript/);
		expect(svg).toContain('&#60;/text&#62;');
	});

	test.each([
		[{ columns: 0 }, /"columns" must be a number of at least 1/],
		[{ hSpace: NaN }, /"h space" must be a number/],
		[{ textColor: 'nope' }, /"nope" is neither/],
		[{ swatchTemplate: '%12$s' }, /fields are 1 to 9/],
		[{ pageTemplate: '100%' }, /percent sign/]
	])('names the bad option in %j', (options, message) =>
		expect(() => paletteSvg(theme, options)).toThrow(message)
	);
});
