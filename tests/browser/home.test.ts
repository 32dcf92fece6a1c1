import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import {
	drop,
	expect,
	expectAccessible,
	expectStatus,
	test,
	visit,
	writeTree
} from '../support/test';
import { button, expectInSight } from '../support/view';

const PROJECT = {
	'logs/<b>big.log': 'the first line\n',
	'dusk-theme.el':
		'(deftheme dusk)\n(custom-theme-set-faces \'dusk \'(default ((t (:foreground "#abcdef")))))\n',
	'app/.envrc': 'export GREETING=hello\n',
	'packages/tiny/tiny.el':
		';;; tiny.el --- A small package  -*- lexical-binding: t -*-\n;; Version: 1.2\n;;; Code:\n;;; tiny.el ends here\n',
	'inbox.mbox':
		'From a@example.org Thu Jan  1 00:00:00 2026\nFrom: a@example.org\nSubject: A crash\n\nIt fell over.\n',
	'node_modules/other/.env': 'A=1\n'
};

test('the home page shows what a folder holds, and hands each thing to its tool', async ({
	page,
	dir
}) => {
	const folder = writeTree(join(dir, 'project'), PROJECT);
	truncateSync(join(folder, 'logs/<b>big.log'), 20_000_000);
	await visit(page, '');
	await expectAccessible(page);
	await drop(page, folder);
	await expectStatus(page, '5 files');
	await expect(page.getByText('1 environment script')).toBeVisible();
	await expectAccessible(page);
	for (const [link, shown] of [
		['logs/<b>big.log', 'the first line'],
		['Search 5 files', 'packages/'],
		['dusk-theme.el', 'dusk-theme.el:2'],
		['app/.envrc', 'GREETING'],
		['inbox.mbox', 'It fell over.'],
		['tiny', '1.2']
	]) {
		await page.getByRole('link', { name: link, exact: true }).click();
		await expect(page.getByRole('main').getByText(shown).first(), link).toBeVisible();
		await expect(page.getByRole('alert'), link).toHaveCount(0);
		await page.getByRole('link', { name: 'Fringe', exact: true }).click();
	}
});

test('a link into the open folder outlasts a reload, and a recent file reopens', async ({
	page,
	dir
}) => {
	await visit(page, 'view/?file=a.txt');
	await expect(page.getByRole('alert')).toContainText('Open that folder first.');
	await visit(page, '');
	await drop(page, writeTree(join(dir, 'project'), { 'a.txt': 'one\ntwo\n' }));
	await expectStatus(page, '1 file');
	await expect(page.getByRole('button', { name: /^project/ })).toBeVisible();
	await visit(page, 'view/?file=a.txt&line=2');
	await expectStatus(page, 'Line 2');

	await visit(page, '');
	await drop(page, join(writeTree(dir, { 'b.txt': 'kept\n' }), 'b.txt'));
	await expectInSight(page, 'kept');
	await visit(page, '');
	await page.getByRole('button', { name: /^b\.txt/ }).click();
	await expect(button(page, 'b.txt')).toHaveAttribute('aria-current', 'true');
	await expectInSight(page, 'kept');
});
