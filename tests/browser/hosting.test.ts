// The built site as a plain static host serves it, below a path.
import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { ROOT } from '../../scripts/shell.js';
import { expect, expectStatus, test as base, visit } from '../support/test';
import { button, contents, occur, view } from '../support/view';

const TOOLS = readdirSync(join(ROOT, 'build')).filter(
	(name) => /^[a-z]+$/.test(name) && name !== 'data'
);

const test = base.extend<{ host: { url: string; folder: string; stop(): void } }>({
	host: async ({ dir }, use) => {
		const folder = join(dir, 'www/some/path');
		cpSync(join(ROOT, 'build'), folder, { recursive: true });
		const server = createServer(sirv(join(dir, 'www'), { dev: true })).listen(0, '127.0.0.1');
		await once(server, 'listening');
		const stop = () => server.close().closeAllConnections();
		await use({ url: `http://127.0.0.1:${server.address().port}/some/path/`, folder, stop });
		stop();
	}
});

test.use({ serviceWorkers: 'allow' });

const installed = (page: Page) =>
	expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);

test('after one visit every tool runs its example offline, and asks nothing of others', async ({
	page,
	context,
	host
}) => {
	const asked: string[] = [];
	context.on('request', (request) => asked.push(request.url()));
	await visit(page, host.url);
	await installed(page);
	host.stop();
	for (const tool of TOOLS) {
		await visit(page, `${host.url}${tool}`);
		await button(page, 'Try an example').click();
		await expect(page.getByText('Nothing is uploaded.'), tool).toBeHidden();
		await expect(page.locator('[role=status][aria-busy=false]'), tool).toBeAttached();
		await expect(page.getByRole('alert'), tool).toHaveCount(0);
	}
	expect(asked.filter((url) => /^http/.test(url) && !url.startsWith(host.url))).toEqual([]);
});

test('a new version waits for a reload, and the open tab keeps its work and its code', async ({
	page,
	host,
	dir
}) => {
	await visit(page, `${host.url}view/`);
	await installed(page);
	await view(page, dir, 'one\n');
	await button(page, 'Edit').click();
	await page.keyboard.type('unsaved ');

	const script = join(host.folder, 'service-worker.js');
	const { version } = JSON.parse(readFileSync(join(host.folder, '_app/version.json'), 'utf8'));
	const next = readFileSync(script, 'utf8')
		.replaceAll(version, 'next')
		.replace(/\[.*\]/, '[""]');
	writeFileSync(script, next);
	rmSync(join(host.folder, '_app'), { recursive: true });
	await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

	await expect(page.getByText('New version on reload')).toBeVisible();
	await expect(contents(page)).toContainText('unsaved one');
	await occur(page, 'unsaved');
	await expectStatus(page, '1 matching line');
	await button(page, 'Hex').click();
	await expect(page.getByText('75', { exact: true }).first()).toBeVisible();
});

test('the policy refuses inline and evaluated script on every page', async ({ page, host }) => {
	for (const path of ['', 'data', ...TOOLS]) {
		const html = readFileSync(join(host.folder, path, 'index.html'), 'utf8');
		expect(html, path).toMatch(/content-security-policy[^>]*script-src 'self' 'wasm-unsafe-eval';/);
		expect(html, path).not.toMatch(/<script(?![^>]*\bsrc=)| on[a-z]+="/);
	}
	await visit(page, host.url);
	const cdp = await page.context().newCDPSession(page);
	const { errors, data } = await cdp.send('Page.getAppManifest');
	expect([errors, JSON.parse(data!).display]).toEqual([[], 'standalone']);
});

/** Compressed kilobytes of script that a page loads before it is used, workers included. */
const BUDGETS = {
	'': 80,
	data: 85,
	view: 310,
	paths: 115,
	theme: 255,
	env: 200,
	bugs: 175,
	archive: 100
};

for (const path of ['', 'data', ...TOOLS]) {
	test(`/${path} loads at most ${BUDGETS[path]} kB of script, and no other tool's`, async ({
		page,
		site
	}) => {
		const scripts = new Set<string>();
		page.on('request', (request) => scripts.add(request.url().replace(site.url, '')));
		await visit(page, path && `${path}/`);
		await page.waitForLoadState('networkidle');
		const codes = [...scripts]
			.filter((file) => file.endsWith('.js'))
			.map((file) => readFileSync(join(ROOT, 'build', file)));
		const size = codes.reduce((sum, code) => sum + gzipSync(code).length, 0);
		expect(size / 1000).toBeLessThanOrEqual(BUDGETS[path]);
		// Each tool's page names itself to ToolPage.
		const named = codes.flatMap((code) =>
			[...String(code).matchAll(/\btool:["'`](\w+)["'`]/g)].map(([, tool]) => tool)
		);
		expect(named.filter((tool) => tool !== path)).toEqual([]);
	});
}
