import { join } from 'node:path';
import { command, drop, expect, expectAccessible, test, visit, writeTree } from '../support/test';

test('a dropped folder stays open over a reload, and reopens with one click', async ({
	page,
	dir
}) => {
	await visit(page, '');
	await drop(page, writeTree(join(dir, 'project'), { 'a.txt': 'a' }));
	const inBar = page.getByRole('banner').getByRole('link', { name: 'project/' });
	const recent = page.getByRole('button', { name: 'project/', exact: true });
	await expect(recent).toBeVisible();
	await page.reload();
	await expect(inBar).toBeVisible();
	await command(page, 'Close folder');
	await expect(inBar).toBeHidden();
	await recent.click();
	await expect(inBar).toBeVisible();
	await expectAccessible(page);
});

test('the palette lists commands with their keys', async ({ page }) => {
	await visit(page, '');
	await page.keyboard.press('Alt+x');
	await page.keyboard.type('open fol');
	await expect(page.getByRole('option')).toHaveText(['Open folder… C-o']);
	await expectAccessible(page);
});
