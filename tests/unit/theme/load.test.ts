import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { autothemerSource, standaloneSource, themeJson } from '../../../src/lib/theme/export';
import {
	auditTheme,
	findFaceDefinitions,
	findThemes,
	loadTheme
} from '../../../src/lib/theme/load';
import type { Span } from '../../../src/lib/theme/model';
import { lacks } from '../../support/disk';
import { fixture, fixtures, loadText, NAMES, settingsInEmacs, settingsOf } from './load-support';

const textAt = (span?: Span) => fixtures.get(span!.file)!.slice(span!.from, span!.to);
const faultsOf = (text: string) =>
	loadText(text).diagnostics.map(({ span, message }) => `${span.line}: ${message}`);

test.skipIf(lacks('emacs')).each(NAMES)('%s has the settings that Emacs gives it', (name) => {
	const { theme, diagnostics } = loadTheme(fixtures, `${name}-theme.el`);
	expect(diagnostics).toEqual([]);
	expect(settingsOf(theme!)).toEqual(settingsInEmacs(name, Object.fromEntries(fixtures)));
});

test('an empty cell evaluates the expression to its left again', () => {
	const { palette, duplicates } = JSON.parse(themeJson(fixture('odd')));
	expect(Object.fromEntries(palette)).toMatchObject({
		ink: ['"#efdfcf"', '"#ffffff"', '"#eeeeee"'],
		twin: ['"#ff8000"', '"#ff8000"', '"red"'],
		late: ['nil', '"green"', '"green"'],
		gone: ['"#00ff00"', 'nil', 'nil']
	});
	expect(duplicates).toEqual(['error', 'link']);
	expect(fixture('odd').palette[2].cells.map((cell) => cell.inherited)).toEqual([
		false,
		true,
		false
	]);
});

test('a face knows the rows that it names, also in the body', () => {
	const uses = fixture('odd').faces.map(({ name, uses }) => [name, uses]);
	expect(uses).toContainEqual(['error', ['ink']]);
	expect(uses).toContainEqual(['mode-line', ['twice']]);
});

test('a variant leads back to where each part is written, and names the files that it needs', () => {
	const { theme, files, faceDefinitions } = loadTheme(fixtures, 'tide-low-theme.el');
	const cells = theme!.palette
		.slice(0, 2)
		.map(({ cells: [{ span }] }) => [span!.file, textAt(span)]);
	expect(cells).toEqual([
		['tide-low-theme.el', '"#203040"'],
		['tide-data.el', '"#e0f0ff"']
	]);
	expect(textAt(theme!.faces[1].span)).toBe('(default (:background water :foreground foam))');
	expect(files).toEqual(['tide-low-theme.el', 'tide.el', 'tide-data.el']);
	expect(faceDefinitions.map(({ name }) => name)).toEqual(['tide-accent']);
});

test('themes and deffaces are found in a folder', () => {
	expect(findThemes(fixtures)).toEqual(NAMES.map((name) => `${name}-theme.el`));
	const [{ name, specs }] = findFaceDefinitions(fixtures);
	expect([name, specs[1].attributes[0].value]).toEqual(['tide-accent', 'cyan']);
});

test.each([
	['a BOM', (text: string) => `\ufeff${text}`],
	['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
	['trailing blanks', (text: string) => text.replaceAll('\n', ' \t\n')]
])('%s changes nothing', (_, change) => {
	const files = new Map([...fixtures].map(([path, text]) => [path, change(text)]));
	for (const name of NAMES)
		expect(autothemerSource(loadTheme(files, `${name}-theme.el`).theme!)).toBe(
			autothemerSource(fixture(name))
		);
});

test('a theme may be declared under use-package', () => {
	const text = `(use-package autothemer :ensure t :config (autothemer-deftheme a "" ((t) (x "red")) ((bold (:foreground x)))))`;
	expect(settingsOf(loadText(text).theme!).faces).toEqual({ bold: [['t', '(:foreground "red")']] });
});

describe('faults', () => {
	test('each is named with its line, and the rest loads', () => {
		const text = `(autothemer-deftheme a "A."
			((t) (early later)
			 (later "red") (broken (no-such-function 1)))
			((bold (:weight bold))
			 (link (:box (1 . -1)))
			 (default (:foreground later))))`;
		expect(faultsOf(text)).toEqual([
			'2: The variable later has no value.',
			'3: The function no-such-function is not defined here.',
			'4: The variable bold has no value.',
			'5: The pair (1 . -1) must be quoted in a face.'
		]);
		expect(loadText(text).theme!.faces.map(({ name }) => name)).toEqual(['default']);
	});

	test('a variant without its family says which file is missing', () => {
		expect(faultsOf(fixtures.get('tide-low-theme.el')!)[0]).toMatch(/^1: tide\.el is required/);
	});

	test('a file that is no theme says so', () => {
		expect(faultsOf('(setq a 1)')).toEqual([expect.stringMatching(/defines no theme/)]);
	});

	test('a mutated family gives a theme or a located error, and its exports load', () => {
		const insert = fc.constantFrom(
			'',
			...`()'"\`,.#?\\; `,
			',@',
			' nil ',
			' t ',
			' 1.5 ',
			' [a] ',
			' () ',
			' . '
		);
		const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), insert), { minLength: 1, maxLength: 3 });
		const paths = fc.constantFrom('odd-theme.el', 'plain-theme.el', 'tide.el', 'tide-low-theme.el');
		const property = fc.property(paths, edits, (file, edits) => {
			let text = fixtures.get(file)!;
			for (const [seed, cut, insert] of edits) {
				const at = seed % text.length;
				text = text.slice(0, at) + insert + text.slice(at + cut);
			}
			const files = new Map(fixtures).set(file, text);
			const loaded = loadTheme(files, file === 'tide.el' ? 'tide-low-theme.el' : file);
			for (const { span } of [...loaded.diagnostics, ...auditTheme(files, loaded)])
				expect(files.get(span.file)!.slice(0, span.from).split('\n')).toHaveLength(span.line);
			if (!loaded.theme) return void expect(loaded.diagnostics).not.toEqual([]);
			// A value such as a buffer has no source, and the export says so.
			if (themeJson(loaded.theme).includes('#<')) return;
			for (const write of [autothemerSource, standaloneSource])
				expect(settingsOf(loadText(write(loaded.theme)).theme!)).toEqual(settingsOf(loaded.theme));
		});
		fc.assert(property, { seed: 9, numRuns: Number(process.env.FRINGE_RUNS ?? 1000) });
	});
});
