// Drives the viewer by its stable names.
import type { Locator, Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drop, expect, visit } from './test';

export const box = (page: Page, name: string): Locator =>
	page.getByRole('textbox', { name, exact: true });
export const button = (page: Page, name: string): Locator =>
	page.getByRole('button', { name, exact: true });
export const contents = (page: Page): Locator =>
	page.getByRole('region', { name: 'File contents' });
export const hits = (page: Page): Locator =>
	page.getByRole('listbox', { name: 'Matching lines' }).getByRole('option');

/** `line 1` to `line COUNT`; every hundredth also says `needle`. */
export const numbered = (count: number): string =>
	Array.from(
		{ length: count },
		(_, i) => `line ${i + 1}${i % 100 === 99 ? ' needle' : ''}.\n`
	).join('');

/** Writes a file, drops it on the viewer, and returns its path. */
export async function view(
	page: Page,
	dir: string,
	content: string | Uint8Array,
	name = 'a.log'
): Promise<string> {
	const path = join(dir, name);
	writeFileSync(path, content);
	if (!page.url().includes('/view/')) await visit(page, 'view/');
	await drop(page, path);
	await expect(button(page, name)).toHaveAttribute('aria-current', 'true');
	return path;
}

export async function goTo(page: Page, place: string): Promise<void> {
	await box(page, 'Go to').fill(place);
	await box(page, 'Go to').press('Enter');
}

export async function occur(page: Page, pattern: string, regexp = false): Promise<void> {
	await box(page, 'Pattern').fill(pattern);
	await page.getByRole('checkbox', { name: 'Regexp' }).setChecked(regexp);
	await button(page, 'Occur').click();
}

export async function expectInSight(page: Page, text: string): Promise<void> {
	await expect(contents(page).getByText(text).first()).toBeInViewport();
}
