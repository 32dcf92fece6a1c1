// The npm scripts. Each installs and builds what it needs, so a fresh clone takes one command.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from './build.js';
import { ROOT, run, runPackage } from './shell.js';
import { whenStale } from './stale.js';
import { ensureBrowser, ensurePrograms, FOR_BENCH, FOR_TESTS } from './system.js';

const [task] = process.argv.splice(2, 1);
const args = process.argv.slice(2);

/** @param {() => void} step */
const whenPackagesStale = (step) =>
	whenStale('install', { inputs: ['package-lock.json'], outputs: ['node_modules/vite'] }, step);

async function ready() {
	await whenPackagesStale(() => {
		const shell = process.platform === 'win32';
		// Standard output is kept for the command's own words.
		run('npm', ['ci', '--include=dev', '--ignore-scripts'], { shell, stdio: [0, 2, 2] });
	});
	await build();
}

/** @type {Record<string, () => Promise<void>>} */
const tasks = {
	build: ready,
	// npm calls this after it has installed the packages, also when installing from a git URL.
	async prepare() {
		if (process.env.npm_command !== 'pack') await whenPackagesStale(() => {});
		await ready();
	},
	async start() {
		await ready();
		// Relative paths in the arguments mean the folder where npm was called.
		process.chdir(process.env.INIT_CWD ?? '.');
		await import(pathToFileURL(join(ROOT, 'dist/fringe.js')).href);
	},
	async dev() {
		await ready();
		runPackage('vite', ['dev', ...args]);
	},
	async test() {
		await ready();
		ensureBrowser();
		ensurePrograms(FOR_TESTS);
		runPackage('prettier', ['--check', '.']);
		runPackage('eslint', ['--max-warnings', '0', '.']);
		runPackage('svelte-check', ['--fail-on-warnings']);
		runPackage('vitest', ['run']);
		runPackage('@playwright/test', ['test']);
	},
	async bench() {
		await ready();
		ensureBrowser();
		ensurePrograms(FOR_BENCH);
		runPackage('jiti', ['bench/run.ts', ...args]);
	}
};

await tasks[task]();
