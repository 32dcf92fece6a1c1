import { closeSync, ftruncateSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/lib/files';
import {
	command,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	test,
	visit,
	withoutHandles,
	writeTree
} from '../support/test';
import {
	box,
	button,
	contents,
	expectInSight,
	goTo,
	hits,
	numbered,
	occur,
	view
} from '../support/view';

/** The first row in sight, and the number beside it. */
const topRow = (page) =>
	contents(page).evaluate((region) => {
		const { left, top } = region.getBoundingClientRect();
		return [left + 30, left + 400].map(
			(x) =>
				document.elementFromPoint(x, top + 9)!.closest('.cm-gutterElement, .cm-line')?.textContent
		);
	});

test('goes to lines, percentages, offsets and batches', async ({ page, dir }) => {
	const text = numbered(300_000);
	await visit(page, 'view/');
	await expectAccessible(page);
	await view(page, dir, text);
	await expectInSight(page, 'line 1.');
	await command(page, 'Halve the batch size');
	await expectStatus(page, 'Batches of 512 KiB');
	const lineAt = (offset: number) =>
		text.slice(text.lastIndexOf('\n', offset) + 1, text.indexOf('\n', offset));
	for (const [place, row] of [
		['123,456', 'line 123456.'],
		['-2', 'line 299999.'],
		['50%', lineAt(text.length >> 1)],
		['@1000000', lineAt(1_000_000)],
		['#3', lineAt(2 ** 20)],
		['#+2', lineAt(2 ** 21)],
		['start', 'line 1.'],
		['end', 'line 300000 needle.']
	]) {
		await goTo(page, place);
		await expectInSight(page, row);
	}
	await goTo(page, '300001');
	await expect(page.getByRole('alert')).toHaveText(
		'There is no line 300,001: a.log has 300,000 lines.'
	);
	await expectAccessible(page);
});

test('scrolls on through batches without a jump, with the right numbers', async ({ page, dir }) => {
	await view(page, dir, numbered(100_000));
	await goTo(page, '50%');
	await expect.poll(async () => (await topRow(page))[0]).toMatch(/^5\d{4}$/);
	let line = Number((await topRow(page))[0]);
	const height = await contents(page).evaluate(
		(region) => region.querySelector('.cm-line')!.getBoundingClientRect().height
	);
	await contents(page).hover();
	for (const rows of [...Array(8).fill(80), ...Array(12).fill(-80)]) {
		await page.mouse.wheel(0, rows * height);
		line += rows;
		await expect
			.poll(() => topRow(page))
			.toEqual([String(line), expect.stringMatching(`^line ${line}\\b`)]);
	}
});

test('the scroll bar reaches both ends and the middle of a terabyte', async ({ page, dir }) => {
	const path = join(dir, 'huge.log');
	const file = openSync(path, 'w');
	ftruncateSync(file, 2 ** 40);
	writeSync(file, 'the start\n', 0);
	writeSync(file, '\nthe middle\n', 2 ** 39);
	writeSync(file, '\nthe end\n', 2 ** 40 - 9);
	closeSync(file);
	await visit(page, 'view/');
	await drop(page, path);
	await expectInSight(page, 'the start');
	const bar = (await page.getByRole('scrollbar').boundingBox())!;
	await page.mouse.move(bar.x + 7, bar.y + 10);
	await page.mouse.down();
	await page.mouse.move(bar.x + 7, bar.y + bar.height + 10, { steps: 5 });
	await page.mouse.up();
	await expectInSight(page, 'the end');
	await goTo(page, '512 GiB');
	await expectInSight(page, 'the middle');
	await occur(page, 'the');
	await expect(hits(page)).toHaveText(/the start/);
	await button(page, 'Cancel').click();
	await expectStatus(page, 'Cancelled, with 1 matching line so far');
});

test('copies a selection that is longer than what is on screen', async ({ page, context, dir }) => {
	await context.grantPermissions(['clipboard-read', 'clipboard-write']);
	const text = numbered(20_000).replaceAll('\n', '\0\n').replace('\0', '');
	await view(page, dir, text);
	await goTo(page, '3');
	await expectStatus(page, 'Line 3');
	await page.keyboard.press('Control+Shift+End');
	await expectInSight(page, 'line 20000 needle.');
	await page.keyboard.press('Control+c');
	await expect
		.poll(() => page.evaluate(() => navigator.clipboard.readText()))
		.toBe(text.slice(text.indexOf('line 3.')));
});

for (const [encoding, words, eol] of [
	['utf-16le', 'Grüße 🌋', '\r\n'],
	['utf-16be', 'Grüße 🌋', '\n'],
	['shift_jis', 'これは日本語の表示です', '\r'],
	['windows-1251', 'Это строка на русском языке', '\r\n']
] as const) {
	test(`detects ${encoding}, and a jump garbles nothing`, async ({ page, dir }) => {
		await view(page, dir, encode(numbered(30_000).replaceAll('.\n', ` ${words}${eol}`), encoding));
		await expect(page.getByLabel('Encoding')).toHaveValue(encoding);
		await goTo(page, '@500001');
		await expectStatus(page, 'Byte 500,001');
		await expect(contents(page)).not.toContainText(/[\ufffd␍␀]/);
		await goTo(page, '29999');
		await expectInSight(page, `line 29999 ${words}`);
		await occur(page, `needle ${words.toLowerCase()}`);
		await expectStatus(page, '300 matching lines');
	});
}

test('the encoding can be changed', async ({ page, dir }) => {
	await view(page, dir, Uint8Array.from([0x61, 0xe9, 0x0a]));
	await expectInSight(page, 'aé');
	await page.getByLabel('Encoding').selectOption('Windows-1251');
	await expectInSight(page, 'aй');
});

test('empty, binary and one-line files open', async ({ page, dir }) => {
	await view(page, dir, '', 'empty');
	await expect(contents(page)).toContainText('This file is empty.');
	await occur(page, 'x');
	await expectStatus(page, '0 matching lines');
	await view(page, dir, Uint8Array.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 0xff, 1]), 'binary');
	await expectInSight(page, '␡ELF␀␀\ufffd␁');
	await expect(button(page, 'Binary: show as hex')).toBeVisible();
	await view(page, dir, `${'é'.repeat(8_000_000)}needle${'é'.repeat(500)}`, 'line');
	await occur(page, 'needle');
	await expectStatus(page, '1 matching line');
	await hits(page).click();
	await expect(contents(page).locator('.paint-match').first()).toBeInViewport();
	await button(page, 'empty').click();
	await expect(contents(page)).toContainText('This file is empty.');
});

test('a file that is deleted while open says so', async ({ page, dir }) => {
	const path = await view(page, dir, numbered(400_000));
	await expectInSight(page, 'line 1.');
	rmSync(path);
	await occur(page, 'needle');
	await expect(page.getByRole('alert').first()).toContainText(/a\.log.*moved or deleted/);
});

test('settings, highlight rules and marks come back after a reload', async ({ page, dir }) => {
	const path = await view(page, dir, `${numbered(500)}ERROR at last\n`);
	await goTo(page, '250');
	await expectStatus(page, 'Line 250');
	await page.keyboard.press('m');
	await page.keyboard.press('w');
	await page.keyboard.press('b');
	await box(page, 'Batch size').fill('1');
	await button(page, 'Apply').click();
	await expect(page.getByRole('alert')).toContainText('must be from 4 KiB');
	await box(page, 'Batch size').fill('4k');
	await button(page, 'Apply').click();
	await box(page, 'Pattern').fill('needle');
	await button(page, 'Highlights…').click();
	await button(page, 'Add rule').click();
	await expectAccessible(page);
	await page.keyboard.press('Escape');
	await box(page, 'Pattern').fill('');
	await page.reload();
	await drop(page, path);
	await expect(button(page, 'Wrap')).toHaveAttribute('aria-pressed', 'true');
	await expect(button(page, 'Batch 1 of 2 × 4 KiB')).toBeVisible();
	await expect(button(page, '1 mark')).toBeVisible();
	await page.keyboard.press('.');
	await expectInSight(page, 'line 250.');
	await page.keyboard.press(']');
	await expect(contents(page).locator('.paint-red')).toHaveText('ERROR');
	await expect(contents(page).locator('.paint-blue').last()).toHaveText('needle');
});

test('asks before batches where the settings say so, and can load a file whole', async ({
	page,
	dir
}) => {
	await view(page, dir, 'small\n');
	await command(page, 'Batch size and tuning');
	await page.getByLabel('Use batches').selectOption('ask');
	await box(page, 'Large from').fill('1k');
	await box(page, 'Always load whole').fill('*.JSON');
	await button(page, 'Apply').click();
	await view(page, dir, numbered(1000), 'b.json');
	await expect(button(page, 'Loaded whole')).toBeVisible();
	await drop(page, join(writeTree(dir, { 'c.log': numbered(1000) }), 'c.log'));
	await button(page, 'Load it whole').click();
	await expect(button(page, 'c.log')).toHaveAttribute('aria-current', 'true');
	await expect(button(page, 'Loaded whole')).toBeVisible();
});

test('a dropped folder offers its files, also without handles', async ({ page, dir }) => {
	await withoutHandles(page);
	await visit(page, 'view/');
	await drop(page, writeTree(join(dir, 'logs'), { 'a.log': 'first', 'old/b.log': numbered(200) }));
	await box(page, 'File name').fill('old b');
	await expect(page.getByRole('option')).toHaveText(['old/b.log']);
	await page.keyboard.press('Enter');
	await occur(page, 'needle');
	await expectStatus(page, '2 matching lines');
});

test('the example is a large log with something to find', async ({ page }) => {
	await visit(page, 'view/');
	await button(page, 'Try an example').click();
	await expectStatus(page, /million lines\. Try/);
	await button(page, 'Occur').click();
	await expectStatus(page, /^\d\d matching lines$/);
	await expect(page.getByText('of 1,000,000')).toBeVisible();
});
