// The built command, with real Emacs and gpg as its users.
import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/shell.js';
import {
	contentsOf,
	emacs,
	install,
	lacks,
	library,
	makeKey,
	orchard,
	PROBE,
	project,
	stampsOf,
	useArchive,
	writeTree
} from './support';

function fringe(args, variables = {}) {
	const command = [join(ROOT, 'dist/fringe.js'), 'archive', ...args];
	return new Promise((resolve) => {
		execFile(
			process.execPath,
			command,
			{ env: { ...process.env, ...variables } },
			(error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr })
		);
	});
}

test('it shows the plan, reports in the form of a compiler, and fails for a broken package', async () => {
	const { source, out } = project({
		...orchard('1.0'),
		'packages/fig/fig.el': library('fig', 'v1\x1b[2J')
	});
	const dry = await fringe([source, join(out, 'new'), '--dry-run']);
	expect(dry.stdout).toBe(
		'failed  fig\nnew     kiwi  1.0\nnew     plum  1.0\nPlan: 2 new, 1 failed.\n'
	);
	expect(dry.stderr).toContain(
		`${source}/packages/fig/fig.el:3: error: "v1\ufffd[2J" is not a valid`
	);
	expect([dry.status, readdirSync(out)]).toEqual([1, []]);

	const address = ['--name', 'fruit', '--url', 'https://example.org/f'];
	const real = await fringe([source, out, ...address], { SOURCE_DATE_EPOCH: '86400' });
	expect(real.status).toBe(1);
	expect(real.stdout).toContain(`'("fruit" . "${out}/")`);
	expect(real.stdout).toContain(`'("fruit" . "https://example.org/f/")`);
	expect(contentsOf(out)['plum.html']).toContain('1970-01-02');
});

test('it stops with status 2 and a message where nothing can be built', async () => {
	const { source, out } = project(orchard('1.0'));
	for (const [args, words] of [
		[[source], /Usage/],
		[[join(source, 'none'), out], /no file or folder/],
		[[source, source], /source itself/],
		[[source, out, '--url', 'javascript:1'], /not the URL of a folder/],
		[[source, out, '--key', join(source, 'packages/kiwi/kiwi.el')], /not an OpenPGP key/]
	]) {
		expect(await fringe(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
	}
	expect(readdirSync(out)).toEqual([]);
});

test('a link to a file outside the source is not published', async () => {
	const { dir, source, out } = project(orchard('1.0'));
	writeTree(dir, { 'private/notes': 'private' });
	symlinkSync(join(dir, 'private'), join(source, 'packages/plum/more'));
	expect((await fringe([source, out])).stderr).toMatch(/more\/notes is a link to a file outside/);
	expect(readdirSync(out).filter((name) => /-1\.0/.test(name))).toEqual(['kiwi-1.0.el']);
});

describe.skipIf(lacks('emacs') || lacks('gpg'))('Emacs', () => {
	test.each([false, true])('installs, loads and upgrades packages (signed: %s)', async (signed) => {
		const { dir, source, out, home, write } = project();
		const key = signed && makeKey(join(dir, 'gpg'), { passphrase: 'ripe' });
		const build = () =>
			fringe([source, out, ...(key ? ['--key', key.keyFile] : [])], { FRINGE_PASSPHRASE: 'ripe' });
		for (const version of ['1.0', '1.1beta2']) {
			write(orchard(version));
			expect(await build()).toMatchObject({ status: 0, stderr: '' });
			const lisp = `${useArchive(out, { signed })} ${install('plum')} ${PROBE}`;
			expect(await emacs(home, lisp)).toEqual([version, version, `stone ${version}`]);
		}
		expect(existsSync(join(home, '.emacs.d/elpa/plum-1.1beta2.signed'))).toBe(signed);
		const before = stampsOf(out);
		expect((await build()).stdout).toMatch(/2 unchanged[^]*Nothing to write/);
		expect(stampsOf(out)).toEqual(before);
	});

	test('needs the public key of a signed archive, and refuses a changed file', async () => {
		const { dir, source, out, home, write } = project(orchard('1.0'));
		const { keyFile, verify } = makeKey(join(dir, 'gpg'), { algorithm: 'rsa2048' });
		await fringe([source, out]);
		expect((await fringe([source, out, '--key', keyFile])).stdout).toMatch(
			/package-import-keyring/
		);
		for (const name of ['archive-contents', 'kiwi-1.0.el', 'plum-1.0.tar']) verify(join(out, name));
		expect(Object.values(contentsOf(out)).join()).not.toContain('PRIVATE KEY');
		const count = '(package-refresh-contents) (length package-archive-contents)';
		expect(await emacs(home, `${useArchive(out)} ${count}`)).toBe(0);

		write(orchard('2.0'));
		const before = stampsOf(out);
		expect(await fringe([source, out])).toMatchObject({
			status: 2,
			stderr: expect.stringMatching(/is signed/)
		});
		expect(stampsOf(out)).toEqual(before);

		appendFileSync(join(out, 'kiwi-1.0.el'), ';');
		const lisp = `${useArchive(out, { signed: true })} ${install('kiwi')}`;
		await expect(emacs(home, lisp)).rejects.toThrow(/bad-signature|Failed to verify/);
	});

	test('reads the index and the descriptor as text, and describes every package', async () => {
		const summary = 'Say "hi" \\ ")) (kill-emacs 3) ((" — é';
		const headers = [
			'Maintainer: Zoë Ångström <z@example.org>',
			'Author: No Address',
			'Keywords: a"b, c'
		];
		const { source, out, home } = project({
			'kiwi/kiwi.el': library('kiwi', '1.0', { summary, headers }),
			'kiwi/kiwi-x.el': '',
			'plum/plum.el': Buffer.from(
				library('plum', '2', { about: 'Très mûr.', code: '(defconst plum-word "mûr")' }).replaceAll(
					'\n',
					'\r\n'
				),
				'latin1'
			),
			'1+.el': `\ufeff${library('1+')}`
		});
		await fringe([source, out]);
		const [listed, inTar, kiwi, plum, word] = await emacs(
			home,
			`${useArchive(out)} (package-refresh-contents)
			(defun facts (desc) (vector (package-desc-summary desc) (package-desc--keywords desc)))
			(defun help (name) (with-temp-buffer (let ((standard-output (current-buffer))) (describe-package-1 name)) (buffer-string)))
			(vector (facts (cadr (assq 'kiwi package-archive-contents)))
			  (with-temp-buffer (insert-file-contents-literally "${out}/kiwi-1.0.tar") (tar-mode) (facts (package-tar-file-info)))
			  (help 'kiwi) (help 'plum)
			  (progn (mapc #'package-install '(plum 1+)) (require '1+) (require 'plum) plum-word))`
		);
		expect([listed, inTar]).toEqual(Array(2).fill([summary, ['a"b', 'c']]));
		expect(kiwi).toMatch(/Maintainer: Bo Lund[^]*Author: No Address/);
		expect([plum, word]).toEqual([expect.stringContaining('Très mûr.'), 'mûr']);
	});

	test('has written an archive, and the command builds on it', async () => {
		const { source, out, home, write } = project({ 'fig.el': library('fig') });
		const upload = `(require 'package-x) (setq package-archive-upload-base "${out}")`;
		await emacs(home, `${upload} (package-upload-file "${source}/fig.el") nil`);
		write({ 'kiwi.el': library('kiwi') });
		expect((await fringe([source, out])).stdout).toContain('Plan: 1 new, 1 unchanged.');
		expect(
			await emacs(home, `${useArchive(out)} ${install('fig')} (require 'fig) fig-version`)
		).toBe('1.0');
	});
});
