// Finds or installs the programs that tests and benchmarks run beside Fringe.
import { existsSync } from 'node:fs';
import { run, runPackage, which } from './shell.js';

const BROWSERS = [
	'chromium',
	'chromium-browser',
	'google-chrome',
	'google-chrome-stable',
	'chrome',
	'/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
];

/** Debian packages, each with a program on PATH or a file that shows it is there. */
export const FOR_TESTS = {
	'emacs-nox': 'emacs',
	direnv: 'direnv',
	gnupg: 'gpg',
	git: 'git',
	jq: 'jq',
	'firefox-esr': 'firefox-esr',
	'nginx-light': '/usr/sbin/nginx',
	'python3-venv': '/usr/share/doc/python3-venv'
};
export const FOR_BENCH = {
	'emacs-nox': 'emacs',
	direnv: 'direnv',
	ripgrep: 'rg',
	'python3-venv': '/usr/share/doc/python3-venv',
	'python3-debianbts': '/usr/lib/python3/dist-packages/debianbts'
};

/** @param {string[]} packages @returns {boolean} False where apt is not ours to use. */
function aptInstall(packages) {
	if (process.getuid?.() !== 0 || !which('apt-get')) return false;
	const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
	run('apt-get', ['update', '-qq'], { env });
	run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...packages], { env });
	return true;
}

/** @returns {string | undefined} The browser named by FRINGE_BROWSER, or one on PATH. */
export function findBrowser() {
	const named = process.env.FRINGE_BROWSER;
	if (!named) return BROWSERS.map(which).find(Boolean);
	const path = which(named);
	if (!path) throw new Error(`FRINGE_BROWSER is "${named}", which is not a program.`);
	return path;
}

export function ensureBrowser() {
	if (findBrowser() || aptInstall(['chromium', 'fonts-dejavu-core'])) return;
	runPackage('playwright', ['install', 'chromium']);
}

/** @param {Record<string, string>} wanted */
export function ensurePrograms(wanted) {
	const missing = Object.keys(wanted).filter(
		(name) => !which(wanted[name]) && !existsSync(wanted[name])
	);
	if (missing.length === 0 || aptInstall(missing)) return;
	console.warn(`Not installed, so what needs them is skipped: ${missing.join(', ')}`);
}
