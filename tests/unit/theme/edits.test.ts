import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDisplay, removeDisplay } from '../../../src/lib/theme/edits/columns';
import { addSpecs, changePlist, withAttribute } from '../../../src/lib/theme/edits/faces';
import { History } from '../../../src/lib/theme/edits/history';
import { colourInput } from '../../../src/lib/theme/edits/input';
import { withPart } from '../../../src/lib/theme/edits/plist';
import { removeRow, renameRow } from '../../../src/lib/theme/edits/rename';
import {
	addRow,
	fillColumn,
	moveRow,
	setCell,
	sortRows,
	SORTS
} from '../../../src/lib/theme/edits/rows';
import { applyEdits, remove, type Source } from '../../../src/lib/theme/edits/text';
import { STARTERS } from '../../../src/lib/theme/starters';
import { edited, fromText, load, reef, textOf, themeOf } from './studio-support';

const THREE = '((min-colors 1000)) ((min-colors 256)) t';
const values = ({ theme }: Source) =>
	Object.fromEntries(
		theme.palette.map(({ name, cells }) => [name, cells.map(({ value }) => value)])
	);
const changedLines = (a: string, b: string) =>
	b.split('\n').filter((line, i) => line !== a.split('\n')[i]);

describe('cells', () => {
	const source = themeOf('(a   "#111111") ; keep me\n  (b a "red"  "blue")', '', THREE);
	const [a, b] = source.theme.palette;

	test('a change touches only its own text', () => {
		const next = edited(source, setCell(source, a, 0, '"#222222"'));
		expect(changedLines(textOf(source), textOf(next))).toEqual(['  (a   "#222222") ; keep me']);
	});

	test('missing cells before a new one are written as nil', () => {
		expect(textOf(edited(source, setCell(source, a, 2, '"red"')))).toContain(
			'(a   "#111111" nil "red")'
		);
	});

	test('a cleared cell inherits', () => {
		expect(textOf(edited(source, setCell(source, b, 1)))).toContain('(b a nil  "blue")');
		expect(textOf(edited(source, setCell(source, b, 2)))).toContain('(b a "red")');
		expect(() => setCell(source, b, 0)).toThrow('first column');
	});

	test.each([
		['#ABC', '"#ABC"'],
		['aabbcc', '"#aabbcc"'],
		[' dark slate gray ', '"dark slate gray"'],
		['oklch(0.628 0.2577 29.23)', '"#ff0000"'],
		['a', 'a'],
		['1.2', '1.2'],
		['(color-darken-name a 5) ; why', '(color-darken-name a 5)']
	])('%s is entered as %s', (input, lisp) => expect(colourInput(source.theme, input)).toBe(lisp));

	test.each(['#12345', 'nocolour', '(a', '"a" "b"', '"a"))) (shell-command "x")'])(
		'%s is refused',
		(input) => {
			expect(() => colourInput(source.theme, input)).toThrow();
		}
	);

	test('a column fills with the nearest terminal colours, and references stay', () => {
		const start = themeOf('(a "#fe8019") (b a) (size 1.2) (c "white" "x")', '', THREE);
		const filled = edited(start, fillColumn(start, 1, 256, 'rgb'));
		const both = edited(filled, fillColumn(filled, 2, 16, 'rgb'));
		expect(textOf(both)).toContain(
			'(a "#fe8019" "#ff8700" "yellow") (b a) (size 1.2) (c "white" "#ffffff" "brightwhite")'
		);
	});
});

describe('rows', () => {
	const source = themeOf(
		'(sky   "blue") ; above\n  (ember "red")\n  (link  sky)',
		'(link (:foreground link))'
	);

	test('a new row lines up, below the comment of the one above', () => {
		const next = edited(source, addRow(source, 'sea', '"cyan"', source.theme.palette[0]));
		expect(textOf(next)).toContain('(sky   "blue") ; above\n  (sea   "cyan")\n  (ember');
	});

	test('a row moves with its comment, but never above one that it names', () => {
		const moved = edited(source, moveRow(source, 0, 1));
		expect(textOf(moved)).toContain('(ember "red")\n  (sky   "blue") ; above\n');
		expect(() => moveRow(moved, 2, -1)).toThrow('link depends on sky');
	});

	test.each(SORTS)('sorting by %s changes no value', (by) => {
		const starter = fromText(STARTERS[0].source);
		const sorted = edited(starter, sortRows(starter, by));
		expect(values(sorted)).toEqual(values(starter));
		expect(Object.keys(values(sorted))).not.toEqual(Object.keys(values(starter)));
	});

	test('only a row that nothing uses is removed', () => {
		const { files, path } = source;
		expect(textOf(edited(source, removeRow(files, path, 1)))).toContain('; above\n  (link');
		expect(() => removeRow(files, path, 0)).toThrow('sky is still used at a-theme.el:5');
	});

	test('a closing parenthesis never moves into a comment', () => {
		const last = themeOf('(a "red") ; note\n  (b "blue")', '');
		expect(values(edited(last, [remove(last.files, last.theme.palette[1].span!)]))).toEqual({
			a: ['red']
		});
	});

	test('a rename reaches all of a family, and no face of that name', () => {
		const { files } = applyEdits(reef, renameRow(reef, 'reef-day-theme.el', 'warning', 'coral'));
		expect(files.get('reef.el')).toContain(`(warning (:foreground coral :weight 'bold))`);
		expect(files.get('reef.el')).toContain(`(:inherit 'warning :underline (:color coral`);
		expect(files.get('reef-night-theme.el')).toContain('[,ink ,coral]');
		expect(files.get('reef-night-theme.el')).toContain('(,ink . ,coral)');
		expect(values(load(files, 'reef-night-theme.el')).coral).toEqual(['#ffa060', 'red']);
	});

	test.each(['ink', 'two words', ':key', 'nil', '12', 'a)'])(
		'a rename to %s is refused',
		(name) => {
			expect(() => renameRow(reef, 'reef-day-theme.el', 'warning', name)).toThrow(name);
		}
	);
});

describe('columns', () => {
	const source = themeOf(
		'(a "1" "2" "3") (b "1" "2") (c "1" nil "3") (d "1" "2" nil) (e "1")',
		'',
		THREE
	);

	test.each([0, 1, 2])('the other columns keep their values when column %i goes', (column) => {
		const rest = Object.entries(values(source)).map(([name, cells]) => [
			name,
			cells.toSpliced(column, 1)
		]);
		expect(values(edited(source, removeDisplay(source, column)))).toEqual(Object.fromEntries(rest));
	});

	test('a new column goes before one that would hide it', () => {
		const next = edited(source, addDisplay(source, '((min-colors 16))'));
		expect(values(next).a).toEqual(['1', '2', '2', '3']);
		expect(next.theme.displays[3].value).toBe(true);
	});
});

describe('faces', () => {
	test.each([
		['(:foreground a  ; why\n :bold t)', ':foreground', 'b', '(:foreground b  ; why\n :bold t)'],
		['(:foreground a :bold t)', ':weight', "'light", "(:foreground a :weight 'light)"],
		['(:box t :foreground a :box nil)', ':box', undefined, '(:foreground a)'],
		['()', ':extend', 't', '(:extend t)'],
		[`'(:slant italic)`, ':foreground', 'a', `(:slant 'italic :foreground a)`]
	])('%s with %s %s', (plist, name, value, result) =>
		expect(withAttribute(plist, name, value)).toBe(result)
	);

	test.each([
		['t', ':style', "'wave", "(:style 'wave)"],
		['red', ':style', "'wave", "(:color red :style 'wave)"],
		['2', ':color', 'red', '(:line-width 2 :color red)'],
		[`'(:line-width (1 . -1))`, ':color', 'red', `(:line-width '(1 . -1) :color red)`],
		['(:color red)', ':color', undefined, 't']
	])('the line %s with %s %s', (value, key, part, result) =>
		expect(withPart(value, key, part)).toBe(result)
	);

	test("a family's spec changes in the file of its macro", () => {
		const source = load(reef, 'reef-day-theme.el');
		const face = source.theme.faces[0];
		const { files } = edited(
			source,
			changePlist(source, face, 0, (plist) => withAttribute(plist, ':height', '110'))
		);
		expect(changedLines(reef.get('reef.el')!, files.get('reef.el')!)).toEqual([
			'    ((default (:foreground ink :background water :height 110)) ; the ground'
		]);
	});

	test('specs can be added to an empty list', () => {
		const source = themeOf('(a "red")', '');
		const next = edited(source, addSpecs(source, [{ face: 'odd name', plist: '(:foreground a)' }]));
		expect(next.theme.faces.map(({ name }) => name)).toEqual(['odd name']);
	});
});

test('undo leads back through any edits to several files, and redo forward again', () => {
	const change = fc.record({
		file: fc.constantFrom('a', 'b'),
		at: fc.nat(20),
		cut: fc.nat(4),
		insert: fc.string(),
		gesture: fc.option(fc.nat(1), { nil: undefined })
	});
	const property = fc.property(fc.array(change), (changes) => {
		const first = new Map([
			['a', 'first file'],
			['b', '']
		]);
		const history = new History(first);
		for (const { file, at, cut, insert, gesture } of changes) {
			const { length } = history.files.get(file)!;
			history.apply(
				[{ file, from: Math.min(at, length), to: Math.min(at + cut, length), insert }],
				gesture
			);
		}
		const last = history.files;
		while (history.canUndo) history.undo();
		expect(history.files).toEqual(first);
		while (history.canRedo) history.redo();
		expect(history.files).toEqual(last);
	});
	fc.assert(property, { seed: 7 });
});
