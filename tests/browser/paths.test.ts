import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
	command,
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	test,
	visit,
	withoutHandles,
	writeTree
} from '../support/test';

const FILES = {
	'init.el': '(require (quote util))\n',
	'a/util.el': 'one\nthe needle\nthree\nNeedle again\n',
	'a/deep/notes.txt': 'no match\n',
	'a-b/util.elc': Buffer.from(';ELC\0\0needle'),
	'B/wide.txt': Buffer.from('\ufefffirst\r\nneedle in UTF-16\r\n', 'utf16le'),
	'empty/': '',
	'.git/objects/x': 'needle',
	'.gitignore': 'deep/\n'
};
const ALL = ['root/', 'root/B/', 'root/a/', 'root/a/deep/', 'root/a-b/', 'root/empty/'];

const button = (page, name) => page.getByRole('button', { name, exact: true });
const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const rows = (page, name) => page.getByRole('listbox', { name, exact: true }).getByRole('option');
const tab = (page, name) => page.getByRole('tab', { name }).click();
const watching = (page) =>
	expect(page.getByText('Watching the disk', { exact: true })).toBeVisible();
const exported = async (page) =>
	String(await downloaded(page, 'Export directories'))
		.split('\n')
		.slice(0, -1);

async function open(page, dir) {
	const root = writeTree(join(dir, 'root'), FILES);
	await visit(page, 'paths/');
	await drop(page, root);
	await expectStatus(page, '6 directories, 6 files');
	return root;
}

for (const handles of [true, false]) {
	test(`a dropped folder is walked, found in and searched ${handles ? 'with' : 'without'} handles`, async ({
		page,
		dir
	}) => {
		if (!handles) await withoutHandles(page);
		await open(page, dir);
		await expect(
			page.getByText(handles ? 'Watching the disk' : 'Not watching the disk', { exact: true })
		).toBeVisible();
		expect(await exported(page)).toEqual(ALL);

		await page.keyboard.press('Control+p');
		await page.keyboard.type('utl');
		await expect(rows(page, 'Files found')).toHaveText([
			/util\.el\s+root\/a\//,
			/util\.elc\s+root\/a-b\//
		]);

		await command(page, 'Resolve a name');
		await box(page, 'Name to resolve').fill('util');
		await expect(rows(page, 'Copies')).toHaveText([
			/wins root\/a\/util\.el/,
			/shadowed root\/a-b\/util\.elc/
		]);
		await box(page, 'Name to resolve').fill('deep/notes.txt');
		await expect(rows(page, 'Copies')).toHaveText([/wins root\/a\/deep\/notes\.txt/]);

		await tab(page, 'Shadows');
		expect(String(await downloaded(page, 'Export shadows'))).toBe(
			'root/a/util hides root/a-b/util\n'
		);

		await page.keyboard.press('Control+s');
		await page.keyboard.type('needle\n');
		await expectStatus(page, '3 matching lines in 2 files, 1 binary file skipped');
		expect(String(await downloaded(page, 'Export matches'))).toBe(
			'root/B/wide.txt:2:needle in UTF-16\nroot/a/util.el:2:the needle\nroot/a/util.el:4:Needle again\n'
		);
		await box(page, 'In files').fill('*.el');
		await page.getByLabel('Match case').check();
		await button(page, 'Search').click();
		await expectStatus(page, '1 matching line in 1 file');
	});
}

test('overlapping drops give no directory twice, and namesakes stay apart', async ({
	page,
	dir
}) => {
	const root = writeTree(join(dir, 'root'), FILES);
	await visit(page, 'paths/');
	await drop(page, join(root, 'a'), root);
	await expectStatus(page, '6 directories, 6 files');
	await drop(page, writeTree(join(dir, 'other/a'), { 'x/': '' }), root);
	await expectStatus(page, '8 directories, 6 files');
	expect(await exported(page)).toEqual([
		'a/',
		'a/deep/',
		'root/',
		'root/B/',
		'root/a-b/',
		'root/empty/',
		'a/',
		'a/x/'
	]);
	await button(page, 'Move root/ up').click();
	await expect(button(page, 'Move root/ up')).toBeFocused();
	expect(await exported(page)).toEqual([...ALL, 'a/', 'a/x/']);
	await page.getByLabel('a<2>/ is recursive').uncheck();
	expect(await exported(page)).toEqual(['a/', ...ALL]);
});

test('a folder that the browser renames in a drop still comes once', async ({ page, dir }) => {
	const root = writeTree(join(dir, 'root'), FILES);
	await visit(page, 'paths/');
	await drop(page, writeTree(join(dir, 'other/a'), {}), join(root, 'a'), root);
	await expectStatus(page, '7 directories, 6 files');
});

test('rules and subfolders shape the path', async ({ page, dir }) => {
	await open(page, dir);
	await page.getByLabel('.gitignore files').check();
	await box(page, 'Ignore globs').fill('B\nemp*');
	expect(await exported(page)).toEqual(['root/', 'root/a/', 'root/a-b/']);
	await rows(page, 'Directories').nth(2).click();
	await button(page, 'Add to path').click();
	await page.getByLabel('Version control').uncheck();
	expect(await exported(page)).toEqual([
		'root/a-b/',
		'root/',
		'root/.git/',
		'root/.git/objects/',
		'root/a/'
	]);
	await rows(page, 'Directories').nth(2).click();
	await page.keyboard.press('i');
	await expect(box(page, 'Ignore globs')).toHaveValue('B\nemp*\n/.git/');
	await expectStatus(page, /^3 directories/);

	await button(page, 'Export load-path…').click();
	await page.getByLabel('Location of root/').fill('/src/root/');
	expect(String(await downloaded(page, 'Download'))).toMatch(
		/'\("\/src\/root\/a-b"\s+"\/src\/root"\s+"\/src\/root\/a"\)/
	);
});

test('Restart serves the cache and Reset the disk', async ({ page, dir }) => {
	const root = await open(page, dir);
	await button(page, 'Restart').click();
	await button(page, 'Step').click();
	await button(page, 'Step').click();
	await expectStatus(page, 'root/B/ from the cache');
	await expect(rows(page, 'Directories')).toHaveText([
		/cache$/,
		/cache$/,
		...Array(4).fill(/to come$/)
	]);

	await watching(page);
	rmSync(join(root, 'empty'), { recursive: true });
	await expect(
		page.getByText('The disk has changed since this walk: root/empty disappeared.')
	).toBeVisible();
	await button(page, 'Reset').click();
	await expectStatus(page, '5 directories, 6 files');
	await expect(rows(page, 'Directories')).toHaveText(Array(5).fill(/disk$/));
	await button(page, 'Restart').click();
	await button(page, 'Run').click();
	await expectStatus(page, '5 directories, 6 files, from the cache');
});

test('a small path follows the disk by itself, and reports a member that vanishes', async ({
	page,
	dir
}) => {
	const root = await open(page, dir);
	await rows(page, 'Directories').nth(5).click();
	await page.keyboard.press('+');
	await expect(rows(page, 'Directories').first()).toContainText('root/empty/');
	await watching(page);
	rmSync(join(root, 'empty'), { recursive: true });
	await expect(page.getByText('disappeared')).toBeVisible();
	expect(await exported(page)).toEqual(ALL.slice(0, -1));
	await expect(page.getByRole('alert')).toHaveText('root/empty/ is missing, and was skipped.');
});

test('a second search takes files from the cache, but none that has changed', async ({
	page,
	dir
}) => {
	const root = await open(page, dir);
	const search = async (status) => {
		await button(page, 'Search').click();
		await expectStatus(page, status);
	};
	await watching(page);
	await tab(page, 'Search text');
	await box(page, 'Pattern').fill('needle');
	await search(/^3 matching lines/);
	await expect(page.getByText('from the cache')).toHaveCount(0);
	await search(/^3 matching lines/);
	await expect(page.getByText('6 from the cache')).toBeVisible();

	// Changes are reported in order, so the last one shows that all have been heard.
	writeFileSync(join(root, 'init.el'), 'needle');
	renameSync(join(root, 'a/deep'), join(dir, 'gone'));
	renameSync(writeTree(join(dir, 'new'), { 'notes.txt': 'needle' }), join(root, 'a/deep'));
	await expect(page.getByText('The disk has changed')).toBeVisible();
	await search(/^5 matching lines in 4 files/);
	await expect(page.getByText('4 from the cache')).toBeVisible();

	await button(page, 'Reset').click();
	await search(/^5 matching lines/);
	await expect(page.getByText('from the cache')).toHaveCount(0);
});

test('a hit opens its line in View, and the results are there on return', async ({ page, dir }) => {
	await open(page, dir);
	await page.keyboard.press('Control+s');
	await page.keyboard.type('again\n');
	await expectStatus(page, /^1 matching line/);
	await page.keyboard.press('ArrowDown');
	await page.keyboard.press('Enter');
	await expect(page).toHaveURL(/view\/\?file=a%2Futil\.el&line=4/);
	await expect(page.getByRole('region', { name: 'File contents' })).toContainText('Needle again');
	await page.goBack();
	await expect(rows(page, 'Matching lines').last()).toHaveAttribute('aria-selected', 'true');

	// Only the last folder that was dropped is the open one, which links can name.
	await drop(page, writeTree(join(dir, 'other'), { 'x.el.gz': gzipSync('packed again') }));
	await expectStatus(page, '7 directories, 7 files');
	await rows(page, 'Matching lines').last().click();
	await expect(page).toHaveURL(/view\/\?line=4/);
	await expect(page.getByRole('region', { name: 'File contents' })).toContainText('Needle again');

	await page.goBack();
	await page.getByLabel('Unpack .gz').check();
	await button(page, 'Search').click();
	await expectStatus(page, /^2 matching lines/);
	await rows(page, 'Matching lines').last().click();
	await expect(page.getByRole('region', { name: 'File contents' })).toContainText('packed again');
});

test('a file hands over to Env', async ({ page, dir }) => {
	await open(page, dir);
	await page.keyboard.press('Control+p');
	await page.keyboard.type('notes');
	await page.keyboard.press('Alt+v');
	await expect(box(page, 'File')).toHaveValue(/a\/deep\/notes\.txt$/);
});

test('withdrawn permission is asked for again', async ({ page, dir }) => {
	await open(page, dir);
	await page.evaluate(() => {
		let state = 'prompt';
		FileSystemHandle.prototype.queryPermission = async () => state;
		FileSystemHandle.prototype.requestPermission = async () => (state = 'granted');
	});
	await button(page, 'Reset').click();
	await expect(page.getByRole('alert')).toHaveText(
		'The browser needs your permission to read root/.'
	);
	await button(page, 'Allow access').click();
	await expectStatus(page, '6 directories, 6 files');
	await expect(page.getByRole('alert')).toHaveCount(0);
});

test('nesting 1,000 deep is walked and searched', async ({ page, dir }) => {
	const deepest = join(dir, 'root', 'd/'.repeat(1000));
	mkdirSync(deepest, { recursive: true });
	writeFileSync(join(deepest, 'x'), 'needle');
	await visit(page, 'paths/');
	await drop(page, join(dir, 'root'));
	await expectStatus(page, '1,001 directories, 1 file');
	await expect(rows(page, 'Directories').first()).toContainText('1,000 folders');
	await page.keyboard.press('Control+s');
	await page.keyboard.type('needle\n');
	await expectStatus(page, '1 matching line in 1 file');
});

test('named paths and the path in hand outlive a reload, and tabs do not overwrite each other', async ({
	page,
	context,
	dir
}) => {
	const save = async (page) => {
		await button(page, 'Save path…').click();
		await box(page, 'Path name').fill('mine');
		await button(page, 'Save').click();
	};
	await open(page, dir);
	await box(page, 'Ignore globs').fill('a*');
	await save(page);
	await expectStatus(page, 'Saved as mine');

	const other = await context.newPage();
	await visit(other, 'paths/');
	await other.getByRole('button', { name: /^mine/ }).click();
	await expectStatus(other, '3 directories, 3 files');
	await other.getByLabel('Dot files').check();
	await save(other);
	await expectStatus(other, 'Saved as mine');

	await save(page);
	await expect(page.getByRole('alert')).toContainText('A different path is saved as mine');
	await page.reload();
	await expectStatus(page, '3 directories, 3 files');
	await page.getByRole('button', { name: /^mine/ }).click();
	await expectStatus(page, '3 directories, 2 files');
});

test('without handles, a stored path asks for its folder and keeps its rules', async ({
	page,
	dir
}) => {
	await withoutHandles(page);
	const root = await open(page, dir);
	await box(page, 'Ignore globs').fill('a*');
	await button(page, 'Save path…').click();
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved as root');
	await page.reload();
	await expect(page.getByRole('alert')).toContainText('no lasting access to root/');
	await drop(page, root);
	await expectStatus(page, '3 directories, 3 files');
});

test('bad input gets an error that names it, also without IndexedDB', async ({ page, dir }) => {
	await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
	const root = await open(page, dir);
	const alert = (hasText) => page.getByRole('alert').filter({ hasText });
	await drop(page, join(root, 'init.el'));
	await expect(alert('init.el is a file')).toBeVisible();
	await tab(page, 'Search text');
	await page.getByLabel('Regexp').check();
	await box(page, 'Pattern').fill('a(');
	await button(page, 'Search').click();
	await expect(alert('Invalid regexp /a(/')).toBeVisible();
	await box(page, 'Pattern').fill('ag(ain)');
	await button(page, 'Search').click();
	await expectStatus(page, /^1 matching line/);
});

test('names and lines stay text', async ({ page, dir }) => {
	const name = '<img src=x onerror=alert(1)>") (kill-emacs) =1+1';
	const line = '<script>alert(1)</script> Bcc: x =cmd()';
	writeTree(join(dir, 'root'), {
		[`${name}/${name}`]: line,
		[name + '.el']: '',
		[`z/${name}`]: ''
	});
	await withoutHandles(page);
	await visit(page, 'paths/');
	await drop(page, join(dir, 'root'));
	expect(await exported(page)).toEqual(['root/', `root/${name}/`, 'root/z/']);
	for (const view of ['Directories', 'Find file', 'Shadows', 'Search text']) {
		await tab(page, view);
		if (view === 'Search text') await page.keyboard.type('alert\n');
		await expect(page.getByRole('option').filter({ hasText: name }).first()).toBeVisible();
		await expect(page.locator('main img, main script')).toHaveCount(0);
	}
	await expect(rows(page, 'Matching lines').last()).toContainText(line);
	await button(page, 'Export load-path…').click();
	expect(String(await downloaded(page, 'Download'))).toContain(
		`"~/root/${name.replace('"', '\\"')}"`
	);
});

test('the tree and long lists work by keyboard', async ({ page, dir }) => {
	const files = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`a/b/${1000 + i}`, '']));
	await visit(page, 'paths/');
	await drop(page, writeTree(join(dir, 'root'), files));
	await expectStatus(page, '3 directories, 500 files');
	await page.keyboard.press('d');
	for (const key of ['End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
	await expect(rows(page, 'Directories')).toHaveText([
		/root\/.*2 folders\s+500 files/,
		/a\/\s+folded/
	]);

	await page.keyboard.press('f');
	await expect(box(page, 'Find file')).toBeFocused();
	const selected = page.getByRole('option', { selected: true });
	await page.getByRole('listbox').press('End');
	await expect(selected).toContainText('1499');
	await expect(selected).toBeInViewport();
	await box(page, 'Find file').fill('12');
	await expect(selected).toContainText('1200');
	await expect(selected).toBeInViewport();
	await page.keyboard.press('ArrowDown');
	await expect(selected).toContainText('1201');

	// Home stays in the text box, a page is what fits, and only rows near the view exist.
	await page.keyboard.press('Home');
	await expect(selected).toContainText('1201');
	await page.keyboard.press('PageDown');
	await expect(selected).toHaveAttribute('aria-posinset', /^[23]\d$/);
	await expect(selected).toBeInViewport();
	for (const key of ['PageUp', 'PageUp']) await page.keyboard.press(key);
	await expect(selected).toContainText('1200');
	await box(page, 'Find file').fill('');
	await expect(selected).toHaveAttribute('aria-setsize', '500');
	expect(await page.getByRole('option').count()).toBeLessThan(100);
});

test('the page is accessible, empty and in each view of the example', async ({ page }) => {
	test.slow();
	await visit(page, 'paths/');
	await expectAccessible(page);
	await button(page, 'Try an example').click();
	await expectStatus(page, /^10 directories/);
	await expectAccessible(page);
	for (const view of ['Find file', 'Shadows', 'Search text']) {
		await tab(page, view);
		await page.keyboard.type(view === 'Search text' ? 'tidy\n' : 'tidy');
		await expect(page.getByRole('option').first()).toBeVisible();
		await expectAccessible(page);
	}
});
