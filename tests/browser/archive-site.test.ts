import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { contentsOf, library, orchard } from '../support/archive';
import { box, details, link, open, preview } from '../support/archive-page';
import { COMMAND, downloaded, expect, expectAccessible, test, writeTree } from '../support/test';

test("packages' text stays text in the page, the preview and the built site", async ({
	page,
	context,
	site,
	dir
}) => {
	const text = `</pre>"'><img src=/x onerror=alert(1)><script>alert(1)</script>]]>&amp;=1+1`;
	const headers = [`Author: ${text} <a@b>`, `URL: javascript:alert(1)`, `Keywords: ${text}`];
	const files = {
		'kiwi/kiwi.el': library('kiwi', '1', { summary: `${text}\x01`, about: text, headers }),
		'kiwi/kiwi-<b>.el': '',
		'kiwi/.elpaignore': text,
		'kiwi/README.md': `${text}\n\n[a](javascript:alert(1)) ![b](http://127.0.0.1:9/b.png) <iframe src=/x>`,
		'kiwi/NEWS.org': `#+html: ${text}\n@@html:${text}@@ [[javascript:alert(1)][a]]\n* ${text}`
	};
	const foreign = [];
	context.on('dialog', (dialog) => foreign.push(dialog.message()));
	context.on('request', (request) => {
		const url = request.url();
		if (url.endsWith('/x') || (url.startsWith('http') && !url.startsWith(site.url)))
			foreign.push(url);
	});
	const injected = (scope) =>
		scope.locator('main').locator('script, [onerror], [src="/x"], [href^="javascript"]');
	await open(page, dir, files, '1 package: 1 new');
	await expect(details(page)).toContainText(text);
	await page.keyboard.press('m');
	await expect(box(page, 'Message')).toHaveValue(/onerror/);
	await expect(injected(page)).toHaveCount(0);
	await page.keyboard.press('Escape');
	await page.keyboard.press('w');
	await expect(preview(page).locator('.lead')).toHaveText(text);
	await expect(injected(preview(page))).toHaveCount(0);

	const out = writeTree(join(dir, 'out'), unzipSync(await downloaded(page, 'Download zip')));
	const xml = await page.evaluate(
		(sources) =>
			sources
				.map((source) => new DOMParser().parseFromString(source, 'text/xml'))
				.map(
					(parsed) =>
						parsed.querySelector('parsererror')?.textContent ??
						parsed.querySelector('subtitle, text').textContent
				),
		['kiwi.xml', 'kiwi.svg'].map((name) => contentsOf(out)[name])
	);
	expect(xml).toEqual([text, 'my-elpa']);
	for (const name of ['index.html', 'kiwi.html']) {
		await page.goto(pathToFileURL(join(out, name)).href);
		await expect(page.locator('main')).toContainText(text);
		await expect(injected(page)).toHaveCount(0);
	}
	expect(foreign).toEqual([]);
});

test('the built site is searchable and accessible, and knows its own address', async ({
	page,
	dir
}) => {
	const out = join(dir, 'out');
	execFileSync(process.execPath, [
		COMMAND,
		'archive',
		writeTree(join(dir, 'elpa'), orchard('1.0')),
		out
	]);
	await page.goto(pathToFileURL(join(out, 'index.html')).href);
	await expect(page.locator('pre')).toContainText(`"${out}/"`);
	await expectAccessible(page);
	await page.getByRole('searchbox').fill('fig');
	await expect(page.getByText('No package matches.')).toBeVisible();
	await page.getByRole('searchbox').fill('PLUM');
	await expect(page.getByRole('row')).toHaveCount(2);
	await link(page, 'plum').click();
	await expect(page.getByRole('img', { name: 'Badge' })).toHaveJSProperty('naturalHeight', 20);
	await expectAccessible(page);
});
