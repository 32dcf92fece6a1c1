import { expect, test } from 'vitest';
import { checkSiblings } from '../../../src/lib/theme/checks';
import { changePlist, withAttribute } from '../../../src/lib/theme/edits/faces';
import { copyTheme, privateRows, siblingsOf } from '../../../src/lib/theme/edits/family';
import { addRow } from '../../../src/lib/theme/edits/rows';
import { STARTERS } from '../../../src/lib/theme/starters';
import { makeTemplates } from '../../../src/lib/theme/templates';
import { edited, facesOf, load, reef } from './studio-support';

const day = load(reef, 'reef-day-theme.el');
const wider = edited(day, addRow(day, 'rose', '"pink"'));

test("a template for a family's file names no row that a sibling lacks", () => {
	const plist = (barred?: string[]) =>
		makeTemplates(facesOf(wider), ['hi-pink'], 'rgb', barred)[0].plist;
	expect(plist()).toContain('rose');
	expect(plist(privateRows(wider))).toBe('(:background water :foreground ink)');
});

test('an edit that breaks a sibling is found', () => {
	const { files, path } = edited(
		wider,
		changePlist(wider, wider.theme.faces[0], 0, (plist) =>
			withAttribute(plist, ':foreground', 'rose')
		)
	);
	const [finding] = checkSiblings(siblingsOf(files, path, ['reef.el']), ['reef.el']);
	expect(finding.message).toMatch(/^In reef-night-theme.el.* rose/);
});

test('a copy has the new name wherever the old one named the theme', () => {
	const [{ path, source }] = STARTERS;
	expect(copyTheme(new Map([[path, source]]), path, 'mine')).toEqual([
		'mine-theme.el',
		source.replaceAll('slack-water', 'mine')
	]);
	expect(copyTheme(reef, day.path, 'reef-dusk')[1]).toBe(
		reef.get(day.path)!.replaceAll('reef-day', 'reef-dusk')
	);
});

test("a copy keeps the prefix that a family's macro gives", () => {
	const files = new Map([
		[
			'sea.el',
			'(defmacro sea (name) `(deftheme ,(intern (format "sea-%s" name)))) (provide \'sea)'
		],
		['sea-calm-theme.el', "(require 'sea) (sea calm)"]
	]);
	expect(copyTheme(files, 'sea-calm-theme.el', 'sea-wild')[1]).toBe("(require 'sea) (sea wild)");
	expect(() => copyTheme(files, 'sea-calm-theme.el', 'wild')).toThrow('begin with sea-');
});

test.each(['reef-night', '../up', 'two words', '12', 'nil'])(
	'a copy cannot be named %s',
	(name) => {
		expect(() => copyTheme(reef, day.path, name)).toThrow(name);
	}
);
