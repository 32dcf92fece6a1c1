import type { Page } from '@playwright/test';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import {
	command,
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	launch,
	test,
	visit,
	withoutHandles,
	writeTree
} from '../support/test';

const REEF = 'tests/fixtures/theme/studio';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const control = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const tab = (page: Page, name: string) =>
	control(page, 'Editors').getByRole('tab', { name }).click();
const shown = (page: Page, text: string) =>
	control(page, 'Preview').getByText(text, { exact: true }).first();
const json = async (page: Page) => JSON.parse(String(await downloaded(page, 'Export JSON')));

async function enter(page: Page, label: string, text: string) {
	await control(page, label).fill(text);
	await control(page, label).press('Enter');
}

async function setColour(page: Page, row: string, value: string) {
	await control(page, 'Palette').getByText(row, { exact: true }).first().click();
	await enter(page, 'Value', value);
}

async function example(page: Page) {
	await visit(page, 'theme/');
	await button(page, 'Try an example').click();
	await expectStatus(page, /^Opened slack-water/);
}

async function openReef(page: Page, dir: string) {
	const folder = join(dir, 'reef');
	cpSync(REEF, folder, { recursive: true });
	await visit(page, 'theme/');
	await drop(page, folder);
	await expectStatus(page, 'Opened reef-day: 4 faces, 3 palette rows');
	return folder;
}

async function paste(page: Page, text: string) {
	await visit(page, 'theme/');
	await control(page, 'Theme text or link').fill(text);
	await button(page, 'Open text').click();
}

test('every pane is accessible, empty and loaded', async ({ page }) => {
	test.slow();
	await visit(page, 'theme/');
	await expectAccessible(page);
	await example(page);
	await button(page, 'Add colour').click();
	for (const [name, part] of Object.entries({
		Palette: 'Palette',
		Faces: 'Faces',
		Source: 'Source',
		Templates: 'Templates',
		Checks: 'Findings',
		Export: 'Format'
	})) {
		await tab(page, name);
		await expect(control(page, part)).toBeVisible();
		if (name === 'Export') await control(page, part).selectOption('svg');
		await expectAccessible(page);
	}
});

test('a family opens from its folder, and a saved edit is one changed line', async ({
	page,
	dir
}) => {
	const folder = await openReef(page, dir);
	const file = join(folder, 'reef-night-theme.el');
	const before = `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`;
	writeFileSync(file, before);
	await control(page, 'Theme file').selectOption('reef-night-theme.el');
	expect((await json(page)).name).toBe('reef-night');
	await setColour(page, 'warning', '#00ff88');
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(0, 255, 136)');
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved');
	expect(readFileSync(file, 'utf8')).toBe(before.replace('#ffa060', '#00ff88'));

	writeFileSync(file, before.replace('#ffa060', '#ff00ff'));
	await page.evaluate(() => dispatchEvent(new Event('focus')));
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(255, 0, 255)');

	writeFileSync(file, ';; Written meanwhile.\n');
	await setColour(page, 'ink', 'snow');
	await page.keyboard.press('Control+s');
	await expect(page.getByRole('alert')).toContainText('reef-night-theme.el changed on disk');
	await button(page, 'Cancel').click();
	expect(readFileSync(file, 'utf8')).toBe(';; Written meanwhile.\n');

	await button(page, 'Copy as…').click();
	await enter(page, 'Theme name', 'reef-dusk');
	await expectStatus(page, /^Opened reef-dusk/);
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved');
	expect(readFileSync(join(folder, 'reef-dusk-theme.el'), 'utf8')).toContain('(ink     "snow")');
});

test('the source and the visual editors are in step, under one undo', async ({ page }) => {
	await example(page);
	const original = await downloaded(page, 'Export theme');
	await shown(page, 'defun').click();
	await page.getByRole('radio', { name: 'orange' }).click();
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(246, 165, 109)');
	await enter(page, 'Foreground', '#ff0000');
	await control(page, 'Underline style').selectOption('wave');
	await expect(shown(page, 'defun')).toHaveCSS('text-decoration-style', 'wavy');
	await page.getByRole('button', { name: /^slack-water-theme.el:\d+$/ }).click();
	await expect(control(page, 'Source')).toContainText(
		`(font-lock-keyword-face (:foreground "#ff0000" :underline (:style 'wave)))`
	);

	await page.keyboard.insertText('(font-lock-keyword-face (:foreground ');
	await expect(page.getByRole('alert')).toContainText(/slack-water-theme.el:\d+/);
	await page.keyboard.type('headin');
	await expect(page.getByRole('option', { name: 'heading-height' })).toBeVisible();
	for (let i = 0; i < 6; i++) await page.keyboard.press('Backspace');
	await page.keyboard.insertText('"blue"))');
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(0, 0, 255)');

	while (await button(page, 'Undo').isEnabled()) await page.keyboard.press('Control+z');
	expect(await downloaded(page, 'Export theme')).toEqual(original);
	await button(page, 'Redo').click();
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(246, 165, 109)');
});

test('a drag paints as it goes, and is one step of undo', async ({ page, dir }) => {
	await openReef(page, dir);
	const { x, y, width, height } = (await control(page, 'Lightness').boundingBox())!;
	await page.mouse.move(x + width / 3, y + height / 2);
	await page.mouse.down();
	await expectStatus(page, 'Changed reef-day-theme.el');
	await page.mouse.move(x - 20, y);
	await expect(shown(page, 'Mend the float').locator('..')).toHaveCSS('color', 'rgb(0, 0, 0)');
	await page.mouse.up();
	expect((await json(page)).palette[0]).toEqual(['ink', ['"#000000"', '"#000000"']]);
	await button(page, 'Undo').click();
	expect((await json(page)).palette[0][1][0]).toBe('"#102030"');
});

test('the palette can be worked by keyboard', async ({ page, dir }) => {
	await openReef(page, dir);
	await command(page, 'Add a colour');
	await expect(control(page, 'Name')).toBeFocused();
	await page.keyboard.type('kelp');
	await page.keyboard.press('Tab');
	await page.keyboard.type('sea ');
	await expect(control(page, 'Palette')).toContainText('kelp');
	await page.keyboard.type('green\n');
	await command(page, 'Add a display class');
	await button(page, '256 colours').press('Enter');
	await expect(button(page, '256 colours ▾')).toBeVisible();
	await command(page, 'Sort the palette by name');
	const { palette } = await json(page);
	expect(palette.map(([name]) => name)).toEqual(['ink', 'kelp', 'warning', 'water']);
	expect(palette[1][1]).toEqual(['"sea green"', '"#00875f"', '"#00875f"']);
});

test('accepted templates are inserted, and a finding is fixed', async ({ page, dir }) => {
	await openReef(page, dir);
	await tab(page, 'Templates');
	await control(page, 'Faces matching').fill('^diff-\\(added\\|removed\\|header\\)$');
	await page.getByRole('option', { name: 'diff-header' }).click();
	await button(page, 'Insert templates').click();
	await expectStatus(page, 'Inserted 2 templates in reef.el');
	const { faces } = await json(page);
	expect(faces['diff-added'][0][1]).toBe('(:inherit diff-changed :background "#f4f8f8" :extend t)');
	expect(faces['diff-header']).toBeUndefined();

	await tab(page, 'Faces');
	await page.getByRole('option', { name: 'warning', exact: true }).click();
	await enter(page, 'Inherit', 'font-lock-warning-face');
	await tab(page, 'Checks');
	await page.getByRole('option', { name: 'Inheritance cycle' }).click();
	await button(page, 'Stop inheriting from font-lock-warning-face').click();
	await expect(page.getByRole('option', { name: 'Inheritance cycle' })).toBeHidden();
});

test('edits outlive a reload, and two tabs keep both of theirs', async ({ page, context }) => {
	await example(page);
	await setColour(page, 'keyword', '#ff0000');
	const other = await context.newPage();
	await visit(other, 'theme/');
	await control(other, 'Library')
		.getByRole('button', { name: /^slack-water Edited/ })
		.click();
	await setColour(other, 'keyword', '#00ff00');
	await expectStatus(other, /^Changed/);
	await setColour(page, 'keyword', '#0000ff');
	const third = await context.newPage();
	await visit(third, 'theme/');
	await expect(control(third, 'Library').getByRole('listitem')).toHaveCount(2);
	await Promise.all([page.reload(), other.reload()]);
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(0, 0, 255)');
	await expect(shown(other, 'defun')).toHaveCSS('color', 'rgb(0, 255, 0)');
});

test('a link opens in a new profile as a copy, and says when it is cut short', async ({
	page,
	dir
}) => {
	await openReef(page, dir);
	await setColour(page, 'warning', '#006644');
	await button(page, 'Share').click();
	const link = await control(page, 'Share link').inputValue();
	const profile = await launch();
	try {
		const [guest] = profile.pages();
		await guest.setViewportSize({ width: 390, height: 800 });
		await guest.goto(link.slice(0, -40));
		await expect(guest.getByRole('alert')).toContainText('cut short');
		await guest.goto(link);
		await expect(shown(guest, 'defun')).toBeInViewport();
		expect(await json(guest)).toEqual(await json(page));
	} finally {
		await profile.close();
	}
	await page.goto(link);
	await expectStatus(page, /^Opened reef-day/);
	await button(page, 'Open…').click();
	await expect(control(page, 'Library').getByRole('listitem')).toHaveCount(2);
});

test("text from a theme stays text, and a link's other Lisp is pointed out", async ({ page }) => {
	const text = `<img src=x onerror=alert(1)></svg> =1+1 \\") (kill-emacs) \nBcc: a@example.org */ }`;
	const name = '<b>=x</b>';
	await paste(
		page,
		`(shell-command "true")
		(autothemer-deftheme odd "${text}" ((t) (${name} "#ff0000") (note "${text}"))
		  ((default (:foreground ${name} :family note)) (${name} (:background note ${name} t))))`
	);
	await expectStatus(page, /^Opened odd/);
	await button(page, 'Share').click();
	await page.goto(await control(page, 'Share link').inputValue());
	await expect(page.getByText('This theme came by a link')).toBeVisible();
	for (const pane of ['Palette', 'Faces', 'Source', 'Templates', 'Checks', 'Export']) {
		await tab(page, pane);
		await expect(page.locator('main b, main img[src=x]')).toHaveCount(0);
	}
	expect((await json(page)).description).toBe(text.replace('\\"', '"'));
	await control(page, 'Format').selectOption('Palette as SVG');
	const svg = String(await downloaded(page, 'Download'));
	expect(svg).toContain('&#60;b&#62;=x&#60;/b&#62;');
	expect(svg).not.toContain('<img');
	await button(page, 'Export theme').click();
	await expect(page.getByRole('dialog')).toContainText('(shell-command "true")');
	expect(String(await downloaded(page, 'Export anyway'))).toContain('(autothemer-deftheme odd');
});

test('a plain theme is edited as it is, and converts to a palette', async ({ page }) => {
	await paste(
		page,
		`(deftheme bare) (custom-theme-set-faces 'bare '(font-lock-keyword-face ((t :foreground "#aa0000"))))`
	);
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(170, 0, 0)');
	await shown(page, 'defun').click();
	await control(page, 'Weight').selectOption('bold');
	await expect(shown(page, 'defun')).toHaveCSS('font-weight', '700');
	await button(page, 'Convert to a palette').click();
	await enter(page, 'Value', '#0000aa');
	await expect(shown(page, 'defun')).toHaveCSS('color', 'rgb(0, 0, 170)');
});

test("?file= opens a theme with what it needs, or adds a package's faces", async ({
	page,
	dir
}) => {
	const folder = await openReef(page, dir);
	writeTree(folder, { 'tide/tide.el': `(defface tide-high '((t :foreground "black")) "High.")` });
	await expect(page.getByRole('banner').getByText('reef/')).toBeVisible();
	await expect
		.poll(() => page.evaluate(() => sessionStorage.getItem('fringe-folder')))
		.not.toBeNull();
	const kept = () => page.evaluate(() => sessionStorage.getItem('fringe-theme'));
	await expect.poll(kept).not.toBeNull();
	const day = await kept();
	await visit(page, 'theme/?file=reef-night-theme.el');
	await expectStatus(page, /^Opened reef-night/);
	await expect.poll(kept).not.toBe(day);
	await visit(page, 'theme/?file=tide');
	await expectStatus(page, 'Added 1 face of tide to the catalogue');
	await expect(control(page, 'Templates').getByRole('option')).toHaveText([
		'tide-high (:foreground water)'
	]);
});

test('an address is fetched with the files beside it that it requires', async ({ page }) => {
	const server = createServer(({ url }, response) => {
		response.setHeader('access-control-allow-origin', '*');
		if (url!.startsWith('/reef')) response.end(readFileSync(join(REEF, url!)));
		else response.writeHead(404).end();
	});
	await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
	try {
		const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
		await paste(page, `${root}/gone.el`);
		await expect(page.getByRole('alert')).toContainText('status 404');
		await paste(page, `${root}/reef-night-theme.el`);
		await expectStatus(page, /^Opened reef-night: 4 faces/);
	} finally {
		server.close();
	}
});

test('without file handles, a missing file can be dropped later, and Save downloads', async ({
	page,
	dir
}) => {
	cpSync(REEF, dir, { recursive: true });
	await withoutHandles(page);
	await visit(page, 'theme/');
	await drop(page, join(dir, 'reef-day-theme.el'));
	await expect(page.getByRole('alert')).toContainText('reef-day-theme.el:2');
	await drop(page, join(dir, 'reef.el'));
	await expectStatus(page, /^Opened reef-day/);
	await tab(page, 'Palette');
	await setColour(page, 'ink', 'navy');
	expect(String(await downloaded(page, 'Save'))).toContain('(ink     "navy") ; the text');
});

test('without IndexedDB a theme is still edited and exported in every format', async ({ page }) => {
	await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
	await example(page);
	await setColour(page, 'bg', '#010203');
	await tab(page, 'Export');
	await control(page, 'Format').waitFor();
	for (const format of await control(page, 'Format').getByRole('option').allTextContents()) {
		await control(page, 'Format').selectOption(format);
		expect(String(await downloaded(page, 'Download')), format).toContain('#010203');
	}
	await page.getByText('Text and colours').click();
	await control(page, 'Title').fill('Harbour');
	expect(String(await downloaded(page, 'Download'))).toContain('>Harbour<');
});
