// Each tool's main job in Firefox, which has file inputs and downloads in place of handles.
import { unzipSync } from 'fflate';
import { join } from 'node:path';
import { test as base } from '../support/debbugs/test';
import { FIREFOX, Firefox } from '../support/firefox';
import { expect, lacks, writeTree } from '../support/test';
import { numbered } from '../support/view';

const test = base.extend<{ firefox: Firefox }>({
	firefox: async ({ site, dir }, use) => {
		const firefox = await Firefox.start(site.url, join(dir, 'downloads'));
		await use(firefox);
		await firefox.browser.close();
		expect(firefox.faults).toEqual([]);
	}
});

test.skip(lacks(FIREFOX), 'Firefox is not installed');

test('View searches and replaces, and saves by download', async ({ firefox, dir }) => {
	const text = numbered(200_000);
	await firefox.visit('view/');
	await firefox.open(join(writeTree(dir, { 'a.log': text }), 'a.log'));
	await firefox.fill('Go to', '123456');
	await firefox.page.keyboard.press('Enter');
	await firefox.see('line 123456.');
	await firefox.fill('Pattern', 'NEEDLE');
	await firefox.click('Occur');
	await firefox.see('2,000 matching lines');
	await firefox.fill('Replace with', 'pin');
	await firefox.click('Replace all');
	await firefox.see('2,000 replaced');
	expect(String(await firefox.download('Save')) === text.replaceAll('needle', 'pin')).toBe(true);
});

test('Paths walks a folder and searches it', async ({ firefox, dir }) => {
	await firefox.visit('paths/');
	await firefox.open(writeTree(join(dir, 'root'), { 'b/x.el': 'needle', 'a/c/y.el': 'hay' }));
	await firefox.see('4 directories');
	expect(String(await firefox.download('Export directories'))).toBe(
		'root/\nroot/a/\nroot/a/c/\nroot/b/\n'
	);
	await firefox.page.keyboard.press('/');
	await firefox.fill('Pattern', 'needle');
	await firefox.page.keyboard.press('Enter');
	await firefox.see('1 matching line');
});

test('Theme opens, exports and shares a theme', async ({ firefox, dir }) => {
	const source = `(autothemer-deftheme dusk "" ((((class color) (min-colors #xFFFFFF))) (ink "#abcdef"))
		((default (:foreground ink))))`;
	await firefox.visit('theme/');
	await firefox.open(join(writeTree(dir, { 'dusk-theme.el': source }), 'dusk-theme.el'));
	await firefox.see('Opened dusk: 1 face');
	expect(String(await firefox.download('Export JSON'))).toContain('#abcdef');
	await firefox.click('Share');
	const box = firefox.page.locator('::-p-aria([name="Share link"][role="textbox"])');
	const link = await box
		.filter((box) => !!box.value)
		.map((box) => box.value)
		.wait();
	await firefox.visit('');
	await firefox.visit(link.slice(firefox.site.length));
	await firefox.see('#abcdef');
});

test('Env runs a trusted script', async ({ firefox, dir }) => {
	await firefox.visit('env/');
	await firefox.open(writeTree(join(dir, 'app'), { '.envrc': 'export A=$(echo "$((6 * 7))")\n' }));
	await firefox.click('Trust');
	await firefox.see('Complete');
	expect(JSON.parse(String(await firefox.download('Export JSON')))).toMatchObject({
		status: 'complete',
		variables: { A: '42' }
	});
});

test('Bugs shows a query and a thread', async ({ firefox }) => {
	await firefox.visit('bugs/?port=gnu&package=lantern&bug=1005');
	await firefox.see('Grüße, René');
	await firefox.see('Lamp flickers after resume');
});

test('Archive builds a zip', async ({ firefox, dir }) => {
	const source = ';;; tiny.el --- Small\n;; Version: 1.2\n;;; Code:\n;;; tiny.el ends here\n';
	await firefox.visit('archive/');
	await firefox.open(writeTree(join(dir, 'elpa'), { 'packages/tiny/tiny.el': source }));
	await firefox.see('1 package: 1 new');
	const files = unzipSync(await firefox.download('Download zip'));
	expect(Buffer.from(files['tiny-1.2.el']).toString()).toContain(';;; Code:');
});
