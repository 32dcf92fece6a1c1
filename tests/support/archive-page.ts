// The parts of /archive that its browser tests share.
import type { FrameLocator, Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import { orchard } from './archive';
import { drop, expectStatus, visit, writeTree } from './test';

export const button = (page: Page | FrameLocator | Locator, name: string) =>
	page.getByRole('button', { name, exact: true });
export const link = (page: Page | FrameLocator | Locator, name: string) =>
	page.getByRole('link', { name, exact: true });
export const box = (page: Page | FrameLocator | Locator, name: string) =>
	page.getByRole('textbox', { name, exact: true });
export const tab = (page: Page | FrameLocator | Locator, name: string) =>
	page.getByRole('tab', { name }).click();
export const rows = (page: Page) =>
	page.getByRole('listbox', { name: 'Packages' }).getByRole('option');
export const details = (page: Page) => page.getByRole('region', { name: 'Package report' });
export const preview = (page: Page) => page.getByTitle('Site preview').contentFrame();

export async function open(
	page: Page,
	dir: string,
	files = orchard('1.0'),
	status = '2 packages: 2 new'
) {
	const source = writeTree(join(dir, 'elpa'), files);
	await visit(page, 'archive/');
	await drop(page, source);
	await expectStatus(page, status);
	return source;
}
