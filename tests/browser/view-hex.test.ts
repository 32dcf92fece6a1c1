import { readFileSync } from 'node:fs';
import { save } from '../support/editing';
import { expect, expectAccessible, expectStatus, test } from '../support/test';
import { box, button, expectInSight, goTo, numbered, view } from '../support/view';

const hexView = (page) => page.getByRole('region', { name: 'Hex view' });

async function showHex(page) {
	await button(page, 'Hex').click();
	await expect(box(page, 'Hex editor')).toBeFocused();
}

test('bytes are overwritten, inserted, deleted and appended', async ({ page, dir }) => {
	const path = await view(page, dir, Buffer.from('000102030405', 'hex'), 'a.bin');
	await showHex(page);
	await expect(hexView(page)).toContainText(/00000000\s*00\s*01\s*02/);
	await page.keyboard.type('fF');
	await page.keyboard.press('Delete');
	await button(page, 'Insert').click();
	await page.keyboard.type('abcd');
	await page.keyboard.type('g');
	await expect(page.getByRole('alert')).toContainText('"g" is no hex digit');
	await page.keyboard.press('Control+End');
	await page.keyboard.press('Backspace');
	await page.keyboard.press('F2');
	await page.keyboard.type('<b>');
	await expect(hexView(page)).toContainText('<b>');
	await expectAccessible(page);
	await save(page);
	expect(readFileSync(path).toString('hex')).toBe('ffabcd0203043c623e');
});

test('bytes are found both ways across a large file, and reached by offset', async ({
	page,
	dir
}) => {
	const bytes = Buffer.alloc(20 * 2 ** 20);
	for (const at of [5, 2 ** 24 - 2]) bytes.write('de0aad0a', at, 'hex');
	const path = await view(page, dir, bytes, 'a.bin');
	await showHex(page);
	await box(page, 'Find bytes').fill('DE 0A ad0a');
	for (const [key, status] of [
		['Enter', 'Found at byte 5'],
		['Enter', 'Found at byte 16,777,214'],
		['Enter', 'No match after the cursor'],
		['Shift+Enter', 'Found at byte 5']
	]) {
		await box(page, 'Find bytes').press(key);
		await expectStatus(page, status);
	}
	await box(page, 'Find bytes').fill('abc');
	await box(page, 'Find bytes').press('Enter');
	await expect(page.getByRole('alert')).toContainText('"abc" is not hex');
	await goTo(page, '0x1000000');
	await expect(hexView(page)).toContainText('Byte 16,777,216 (0x1000000) · u8 173');
	await page.keyboard.type('77');
	await save(page);
	expect(readFileSync(path).equals(bytes.fill(0x77, 2 ** 24, 2 ** 24 + 1))).toBe(true);
});

test('text and hex share their place, their edits and their undo', async ({ page, dir }) => {
	await view(page, dir, numbered(50_000));
	await goTo(page, '40000');
	await expectInSight(page, 'line 40000');
	await showHex(page);
	await page.keyboard.type('4c');
	await page.keyboard.press('Alt+h');
	await expectInSight(page, 'Line 40000');
	await button(page, 'Undo').click();
	await expect(page.getByText('line 40000', { exact: false })).toContainText('line 40000');
	await expect(page.getByTitle('Not saved')).toBeHidden();
});
