import { appendFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectDrafts, typeAt } from '../support/editing';
import { startNginx } from '../support/nginx';
import { downloaded, expect, expectAccessible, expectStatus, lacks } from '../support/test';
import { test, visit, withoutHandles } from '../support/test';
import { box, button, expectInSight, goTo, numbered, occur } from '../support/view';

test.skip(lacks('nginx'), 'needs nginx');

let nginx;
test.beforeEach(async () => void (nginx = await startNginx()));
test.afterEach(() => nginx.stop());

function serve(name, content, size?) {
	const path = join(nginx.folder, name);
	writeFileSync(path, content);
	if (size) truncateSync(path, size);
	return path;
}

async function openUrl(page, url) {
	await visit(page, 'view/');
	await button(page, 'Open URL…').click();
	await box(page, 'URL').fill(url);
	await box(page, 'URL').press('Enter');
}

test('of a huge file, only what is viewed is fetched', async ({ page }) => {
	appendFileSync(serve('huge.log', numbered(20_000), 5 * 2 ** 30), numbered(200_000));
	await openUrl(page, nginx.url('full', 'huge.log'));
	await expectInSight(page, 'line 1.');
	await goTo(page, '100%');
	await expectInSight(page, 'line 200000 needle.');
	expect(nginx.sent()).toBeLessThan(8 * 2 ** 20);
});

test('a file is searched, edited, kept over a reload and downloaded', async ({ page }) => {
	const text = numbered(300_000);
	serve('a b.log', text);
	await withoutHandles(page);
	await openUrl(page, nginx.url('hidden', 'a b.log'));
	await occur(page, 'needle');
	await expectStatus(page, '3,000 matching lines');
	await typeAt(page, '2', 'NEW ');
	await expectDrafts(page, 1);
	await page.reload();
	await button(page, 'Restore a b.log').click();
	await expectInSight(page, 'NEW line 2.');
	expect(String(await downloaded(page, 'Save')) === text.replace('line 2.', 'NEW $&')).toBe(true);
});

test('a changed ETag is noticed, and two versions are never mixed', async ({ page }) => {
	const text = numbered(1_000_000);
	serve('a.log', text);
	await openUrl(page, nginx.url('full', 'a.log'));
	await expectInSight(page, 'line 1.');
	utimesSync(serve('a.log', text.toUpperCase()), 1e9, 1e9);
	await goTo(page, '100%');
	await expect(page.getByRole('alert')).toContainText('a.log changed on the server');
	await expectInSight(page, 'LINE 1000000 NEEDLE.');
	await goTo(page, '1');
	await expectInSight(page, 'LINE 1.');
});

test('a growing file on a server is followed', async ({ page }) => {
	const path = serve('a.log', numbered(1000));
	await openUrl(page, nginx.url('full', 'a.log'));
	await button(page, 'Follow').click();
	for (const line of ['first news', 'second news']) {
		appendFileSync(path, `${line}\n`);
		await expectInSight(page, line);
	}
	await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a server without ranges or CORS is named, and the file is not downloaded', async ({
	page
}) => {
	serve('a.log', 'text\n', 2 ** 30);
	for (const [url, words] of [
		[nginx.url('noranges', 'a.log'), 'does not support HTTP Range requests'],
		[nginx.url('nocors', 'a.log'), 'Access-Control-Allow-Origin'],
		[nginx.url('full', '<img src=x>.log'), 'answered 404 Not Found for <img src=x>.log'],
		['javascript:alert(1)', 'is not a web address']
	]) {
		await openUrl(page, url);
		await expect(page.getByRole('alert')).toContainText(words);
	}
	await expectAccessible(page);
	expect(nginx.sent()).toBeLessThan(16 * 2 ** 20);
});
