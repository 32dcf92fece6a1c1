import { readFileSync } from 'node:fs';
import { expect, expectAccessible, expectStatus, test } from '../support/test';
import { button, numbered, view } from '../support/view';

const side = (page, name) => page.getByRole('region', { name: new RegExp(`^${name}: `) });

/** Returns the paths of the left and the right file. */
async function compare(page, dir, left, right) {
	const rightPath = await view(page, dir, right, 'b.log');
	const leftPath = await view(page, dir, left);
	await button(page, 'Compare…').click();
	await page.getByRole('dialog').getByRole('button', { name: 'b.log' }).click();
	return [leftPath, rightPath];
}

test('differences far apart are stepped through, copied across and saved', async ({
	page,
	dir
}) => {
	const left = numbered(1_000_000);
	const right = left
		.replace('line 10.\n', '$&added <img src=x>\n')
		.replace(/line 400001\.[^]*line 450001\./, 'line 450001.')
		.replace('line 999999.', 'line changed.');
	const paths = await compare(page, dir, left, right);
	await expectStatus(page, '3 differences');
	await expect(side(page, 'Right')).toContainText('added <img src=x>');
	await expectAccessible(page);
	await button(page, 'Next difference').click();
	await expect(side(page, 'Left')).toContainText('line 400001.');
	await page.keyboard.press('n');
	await expect(side(page, 'Right').locator('mark')).toHaveText('changed');
	await expect(side(page, 'Right').locator('[data-number="950,000"]')).toBeVisible();
	await page.keyboard.press('n');
	await expectStatus(page, 'No later difference');
	await page.keyboard.press('p');
	await expect(page.getByText('Difference 2 of 3')).toBeVisible();

	await button(page, 'Copy to the right').click();
	await expectStatus(page, '2 differences');
	await page.keyboard.press('Control+z');
	await expectStatus(page, '3 differences');
	await expect(page.getByText('Difference 2 of 3')).toBeVisible();
	await page.keyboard.press('a');
	await expectStatus(page, '2 differences');
	await page.keyboard.press('b');
	await expectStatus(page, '1 difference');
	for (const name of ['Left file', 'Right file']) {
		const group = page.getByRole('group', { name });
		await group.getByRole('button', { name: 'Save' }).click();
		await expect(group.getByRole('button', { name: 'Revert' })).toBeHidden();
		await expectStatus(page, 'Saved');
	}
	const merged = left.replace('line 999999.', 'line changed.');
	expect(readFileSync(paths[0], 'utf8') === merged).toBe(true);
	expect(
		readFileSync(paths[1], 'utf8') === merged.replace('line 10.\n', '$&added <img src=x>\n')
	).toBe(true);
});

test('equal files have no differences, and scroll together', async ({ page, dir }) => {
	await compare(page, dir, numbered(100_000), numbered(100_000));
	await expectStatus(page, 'No differences');
	await page.keyboard.press('End');
	for (const name of ['Left', 'Right']) await expect(side(page, name)).toContainText('line 100000');
	await page.keyboard.press('q');
	await expect(page.getByRole('region', { name: 'File contents' })).toBeVisible();
});

test('a change far along a line is scrolled into view', async ({ page, dir }) => {
	const start = 'word '.repeat(100);
	await compare(page, dir, `${start}old\n`, `${start}new\n`);
	await expect(side(page, 'Left').locator('mark')).toBeInViewport();
	await expect(side(page, 'Right').locator('mark')).toBeInViewport();
});

test('files that are written in different ways say so', async ({ page, dir }) => {
	await compare(page, dir, 'a\nb\n', 'a\r\nb\r\n');
	await expect(page.getByText('The line ends differ (LF and CRLF)')).toBeVisible();
	await expectStatus(page, '1 difference');
});
