// `node scripts/faces.js` makes the theme studio's face catalogue. It needs Debian's emacs and
// emacs-el. The elpa-* packages are unpacked in a scratch folder, not installed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from './shell.js';

const CATALOGUE = join(ROOT, 'src/lib/theme/catalogue/faces.json');
const PACKAGES = `
	ace-window anzu auto-complete avy company consult diff-hl elfeed embark evil flycheck git-commit
	helm helm-core highlight-indentation highlight-numbers hl-todo hydra ivy js2-mode magit
	magit-section marginalia markdown-mode neotree notmuch orderless powerline rainbow-delimiters
	swiper transient treemacs undo-tree vertico web-mode wgrep which-key with-editor yasnippet`
	.trim()
	.split(/\s+/);

const debs = PACKAGES.map((name) => `elpa-${name}`);
const onlyDepends = ['recommends', 'suggests', 'conflicts', 'breaks', 'replaces', 'enhances'];
const needed = execFileSync(
	'apt-cache',
	['depends', '--recurse', ...onlyDepends.map((kind) => `--no-${kind}`), ...debs],
	{ encoding: 'utf8', maxBuffer: 2 ** 26 }
).match(/^elpa-\S+/gm);

const scratch = mkdtempSync(join(tmpdir(), 'fringe-faces-'));
try {
	run('apt-get', ['download', '-qq', ...new Set(needed)], { cwd: scratch });
	for (const deb of readdirSync(scratch)) run('dpkg-deb', ['-x', deb, '.'], { cwd: scratch });
	const sources = join(scratch, 'usr/share/emacs/site-lisp/elpa-src');
	const output = join(scratch, 'faces.json');
	run(
		'emacs',
		['-Q', '--batch', '-l', join(ROOT, 'scripts/faces.el'), output, sources, ...PACKAGES],
		{
			env: { ...process.env, HOME: scratch }
		}
	);
	const catalogue = JSON.parse(readFileSync(output, 'utf8'));
	writeFileSync(CATALOGUE, `${JSON.stringify(catalogue, null, '\t')}\n`);
} finally {
	rmSync(scratch, { recursive: true, force: true });
}
