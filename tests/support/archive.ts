// Sample packages, and the real programs that judge an archive: Emacs and gpg.
import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const MAINTAINER = 'Maintainer: Bo Lund <bo@example.org>';

/** A main file that draws no diagnostic, and defines `NAME-version`. */
export function library(
	name: string,
	version = '1.0',
	{ headers = [] as string[], summary = `The ${name} package`, about = 'Peels.', code = '' } = {}
): string {
	return [
		`;;; ${name}.el --- ${summary}  -*- lexical-binding: t -*-\n`,
		...[`Version: ${version}`, MAINTAINER, ...headers].map((header) => `;; ${header}`),
		`\n;;; Commentary:\n\n${about.replace(/^/gm, ';; ')}\n\n;;; Code:\n`,
		`(defconst ${name}-version "${version}")\n${code}`,
		`(provide '${name})\n;;; ${name}.el ends here\n`
	].join('\n');
}

const LONG_PATH = `data/${'très-long-'.repeat(12)}/名前.txt`;

/** A single file, and a tarball that needs it. `PROBE` shows what Emacs has of them. */
export function orchard(version: string): Record<string, string> {
	return {
		'packages/kiwi/kiwi.el': library('kiwi', version),
		'packages/plum/plum.el': library('plum', version, {
			headers: [`Package-Requires: ((emacs "25.1") (kiwi "${version}"))`],
			code: `(require 'kiwi)\n(require 'plum-stone)\n;;;###autoload\n(defun plum-eat () (list plum-version kiwi-version plum-stone))`
		}),
		'packages/plum/plum-stone.el': `(defconst plum-stone
  (with-temp-buffer
    (insert-file-contents (expand-file-name "${LONG_PATH}" (file-name-directory (locate-library "plum"))))
    (buffer-string)))
(provide 'plum-stone)\n`,
		[`packages/plum/${LONG_PATH}`]: `stone ${version}`
	};
}

export const PROBE = '(vconcat (plum-eat))';

/** Installs the newest listed version, which upgrades an older one. */
export const install = (name: string): string =>
	`(package-refresh-contents) (package-install (cadr (assq '${name} package-archive-contents)))`;

/** Runs Lisp in an Emacs whose home is `home`, and returns the last form's value through JSON. */
export async function emacs(home: string, lisp: string): Promise<unknown> {
	mkdirSync(home, { recursive: true });
	const script = join(home, 'script.el');
	writeFileSync(
		script,
		`;; -*- coding: utf-8; lexical-binding: t -*-
(require 'json) (require 'package) (setq package-archives nil)
(let ((value (progn ${lisp}))) (princ "\\nVALUE") (princ (json-encode value)))`
	);
	const env = { ...process.env, HOME: home, LC_ALL: 'C.UTF-8' };
	const { stdout } = await promisify(execFile)('emacs', ['-Q', '--batch', '-l', script], { env });
	return JSON.parse(stdout.split('\nVALUE').at(-1)!);
}

/** Lisp that makes a folder or URL the only archive. With `signed`, Emacs insists on signatures. */
export function useArchive(location: string, { signed = false } = {}): string {
	const key = JSON.stringify(join(location, 'public-key.asc'));
	return `(setq package-archives '(("test" . ${JSON.stringify(`${location}/`)})))
${signed ? `(setq package-check-signature t) (package-import-keyring ${key})` : ''}
(package-initialize)`;
}

/** A keyring in the new folder `home`, with one key, whose secret part is exported to `keyFile`. */
export function makeKey(home: string, { passphrase = '', algorithm = 'ed25519' } = {}) {
	mkdirSync(home, { recursive: true, mode: 0o700 });
	// Without this, the agent spends seconds on choosing how often to hash a passphrase.
	writeFileSync(join(home, 'gpg-agent.conf'), 's2k-count 65536\n');
	const options = ['--homedir', home, '--batch', '--pinentry-mode', 'loopback'];
	const gpg = (...args: string[]): Buffer =>
		execFileSync('gpg', [...options, '--passphrase', passphrase, ...args], { stdio: 'pipe' });
	const keyFile = join(home, 'secret.asc');
	try {
		gpg('--quick-generate-key', 'Test Archive <archive@example.org>', algorithm, 'sign', 'never');
		writeFileSync(keyFile, gpg('--armor', '--export-secret-keys'));
	} finally {
		execFileSync('gpgconf', ['--homedir', home, '--kill', 'gpg-agent']);
	}
	/** Throws unless `FILE.sig` is this key's valid signature. */
	const verify = (file: string): unknown => gpg('--no-autostart', '--verify', `${file}.sig`, file);
	return { keyFile, verify };
}

/** The files of a flat folder, one character for each byte. */
export function contentsOf(folder: string): Record<string, string> {
	const read = (name: string): string[] => [name, readFileSync(join(folder, name), 'latin1')];
	return Object.fromEntries(readdirSync(folder).map(read));
}

/** Changes when any file of a flat folder is written, even with the same content. */
export function stampsOf(folder: string): string[] {
	return readdirSync(folder).map((name) => {
		const { ino, mtimeMs } = statSync(join(folder, name));
		return `${name} ${ino} ${mtimeMs}`;
	});
}
