import { expect, test } from 'vitest';
import { addSpecs, changePlist, plistOf, withAttribute } from '../../../src/lib/theme/edits/faces';
import { edited, facesOf, fromText, textOf } from './studio-support';

const inBody = (spec: string) =>
	`(autothemer-deftheme a "A." ((t) (x "red")) () (custom-theme-set-faces 'a ${spec}))`;

test.each([
	[`'(b ((t (:weight bold))))`, ':slant', "'italic", `'(b ((t (:weight bold :slant italic))))`],
	[`'(b ((t :weight bold)))`, ':foreground', 'x', '`(b ((t :weight bold :foreground ,x)))'],
	[`'(b ((t :weight bold)))`, ':weight', undefined, `'(b ((t nil)))`],
	[`'(b ((t nil)))`, ':inherit', "'(c d)", `'(b ((t (:inherit (c d)))))`],
	[
		'`(b ((t (:box (:line-width (1 . -1) :color ,x) ; why\n :foreground ,(concat x)))))',
		':extend',
		't',
		'`(b ((t (:box (:line-width (1 . -1) :color ,x) ; why\n :foreground ,(concat x) :extend t))))'
	],
	[
		`'(b ((((type tty)) :extend t) (t :extend t)))`,
		':extend',
		'nil',
		`'(b ((((type tty)) :extend t) (t :extend nil)))`
	]
])('%s with %s %s', (spec, key, value, result) => {
	const source = fromText(inBody(spec));
	const edits = changePlist(source, source.theme.faces[0], facesOf(source).entry('b'), (plist) =>
		withAttribute(plist, key, value)
	);
	expect(textOf(edited(source, edits))).toBe(inBody(result));
});

test('a full spec reads as a simplified one', () => {
	const source = fromText(
		inBody('`(b ((t :foreground ,x :underline (:style wave :color ,(concat x)))))')
	);
	expect(plistOf(source, source.theme.faces[0], 0)).toBe(
		"(:foreground x :underline (:style 'wave :color ,(concat x)))"
	);
});

test.each([
	'`(b ((t ,@(list :extend t))))',
	'`(b ((t ,(list :extend t))))',
	'`(b ,(list (list t nil)))',
	"`(b (,@'((t nil))))",
	"(list 'b '((t nil)))"
])('%s is left to the source', (spec) => {
	const source = fromText(inBody(spec));
	expect(plistOf(source, source.theme.faces[0], 0)).toBeUndefined();
});

test('a plain theme takes a new face after its last', () => {
	const source = fromText(`(deftheme a)\n(custom-theme-set-faces 'a\n '(b ((t nil))))`);
	const next = edited(source, addSpecs(source, [{ face: 'c', plist: "(:weight 'bold)" }]));
	expect(textOf(next)).toContain("'(b ((t nil)))\n `(c ((t (:weight bold)))))");
});
