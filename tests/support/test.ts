// Playwright's `test`, with the built site, a writable profile and a scratch folder.
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch, startSite, type Site } from './site';

export { expect };
export * from './disk';
export * from './site';

/** Any uncaught error or breach of the content security policy fails the test. */
export const test = base.extend<{ dir: string }, { site: Site }>({
	site: [
		// eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
		async ({}, use) => {
			const site = await startSite();
			await use(site);
			site.stop();
		},
		{ scope: 'worker' }
	],
	// eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
	dir: async ({}, use) => {
		const dir = mkdtempSync(join(tmpdir(), 'fringe-test-'));
		await use(dir);
		rmSync(dir, { recursive: true, force: true });
	},
	context: async ({ site, serviceWorkers }, use) => {
		const context = await launch(site.url, serviceWorkers);
		const faults: string[] = [];
		context.on('weberror', (error) => faults.push(error.error().stack || String(error.error())));
		context.on('console', (message) => {
			if (/Content Security Policy/i.test(message.text())) faults.push(message.text());
		});
		await use(context);
		await context.close();
		expect(faults).toEqual([]);
	},
	page: ({ context }, use) => use(context.pages()[0])
});

/** Waits until the page's job has ended with this status. */
export async function expectStatus(page: Page, status: string | RegExp): Promise<void> {
	await expect(page.locator('[role=status][aria-busy=false]')).toHaveText(status);
}

/** No serious axe finding in light or dark, and nothing wider than a phone's screen. */
export async function expectAccessible(page: Page): Promise<void> {
	for (const colorScheme of ['dark', 'light'] as const) {
		await page.emulateMedia({ colorScheme });
		const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
		const serious = violations
			.filter(({ impact }) => impact === 'serious' || impact === 'critical')
			.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
		expect(serious).toEqual([]);
	}
	const size = page.viewportSize()!;
	await page.setViewportSize({ width: 360, height: 740 });
	const widest = (): number =>
		Math.max(document.documentElement.scrollWidth, document.querySelector('main')!.scrollWidth);
	await expect.poll(() => page.evaluate(widest)).toBeLessThanOrEqual(360);
	await page.setViewportSize(size);
}
