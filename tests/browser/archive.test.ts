import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
	contentsOf,
	emacs,
	install,
	library,
	makeKey,
	orchard,
	PROBE,
	stampsOf,
	useArchive
} from '../support/archive';
import { box, button, details, link, open, preview, rows, tab } from '../support/archive-page';
import {
	command,
	COMMAND,
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	lacks,
	test,
	visit,
	withoutHandles,
	writeTree
} from '../support/test';

async function chooseOutput(page, out) {
	await drop(page, out);
	await expect(page.getByText('Output:')).toBeVisible();
	await expect(button(page, 'Download zip')).toBeEnabled();
}

async function useKey(page, keyFile, passphrase) {
	await tab(page, 'Publish');
	await page.getByLabel('Secret key file').setInputFiles(keyFile);
	await page.getByLabel('Passphrase').fill(passphrase);
	await button(page, 'Use key').click();
}

test('Emacs installs and upgrades from a folder, which has the bytes that the command writes', async ({
	page,
	dir
}) => {
	test.skip(lacks('emacs'));
	const source = await open(page, dir);
	const [out, home] = [writeTree(join(dir, 'out'), {}), join(dir, 'home')];
	const lisp = `${useArchive(out)} ${install('plum')} ${PROBE}`;
	await chooseOutput(page, out);
	expect(readdirSync(out)).toEqual([]);
	await button(page, 'Build').click();
	await expectStatus(page, 'Wrote 15 files to out/: 2 new');
	expect(await emacs(home, lisp)).toEqual(['1.0', '1.0', 'stone 1.0']);

	const epoch = Date.parse(JSON.parse(contentsOf(out)['releases.json']).dates['kiwi-1.0.el']);
	const env = { ...process.env, SOURCE_DATE_EPOCH: String(epoch / 1000) };
	execFileSync(process.execPath, [COMMAND, 'archive', source, join(dir, 'twin')], { env });
	expect(contentsOf(out)).toEqual(contentsOf(join(dir, 'twin')));

	const before = stampsOf(out);
	await button(page, 'Build').click();
	await expectStatus(page, 'Nothing to write: 2 unchanged');
	writeTree(source, orchard('2.0'));
	await button(page, 'Build').click();
	await expectStatus(page, /^The plan has changed: 2 updated/);
	await expect(rows(page)).toHaveText([/kiwi\s+1.0 → 2.0\s+updated/, /plum/]);
	expect(stampsOf(out)).toEqual(before);
	await page.keyboard.press('Shift+B');
	await expectStatus(page, /^Wrote .*: 2 updated/);
	expect(await emacs(home, lisp)).toEqual(['2.0', '2.0', 'stone 2.0']);
});

test('without handles, Emacs installs and upgrades from signed zips, and the key is not kept', async ({
	page,
	dir
}) => {
	test.skip(lacks('emacs') || lacks('gpg'));
	const { keyFile, verify } = makeKey(join(dir, 'gpg'), { passphrase: 'ripe' });
	await withoutHandles(page);
	const source = await open(page, dir);
	await useKey(page, keyFile, 'sour');
	await expect(page.getByRole('alert')).toContainText('did not unlock');
	await useKey(page, keyFile, 'ripe');
	await expect(page.getByText('Builds are signed by Test Archive')).toBeVisible();
	await expect(page.getByText('Users must import the public key')).toBeVisible();

	async function installs(version) {
		const zip = await downloaded(page, 'Download zip');
		writeFileSync(join(dir, 'last.zip'), zip);
		const out = writeTree(join(dir, version), unzipSync(zip));
		for (const name of ['archive-contents', 'plum-1.0.tar']) verify(join(out, name));
		const lisp = `${useArchive(out, { signed: true })} ${install('plum')} ${PROBE}`;
		expect(await emacs(join(dir, 'home'), lisp)).toEqual([version, version, `stone ${version}`]);
	}
	await installs('1.0');
	await drop(page, writeTree(source, { ...orchard('1.1'), 'packages/a.el': library('a') }));
	await expectStatus(page, '3 packages: 3 new');
	await drop(page, join(dir, 'last.zip'));
	await expectStatus(page, '3 packages: 1 new, 2 updated');
	await installs('1.1');

	const stored = JSON.stringify(await page.context().storageState({ indexedDB: true }));
	expect(stored).toContain('archive.setup');
	expect(stored).not.toMatch(/PGP|ripe/);
});

test('the plan has every status, and each view is accessible', async ({ page, dir }) => {
	const names = ['broken', 'bumped', 'edited', 'same'];
	const source = writeTree(
		join(dir, 'elpa'),
		Object.fromEntries(names.map((n) => [`${n}.el`, library(n)]))
	);
	execFileSync(process.execPath, [COMMAND, 'archive', source, join(dir, 'out')]);
	await visit(page, 'archive/');
	await expectAccessible(page);
	await drop(page, join(dir, 'out'));
	await expect(page.getByRole('alert')).toContainText('out is a built archive');
	await drop(
		page,
		writeTree(source, {
			'broken.el': library('broken', '0.9'),
			'bumped.el': library('bumped', '1.1'),
			'edited.el': library('edited', '1.0', { code: '1' }),
			'fresh.el': library('fresh', '1', { headers: ['Package-Requires: (same lost)'] }),
			'zero.el': library('zero', '0')
		})
	);
	await expectStatus(page, '6 packages: 5 new, 1 withheld');
	await chooseOutput(page, join(dir, 'out'));
	await expect(rows(page)).toHaveText([
		/failed/,
		/updated/,
		/changed but not bumped/,
		/new/,
		/unchanged/,
		/withheld/
	]);
	await page.keyboard.press('g');
	await expect(details(page)).toContainText(
		/broken\.el:3.*lower than the published 1\.0.*Use a version above/s
	);
	await expectAccessible(page);
	await button(page, '1 withheld').click();
	await expect(rows(page)).toHaveText([/zero/]);

	await command(page, 'Show Dependencies');
	await expect(page.getByRole('group', { name: 'Dependency graph' })).toContainText(/lost\s+unmet/);
	await expectAccessible(page);
	await button(page, 'fresh 1').click();
	await expect(page.getByRole('list', { name: 'Files that ship' })).toContainText('fresh.el');
	await page.keyboard.press('4');
	await expectAccessible(page);
});

test('the example is worked by keyboard, and its site is previewed', async ({ page }) => {
	await visit(page, 'archive/');
	await button(page, 'Try an example').click();
	await expectStatus(page, '6 packages: 3 new, 2 withheld, 1 failed');
	for (const key of 'ee') await page.keyboard.press(key);
	await expect(details(page)).toContainText('"test/" matches nothing');
	await page.keyboard.press('m');
	await expect(page.getByRole('dialog')).toContainText('[ELPA] New package: orchard');
	await expect(box(page, 'Message')).toHaveValue(
		/^See which fruit is ripe\n\nRun M-x.*diff --git/s
	);
	await expectAccessible(page);
	expect(String(await downloaded(page, 'Download mail'))).toMatch(/^To: emacs-devel@gnu.org\r\n/);
	await page.keyboard.press('Escape');

	await page.keyboard.press('w');
	await expect(preview(page).getByRole('heading', { level: 1 })).toHaveText('orchard 2.1');
	await expect(preview(page).getByRole('cell', { name: 'orchard-ripe' })).toBeVisible();
	await link(preview(page), 'my-elpa').click();
	await preview(page).getByRole('searchbox').fill('CALENDAR age');
	await expect(preview(page).getByRole('row')).toHaveText([/^Package/, /^ripen/]);
});

test('a diagnostic, faces and bugs are handed over by link', async ({ page, dir }) => {
	const code = '(defface kiwi-skin nil "Skin.")';
	const files = {
		'packages/kiwi/kiwi.el': library('kiwi', '1', { code, headers: ['Package-Requires: (lost)'] })
	};
	await open(page, dir, files, '1 package: 1 new');
	await chooseOutput(page, writeTree(join(dir, 'out'), {}));
	await expect(link(details(page), 'Bugs')).toHaveAttribute(
		'href',
		/\/bugs\/\?port=gnu&package=kiwi$/
	);
	await expect(link(page, 'Faces')).toHaveAttribute(
		'href',
		/\/theme\/\?file=packages%2Fkiwi%2Fkiwi\.el$/
	);
	await link(page, 'packages/kiwi/kiwi.el:5').click();
	await expect(page).toHaveURL(/\/view\/\?file=packages%2Fkiwi%2Fkiwi\.el&line=5/);
	await expect(page.getByRole('region', { name: 'File contents' })).toContainText('(lost)');

	writeTree(join(dir, 'elpa'), { 'packages/kiwi/kiwi.el': library('kiwi') });
	await page.goBack();
	await expect(details(page)).toContainText('None found.');
});

test("externals and :core packages are read, and a diagnostic opens a branch's file", async ({
	page,
	dir
}) => {
	test.skip(lacks('git'));
	const main = library('kiwi', '3', { headers: ['Authors: Ada <a@example.org>'] });
	const cwd = writeTree(join(dir, 'elpa'), { 'kiwi.el': main });
	const env = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null' };
	const commit = '-c user.name=Test -c user.email=test@example.org commit -qm one';
	for (const line of [
		'init -qb externals/kiwi',
		'add .',
		commit,
		'gc -q',
		'switch -q --orphan main'
	]) {
		execFileSync('git', line.split(' '), { cwd, env });
	}
	const list = '(("kiwi" :external nil) ("plum" :core "lisp/plum.el"))';
	await open(page, dir, { 'externals-list': list }, '2 packages: 1 new, 1 withheld');
	await drop(
		page,
		writeTree(join(dir, 'emacs'), { 'lisp/subr.el': '', 'lisp/plum.el': library('plum') })
	);
	await expectStatus(page, '2 packages: 2 new');
	await button(page, 'externals/kiwi:kiwi.el:5').click();
	await expect(page.getByRole('region', { name: 'File contents' })).toContainText('Authors: Ada');
});

test('one file opens, and so do several entries at once', async ({ page, dir }) => {
	writeTree(dir, { ...orchard('1.0'), 'fig.el': library('fig') });
	await visit(page, 'archive/');
	await drop(page, join(dir, 'fig.el'));
	await expectStatus(page, '1 package: 1 new');
	await drop(page, ...['packages/kiwi', 'packages/plum', 'fig.el'].map((path) => join(dir, path)));
	await expectStatus(page, '3 packages: 3 new');
});

test('the setup survives a reload and another tab', async ({ page, context, dir }) => {
	const source = await open(page, dir);
	await chooseOutput(page, writeTree(join(dir, 'out'), {}));
	const other = await context.newPage();
	await visit(other, 'archive/');
	await drop(other, source);
	await tab(other, 'Publish');
	await tab(page, 'Publish');
	await box(page, 'Archive name').fill('fruit');
	await box(other, 'Archive URL').fill('ftp://example.org');
	await expect(other.getByRole('alert')).toContainText('not the URL of a folder');
	await box(other, 'Archive URL').fill('https://example.org/f');
	await box(page, 'Local folder path').fill('/srv/"f"');
	await expect(async () => {
		await page.reload();
		await tab(page, 'Publish');
		await expect(page.getByRole('group', { name: /^Line for/ })).toHaveText(
			[
				`(add-to-list 'package-archives '("fruit" . "https://example.org/f/") t)`,
				`(add-to-list 'package-archives '("fruit" . "/srv/\\"f\\"/") t)`
			],
			{ timeout: 2000 }
		);
	}).toPass();
	await expect(page.getByText('Builds go into out/')).toBeVisible();
});

test('Build asks for a folder, waits for another tab and can be cancelled, all without IndexedDB', async ({
	page,
	dir
}) => {
	await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
	await open(page, dir);
	await page.evaluate(() => {
		window.showDirectoryPicker = () => navigator.storage.getDirectory();
		void navigator.locks.request(
			'fringe-archive',
			() => new Promise((end) => (window.endTurn = end))
		);
	});
	await button(page, 'Build').click();
	await expect(page.getByRole('status')).toHaveText('Building…');
	await button(page, 'Check again').click();
	await expect(page.getByText('A build is running.')).toBeVisible();
	await button(page, 'Cancel').click();
	await expectStatus(page, 'Cancelled');
	await page.evaluate(() => window.endTurn());
	await button(page, 'Build').click();
	await expectStatus(page, /^Wrote 15 files/);
});
