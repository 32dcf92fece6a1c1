import { defineConfig } from '@playwright/test';

export default defineConfig({
	testDir: 'tests/browser',
	forbidOnly: !!process.env.CI,
	reporter: 'list',
	workers: 2,
	use: { serviceWorkers: 'block' },
	timeout: 120_000,
	expect: { timeout: 20_000 }
});
