import { readFileSync } from 'node:fs';
import { editAt, fillReplace, save, typeAt } from '../support/editing';
import { expect, expectAccessible, expectStatus, test } from '../support/test';
import { button, contents, expectInSight, goTo, numbered, occur, view } from '../support/view';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test('edits in many places are seen by search and line numbers, and saved', async ({
	page,
	dir
}) => {
	const before = numbered(400_000);
	const path = await view(page, dir, before);
	await typeAt(page, '399999', 'late needle ');
	await typeAt(page, '200000:6', 'middle ');
	await typeAt(page, '2', 'early needle\n');
	await expectAccessible(page);
	await occur(page, 'needle');
	await expectStatus(page, '4,002 matching lines');
	await goTo(page, '400000');
	await expectInSight(page, 'late needle line 399999.');
	await expect(page.getByText('Line 400,000 of 400,001')).toBeVisible();
	expect(readFileSync(path, 'utf8') === before).toBe(true);

	await save(page);
	const after = before
		.replace('line 399999.', 'late needle $&')
		.replace('line 200000 ', 'line middle 200000 ')
		.replace('line 2.', 'early needle\n$&');
	expect(readFileSync(path, 'utf8') === after).toBe(true);
	await expect(page.getByTitle('Not saved')).toBeHidden();
});

test('undo and redo go by key, also back past a save', async ({ page, dir }) => {
	const path = await view(page, dir, 'one\ntwo\n');
	await typeAt(page, '1', 'A');
	await typeAt(page, '2', 'B');
	await page.keyboard.press('Control+s');
	await expectStatus(page, 'Saved');
	expect(readFileSync(path, 'utf8')).toBe('Aone\nBtwo\n');
	for (const key of ['z', 'z', 'Shift+Z', 's']) await page.keyboard.press(`Control+${key}`);
	await expect.poll(() => readFileSync(path, 'utf8')).toBe('Aone\ntwo\n');
});

test('keys that come before the view has caught up are not lost', async ({ page, dir }) => {
	const path = await view(page, dir, numbered(100_000));
	const long = 'x'.repeat(20_000);
	await editAt(page, '1');
	await page.keyboard.press('Control+End');
	await page.keyboard.type('end\n');
	await page.keyboard.insertText(long);
	await page.keyboard.type('ab');
	await page.keyboard.press('Backspace');
	await page.keyboard.press('Tab');
	await page.keyboard.press('Control+s');
	await page.keyboard.type('typed during the save');
	await expectStatus(page, 'Saved');
	await save(page);
	const added = readFileSync(path, 'utf8').slice(numbered(100_000).length);
	expect(added.replace(long, '…')).toBe('end\n…a\ttyped during the save');
});

test('Escape ends editing, and a selection larger than the view is replaced whole', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, numbered(100_000));
	await editAt(page, '3');
	await page.keyboard.press('Control+Shift+End');
	await expectInSight(page, 'line 100000');
	await page.keyboard.type('rest');
	await page.keyboard.press('Escape');
	await expect(button(page, 'Edit')).toHaveAttribute('aria-pressed', 'false');
	await save(page);
	expect(readFileSync(path, 'utf8')).toBe('line 1.\nline 2.\nrest');
});

test('cut and paste move the text itself, not its pictures', async ({ page, dir }) => {
	const path = await view(page, dir, 'a\x1b[0m\r\nb\r\nc\r\n');
	await editAt(page, '1');
	await page.keyboard.press('Shift+ArrowDown');
	await page.keyboard.press('Control+x');
	await expect(contents(page)).not.toContainText('[0m');
	await page.keyboard.press('Control+End');
	await page.keyboard.press('Control+v');
	await expect(contents(page)).toContainText('[0m');
	await save(page);
	expect(readFileSync(path, 'utf8')).toBe('b\r\nc\r\na\x1b[0m\r\n');
});

const KEPT = {
	'a BOM, mixed line ends and invalid bytes': [
		latin1('\xef\xbb\xbfa\r\nb \xff\xc3 b\r\nc\nd\r\n\xe2\x82'),
		latin1('\xef\xbb\xbfa\r\n\xc3\xa9\r\nb \xff\xc3 b\r\nc\nd\r\n\xe2\x82')
	],
	'UTF-16 with a lone surrogate': [utf16('a\r\nb\ud800\r\n'), utf16('a\r\né\r\nb\ud800\r\n')],
	'Windows-1252': [
		latin1('caf\xe9 cr\xe8me\n\x80 5\n'),
		latin1('caf\xe9 cr\xe8me\n\xe9\n\x80 5\n')
	],
	'CR line ends': [Buffer.from('a\rb\r'), Buffer.from('a\ré\rb\r')]
};

for (const [name, [before, after]] of Object.entries(KEPT)) {
	test(`a file with ${name} keeps all other bytes`, async ({ page, dir }) => {
		const path = await view(page, dir, before);
		await typeAt(page, '2', 'é\n');
		await save(page);
		expect(readFileSync(path)).toEqual(after);
	});
}

test('a character that the encoding lacks is refused by name', async ({ page, dir }) => {
	const path = await view(page, dir, latin1('caf\xe9 cr\xe8me\n'));
	await editAt(page, '1');
	await page.keyboard.type('Ж');
	const refusal = 'Windows-1252 cannot hold the character "Ж" (U+0416).';
	await expect(page.getByRole('alert')).toHaveText(refusal);
	await expect(contents(page)).not.toContainText('Ж');
	await page.keyboard.type('€');
	await fillReplace(page, 'caf', '東');
	await button(page, 'Replace all').click();
	await expect(page.getByRole('alert')).toContainText('"東" (U+6771)');
	await save(page);
	expect(readFileSync(path)).toEqual(latin1('\x80caf\xe9 cr\xe8me\n'));
});

test('Replace all takes groups, stacks with edits, and is one undo step', async ({ page, dir }) => {
	const before = numbered(300_000);
	const path = await view(page, dir, before);
	await fillReplace(page, String.raw`^line (\d+)( needle)?`, '$1:$2', true);
	await button(page, 'Replace all').click();
	await expectStatus(page, '300,000 replaced');
	await typeAt(page, '250000', 'needle ');
	await fillReplace(page, 'needle', '$1 $&');
	await button(page, 'Replace all').click();
	await expectStatus(page, '3,001 replaced');
	await expectInSight(page, '$1 $& 250000: $1 $&.');
	await fillReplace(page, '.', '!');
	await button(page, 'Replace all').click();
	await expectStatus(page, '300,000 replaced');
	await button(page, 'Undo').click();
	await expectInSight(page, '$1 $& 250000: $1 $&.');
	await save(page);
	const after = before
		.replace(/^line (\d+)( needle)?/gm, '$1:$2')
		.replace('250000:', 'needle $&')
		.replaceAll('needle', () => '$1 $&');
	expect(readFileSync(path, 'utf8') === after).toBe(true);
});

test('Replace goes match by match, and Search forward skips one', async ({ page, dir }) => {
	const filler = numbered(100_000);
	const path = await view(page, dir, `k=1 k=2\n${filler}k=3\n`);
	await fillReplace(page, String.raw`k=(\d)`, '<$1>', true);
	await button(page, 'Replace').click();
	await expectStatus(page, 'Match at line 1');
	await button(page, 'Replace').click();
	await expectStatus(page, 'Replaced. Match at line 1');
	await button(page, 'Search forward').click();
	await expectInSight(page, 'k=3');
	await button(page, 'Replace').click();
	await expectStatus(page, /^Replaced. No match below/);
	await save(page);
	expect(readFileSync(path, 'utf8').replace(filler, '')).toBe('<1> k=2\n<3>\n');
});

test('Replace moves on after an empty match', async ({ page, dir }) => {
	const path = await view(page, dir, 'a\nb\nc\n');
	await fillReplace(page, '$', ';', true);
	for (const status of [
		'Match at line 1',
		'Replaced. Match at line 2',
		'Replaced. Match at line 3'
	]) {
		await button(page, 'Replace').click();
		await expectStatus(page, status);
	}
	await save(page);
	expect(readFileSync(path, 'utf8')).toBe('a;\nb;\nc\n');
});
