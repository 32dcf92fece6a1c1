// Runs other programs. Uses Node alone, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a program in the project's folder, and ends this process with its status if it fails.
 * @param {string} program @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
	const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
	if (error) console.error(`Could not run ${program}: ${error.message}`);
	if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs the command that an installed package provides, without a shell.
 * @param {string} name @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runPackage(name, args, options) {
	const folder = join(ROOT, 'node_modules', name);
	const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
	const script = typeof bin === 'string' ? bin : (bin[name] ?? Object.values(bin)[0]);
	run(process.execPath, [join(folder, script), ...args], options);
}

/**
 * The full path of a program given by path or by its name on PATH.
 * @param {string} name @returns {string | undefined}
 */
export function which(name) {
	const folders = (process.env.PATH ?? '').split(delimiter);
	const paths = /[\\/]/.test(name) ? [name] : folders.map((folder) => join(folder, name));
	return paths.find((path) => {
		try {
			accessSync(path, constants.X_OK);
			return true;
		} catch {
			return false;
		}
	});
}
