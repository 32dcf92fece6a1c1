// Playwright's `test`, with a site whose every port leads to a loopback tracker.
import type { Locator, Page } from '@playwright/test';
import { test as base, startSite } from '../test';
import { portFlags, startTracker, type FakeTracker } from './server';

export const test = base.extend<{ tracker: FakeTracker }, { server: FakeTracker }>({
	server: [
		// eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
		async ({}, use) => {
			const server = await startTracker();
			await use(server);
			server.stop();
		},
		{ scope: 'worker' }
	],
	site: [
		async ({ server }, use) => {
			const site = await startSite(portFlags(server));
			await use(site);
			site.stop();
		},
		{ scope: 'worker' }
	],
	tracker: [
		({ server }, use) => {
			server.reset();
			return use(server);
		},
		{ auto: true }
	]
});

export const button = (page: Page, name: string): Locator =>
	page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string): Locator => page.getByLabel(name, { exact: true });
export const table = (page: Page): Locator => page.getByRole('listbox', { name: 'Bugs' });
export const rows = (page: Page): Locator => table(page).getByRole('option');
/** The numbers in the table, from the top. */
export const numbers = (page: Page): Locator => rows(page).locator('[data-column=id]');

export async function search(page: Page, line: string): Promise<void> {
	await field(page, 'Query').fill(line);
	await page.keyboard.press('Enter');
}
