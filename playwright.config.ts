import { defineConfig } from '@playwright/test';

export default defineConfig({
	testDir: 'tests/browser',
	forbidOnly: !!process.env.CI,
	reporter: 'list',
	workers: 2,
	// A test that passes only at its second try is listed as flaky.
	retries: process.env.CI ? 1 : 0,
	use: { serviceWorkers: 'block' },
	timeout: 120_000,
	expect: { timeout: 20_000 }
});
