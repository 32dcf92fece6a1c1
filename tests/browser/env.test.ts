import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

const button = (page, name) => page.getByRole('button', { name, exact: true });
const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const tab = (page, name) => page.getByRole('tab', { name }).click();
const panel = (page) => page.getByRole('tabpanel');
const mode = (page, name) =>
	page.getByRole('combobox', { name: 'Mode', exact: true }).selectOption(name);
const exported = async (page) => JSON.parse(String(await downloaded(page, 'Export JSON')));

async function open(page, dir, files) {
	const root = writeTree(join(dir, 'root'), files);
	await visit(page, 'env/');
	await drop(page, root);
	return root;
}

async function append(page, text) {
	await box(page, 'Script').focus();
	await page.keyboard.press('Control+End');
	await page.keyboard.insertText(text);
}

test('a script runs once trusted, is edited and saved, and is asked about after a change', async ({
	page,
	dir
}) => {
	const root = await open(page, dir, { '.envrc': 'export A=$PWD/$X\n', 'src/a.c': '' });
	await box(page, 'File').fill('src/a.c');
	await box(page, 'Folder path').fill('/project');
	await box(page, 'Base environment').fill('PATH=/bin\nX=x');
	await button(page, 'Run').click();
	await expectStatus(page, 'Waiting for trust in .envrc');
	await button(page, 'Export JSON').click();
	await expect(page.getByRole('alert')).toContainText('Trust .envrc first');
	await button(page, 'Trust').click();
	expect(await exported(page)).toEqual({
		status: 'complete',
		variables: { A: '/project/x', PATH: '/bin', X: 'x' }
	});
	await button(page, 'Run').click();
	await expectStatus(page, 'Complete: 1 added (cached)');

	await append(page, 'while :; do :; done');
	await expect(page.getByRole('alert')).toContainText(/\.envrc:2.*endless loop/);
	expect(await exported(page)).toEqual({ status: 'failed', variables: {} });
	await button(page, 'Discard').click();
	await append(page, 'export B=2\n');
	await expectStatus(page, /^Complete: 2 added/);
	await page.reload();
	await expectStatus(page, /^Complete: 2 added/);
	await expect(box(page, 'File')).toHaveValue('src/a.c');
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved .envrc');
	expect(readFileSync(join(root, '.envrc'), 'utf8')).toBe('export A=$PWD/$X\nexport B=2\n');

	await append(page, 'export MINE=1\n');
	await expectStatus(page, /^Complete: 3 added/);
	writeTree(root, { '.envrc': 'export THEIRS=1\n' });
	await button(page, 'Run').click();
	await button(page, 'Trust').click();
	await expect(page.getByText('your edit is held back')).toBeVisible();
	expect(Object.keys((await exported(page)).variables)).toEqual(['PATH', 'THEIRS', 'X']);
	await visit(page, 'env/?file=src');
	await expect(box(page, 'File')).toHaveValue('src');
});

test('the example explains PATH, compares, runs commands and takes answers', async ({ page }) => {
	await visit(page, 'env/');
	await expectAccessible(page);
	await button(page, 'Try an example').click();
	await button(page, 'Trust').click();
	await expectStatus(page, 'Complete: 5 added, 1 changed');
	await expect(page.getByRole('option', { name: /^api/ })).toContainText('api/.envrc');
	await expectAccessible(page);
	await tab(page, 'PATH');
	await expect(panel(page)).toContainText(/node_modules\/.bin\s+missing/);
	await expect(panel(page)).toContainText('duplicate of 4');
	await box(page, 'which').fill('deploy');
	await expect(panel(page)).toContainText('bin/deploy');
	await button(page, 'Side by side').click();
	await button(page, 'Show DB_PASSWORD').first().click();
	await expect(panel(page).getByRole('definition')).toHaveText(['anchor#2024', 'anchor']);
	await tab(page, 'Compare');
	await box(page, 'Compare with').fill('api/server.py');
	await button(page, 'Compare').click();
	await button(page, 'Trust the other script').click();
	await expect(page.getByRole('row', { name: /^PORT/ })).toContainText(/8080\s*9000/);
	await tab(page, 'Prompt');
	await box(page, 'Shell command').fill(
		'deploy | awk \'{print $3}\'; echo \'{"a":"é"}\' | jq -r .a; printf a | sha256sum'
	);
	await page.keyboard.press('Enter');
	await expect(page.getByRole('log')).toContainText(/1\.4\.2\sé\sca978112/);

	await page.getByRole('option', { name: /^docs/ }).click();
	await button(page, 'Trust').click();
	await expectStatus(page, /^Incomplete at docs\/.envrc:1/);
	await button(page, 'Supply…').click();
	await box(page, 'Output').fill('abc123');
	await button(page, 'Use this output').click();
	expect(await exported(page)).toMatchObject({
		status: 'complete',
		variables: { REVISION: 'abc123' }
	});
	await command(page, 'Import a real environment');
	await box(page, 'Real output').fill('{"REVISION":"real","LANG":null}');
	await button(page, 'Import').click();
	await expectStatus(page, 'Complete: 1 added, 1 removed');
});

test('foreign text stays text, and secrets are neither shown nor stored', async ({ page, dir }) => {
	const foreign = '<img src=x onerror=alert(1)>")(kill-emacs)("\nBcc: a@b\n=SUM(A1)';
	page.on('dialog', () => expect(true).toBe(false));
	await withoutHandles(page);
	await open(page, dir, {
		'<b>.txt': foreign,
		'.envrc':
			'export A=$(cat ./*.txt) API_TOKEN=hunter2 B=com$((6*7))puted\necho "$A $API_TOKEN"\nPATH="$A:$PATH"\n'
	});
	await box(page, 'Base environment').fill('PATH=/bin\nMY_SECRET=pasted');
	await button(page, 'Run').click();
	await button(page, 'Trust').click();
	await expect(box(page, 'Script')).toContainText('API_TOKEN=••');
	for (const name of ['Variables', 'PATH', 'Messages']) {
		await tab(page, name);
		await expect(panel(page)).toContainText('<img src=x');
		await expect(page.locator('main img[src=x]')).toHaveCount(0);
		expect(await page.content()).not.toContain('hunter2');
	}
	await page.getByRole('checkbox', { name: 'Show secrets' }).check();
	await expect(panel(page)).toContainText('hunter2');
	expect((await exported(page)).variables).toMatchObject({ A: foreign, API_TOKEN: 'hunter2' });
	for (const [format, text] of [
		['shell', `export A='${foreign}'\n`],
		['dotenv', `A='${foreign}'\n`],
		['nul', `A=${foreign}\0`],
		['lisp', '\\")(kill-emacs)(\\"\\u000aBcc']
	]) {
		await button(page, 'Export as…').click();
		await page.getByRole('combobox', { name: 'Format' }).selectOption(format);
		expect(String(await downloaded(page, 'Download'))).toContain(text);
	}
	const [lasting, passing] = await page.evaluate(async () => {
		const done = (request) =>
			new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
		const base = await done(indexedDB.open((await indexedDB.databases())[0].name));
		const [store] = base.objectStoreNames;
		const all = await done(base.transaction(store).objectStore(store).getAll());
		return [[all, localStorage, location.href], sessionStorage].map((data) => JSON.stringify(data));
	});
	expect(lasting).toContain('PATH=/bin');
	expect(lasting).not.toMatch(/hunter2|com42puted|pasted/);
	expect(passing).not.toMatch(/hunter2|com42puted/);
});

test('settings choose the script, and a .env file is cleaned, without IndexedDB', async ({
	page,
	dir
}) => {
	await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
	const root = await open(page, dir, { '.env': '\ufeffA="1"\r\nB=2\r\n', 'env.sh': 'C=3\n' });
	await button(page, 'Use .env').click();
	await button(page, 'Trust').click();
	await expect(panel(page)).toContainText('2\\r');
	await button(page, 'Clean the file').first().click();
	await expectStatus(page, 'Complete: 2 added');
	await mode(page, 'docker');
	expect((await exported(page)).variables).toMatchObject({ A: '"1"', B: '2' });
	await mode(page, 'shell');
	await button(page, 'Settings…').click();
	await box(page, 'Script names').fill('env.sh');
	await tab(page, 'All folders');
	await box(page, 'Script names').fill('.envrc');
	await box(page, 'Command').fill('set -a; . "$0"; env -0');
	await page.keyboard.press('Escape');
	await button(page, 'Trust').click();
	expect((await exported(page)).variables.C).toBe('3');
	await drop(page, join(root, '.env'));
	await expect(box(page, 'File')).toHaveValue('.env');
});
