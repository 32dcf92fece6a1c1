import { expect, test } from 'vitest';
import { loadCatalogue, packagesOf } from '../../../src/lib/theme/catalogue';
import { addSpecs } from '../../../src/lib/theme/edits/faces';
import { standaloneSource } from '../../../src/lib/theme/export';
import { Faces } from '../../../src/lib/theme/faces/resolve';
import { findFaceDefinitions } from '../../../src/lib/theme/load';
import { STARTERS } from '../../../src/lib/theme/starters';
import { makeTemplates, namePattern, unthemed } from '../../../src/lib/theme/templates';
import { lacks } from '../../support/disk';
import { emacsJson } from '../../support/emacs';
import { catalogue, edited, facesOf, fromText, themeOf } from './studio-support';

async function templateFor(spec: string, rows: string, metric?: 'ciede2000') {
	const definitions = findFaceDefinitions(new Map([['p.el', `(defface p '${spec} "A face.")`]]));
	const opened = await loadCatalogue(packagesOf(definitions));
	const faces = new Faces(themeOf(rows, '').theme, opened, {
		depth: 'full',
		background: 'dark'
	});
	return makeTemplates(faces, ['p'], metric)[0].plist;
}

test.each(['light', 'dark'] as const)(
	'every %s template loads, with the attributes that it showed',
	(background) => {
		const source = fromText(STARTERS[0].source);
		const faces = facesOf(source, { background });
		const templates = makeTemplates(
			faces,
			unthemed(faces).map(({ name }) => name)
		);
		const filled = facesOf(edited(source, addSpecs(source, templates)), { background });
		expect(templates.length).toBeGreaterThan(1400);
		expect(unthemed(filled)).toEqual([]);
		for (const { face, attributes } of templates)
			expect(filled.own(face), face).toEqual(attributes);
	}
);

test('only colours become names; symbols, pairs and lists are quoted', async () => {
	const spec = `((t :family "Tan" :foreground "Tan" :bold t :inherit (a b) :underline "snow"
		:box (:line-width (1 . -1) :color "#010101" :style released-button) :background nil))`;
	expect(await templateFor(spec, '(size 1.2) (paper "white") (ink "#000") (sand "#d0b090")')).toBe(
		`(:family "Tan" :foreground sand :weight 'bold :inherit '(a b) :underline paper ` +
			`:box (:line-width '(1 . -1) :color ink :style 'released-button))`
	);
});

test('the default for the frame is taken, and a tie goes to the first row', async () => {
	const spec = '((((background light)) :foreground "black") (t :foreground "#808080"))';
	expect(await templateFor(spec, '(k "black") (up "#909090") (down "#707070")')).toBe(
		'(:foreground up)'
	);
});

test('distance is Euclidean RGB unless CIEDE2000 is asked for', async () => {
	const [spec, rows] = ['((t :foreground "#808080"))', '(pale "#989898") (tinted "#80a080")'];
	expect(await templateFor(spec, rows)).toBe('(:foreground tinted)');
	expect(await templateFor(spec, rows, 'ciede2000')).toBe('(:foreground pale)');
});

test.each(['^(org|diff)-', '\\`\\(org\\|diff\\)-', 'level-[[:digit:]]\\|^diff'])(
	'%s picks faces',
	(pattern) => {
		const names = ['org-level-1', 'diff-added', 'magit-diff-added'];
		expect(names.filter((name) => namePattern(pattern).test(name))).toEqual(names.slice(0, 2));
	}
);

test.skipIf(lacks('emacs'))('Emacs enables a starter with all its templates', () => {
	const source = fromText(STARTERS[0].source);
	const faces = facesOf(source);
	const templates = makeTemplates(
		faces,
		unthemed(faces).map(({ name }) => name)
	);
	const { theme } = edited(source, addSpecs(source, templates));
	const enabled = emacsJson(
		`(require 'tex-mode) (load-file "a.el")
		(advice-add 'display-color-cells :override (lambda (&rest _) (ash 1 24)))
		(advice-add 'frame-set-background-mode :override #'ignore)
		(set-frame-parameter nil 'display-type 'color)
		(dolist (setting (get 'slack-water 'theme-settings)) (make-empty-face (cadr setting)))
		(enable-theme 'slack-water)
		(princ (json-encode (list (length (get 'slack-water 'theme-settings)) (face-attribute 'hi-pink :foreground))))`,
		{ 'a.el': standaloneSource(theme) }
	);
	expect(theme.faces.length).toBeGreaterThanOrEqual(catalogue.faces.size);
	expect(enabled).toEqual([theme.faces.length, '#13202b']);
});
