import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	test,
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

test('searches forward and backward, and goes round when asked again', async ({ page, dir }) => {
	await view(page, dir, `ÉTÉ\n${numbered(200_000)}été\n`);
	await box(page, 'Pattern').fill('été');
	for (const [key, status] of [
		['Enter', /^Match at line 1$/],
		['Enter', /^Match at/],
		['Enter', /^No match below/],
		['Enter', /^Wrapped: match at line 1$/],
		['Shift+Enter', /^No match/],
		['Shift+Enter', /^Wrapped/]
	] as const) {
		await box(page, 'Pattern').press(key);
		await expectStatus(page, status);
	}
	await expectInSight(page, 'line 200000 needle.');
});

test('Occur saves what grep prints, and the results load again', async ({ page, dir }) => {
	const path = await view(page, dir, numbered(100_000));
	await occur(page, '[1-3]0{3} needle', true);
	await expectStatus(page, '30 matching lines');
	const saved = await downloaded(page, 'Save results');
	expect(String(saved)).toBe(String(execFileSync('grep', ['-nE', '[1-3]0{3} needle', path])));
	await expectAccessible(page);
	await button(page, 'Close results').click();
	await drop(page, join(writeTree(dir, { 'a.log.occur.txt': saved }), 'a.log.occur.txt'));
	await hits(page).nth(3).click();
	await expectInSight(page, 'line 11000 needle.');
});

test('results saved by the first format open, and say when a line has changed', async ({
	page,
	dir
}) => {
	await view(page, dir, numbered(250));
	await drop(page, join(import.meta.dirname, '../formats/view/v1.occur.txt'));
	await expectStatus(page, '3 matching lines');
	await hits(page).nth(1).click();
	await expectStatus(page, 'Line 200 is not as it was saved');
	await hits(page).nth(2).click();
	await expect(page.getByRole('alert')).toHaveText('a.log has no line 300.');
});

test('millions of hits stay usable, and one opens in a second view', async ({ page, dir }) => {
	await view(page, dir, `${'x\n'.repeat(2_999_999)}last x\n`);
	await occur(page, 'x');
	await expectStatus(page, '3,000,000 matching lines');
	await hits(page).first().click();
	await page.keyboard.press('End');
	await expect(hits(page).last()).toHaveText('3000000last x');
	await expectInSight(page, 'last x');
	await page.keyboard.press('Home');
	await page.keyboard.press('o');
	await expect(page.getByRole('region', { name: 'Second view' })).toBeVisible();
	await expectAccessible(page);
});

test('Occur takes context lines and a pattern to exclude', async ({ page, dir }) => {
	await view(page, dir, numbered(300));
	await occur(page, 'needle');
	await box(page, 'Exclude').fill('200');
	await box(page, 'Exclude').press('Enter');
	await expectStatus(page, '2 matching lines');
	await page.getByLabel('Context').fill('1');
	await expect(hits(page)).toHaveText([/^99/, /^100/, /^101/, /^299/, /^300/]);
});

test('an invalid regexp is named, and Cancel stops one that never ends', async ({ page, dir }) => {
	await view(page, dir, `${'a'.repeat(60)}!\nb\n`);
	await occur(page, '(a', true);
	await expect(page.getByRole('alert')).toContainText('Invalid regexp /(a/');
	await occur(page, '^(a+)+\\1$', true);
	await button(page, 'Cancel').click();
	await expectStatus(page, /^Cancelled/);
	await occur(page, 'b');
	await expectStatus(page, '1 matching line');
	await expect(contents(page).locator('.paint-match')).toHaveText('b');
});

test('the breaks shown in a long line are not in the file', async ({ page, dir }) => {
	const line = '0123456789'.repeat(5000);
	const path = await view(page, dir, line);
	await button(page, 'Edit').click();
	await goTo(page, '@25600');
	await expectStatus(page, 'Byte 25,600');
	await page.keyboard.press('Backspace');
	await page.keyboard.type('<>');
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved');
	expect(readFileSync(path, 'utf8')).toBe(`${line.slice(0, 25_599)}<>${line.slice(25_600)}`);
});

test('markup in a file and in its name stays text', async ({ page, dir }) => {
	const line = '<img src=x onerror=alert(1)> =cmd|x (kill-emacs)';
	await view(page, dir, `${line}\n`, '<img src=x>.log');
	await occur(page, '<img');
	await expect(hits(page)).toHaveText(`1${line}`);
	await expectInSight(page, line);
	await expect(page.locator('main img')).toHaveCount(0);
	expect(String(await downloaded(page, 'Save results'))).toBe(`1:${line}\n`);
});
