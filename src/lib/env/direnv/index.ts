// The functions that direnv 2.32 gives an `.envrc`. Any other one makes the result incomplete.
import { abbreviate, changeDirectory } from '../builtins/directories';
import { locate, shellKind } from '../builtins/lookup';
import { readDirenv } from '../dialects/direnv';
import { quote } from '../shell/escapes';
import type { Handler, Handlers } from '../shell/machine';
import { basename, dirname, resolvePath } from '../shell/paths';
import { readFile } from '../shell/redirect';
import type { Shell } from '../shell/shell';
import { Exit, Failure, Unsupported } from '../shell/signals';
import { evalText, invoke, invokeCommand, sourceFile } from '../shell/simple';
import { LAYOUTS } from './layouts';
import { outputOf, PATH_FUNCTIONS } from './paths';

const STRICT = ['errexit', 'nounset', 'pipefail'];

const kindOf = async (shell: Shell, path: string) => (await shell.stat(path))?.kind;
const log: Handler = (shell, args) => shell.print(`direnv: ${args.join(' ')}\n`, 2);

async function findUp(shell: Shell, from: string, name: string): Promise<string | undefined> {
	const { gaps } = shell.machine;
	for (let folder = from, known = gaps.length; ; folder = dirname(folder)) {
		if ((await kindOf(shell, resolvePath(folder, name))) === 'file') return `${folder}/${name}`;
		// One question about the folders above is enough at a time.
		if (folder === '/' || gaps.length > known) return undefined;
	}
}

async function sourceEnv(shell: Shell, [given = '']: string[]): Promise<void> {
	let path = given.replace(/^~/, () => shell.value('HOME') ?? '');
	if ((await kindOf(shell, path)) === 'folder') path += '/.envrc';
	if (!(await kindOf(shell, path))) throw new Failure(`referenced ${path} does not exist`);
	const { cwd } = shell;
	await log(shell, ['loading', abbreviate(shell, shell.resolve(path))]);
	await changeDirectory(shell, dirname(path));
	const status = await sourceFile(shell, `./${basename(path)}`);
	if (status !== 0 && shell.options.has('errexit') && !shell.tested) throw new Exit(status);
	await changeDirectory(shell, cwd);
}

const sourceUp =
	(required: boolean): Handler =>
	async (shell, [name]) => {
		const path = await findUp(shell, dirname(shell.cwd), (name ||= '.envrc'));
		if (path) await sourceEnv(shell, [path]);
		else if (required) throw new Failure(`No ancestor ${name} found`);
	};

const dotenv =
	(required: boolean): Handler =>
	async (shell, [given]) => {
		const { machine, origin, frames, line } = shell;
		const isFolder = !!given && (await kindOf(shell, given)) === 'folder';
		const path = !given ? `${shell.cwd}/.env` : isFolder ? `${given}/.env` : given;
		if ((await kindOf(shell, path)) !== 'file') {
			if (required) throw new Failure(`.env at ${path} not found`);
			return;
		}
		if (isFolder) machine.unsupported('dotenv with a folder, on which versions of direnv differ');
		const exported = shell.variables.exported();
		const { entries, error } = readDirenv(await readFile(shell, path), (name) =>
			exported.get(name)
		);
		machine.sources.add(shell.resolve(path));
		shell.frames = [...frames, { name: 'dotenv', source: path, caller: shell.place }];
		shell.origin = { file: machine.files.display(shell.resolve(path)), source: path };
		try {
			shell.line = error?.line ?? line;
			if (error) shell.complain(`${error.message}, so direnv ignores the whole file`);
			for (const { name, value, line } of entries) {
				shell.line = line;
				await invokeCommand(shell, ['export', `${name}=${value}`]);
			}
		} finally {
			Object.assign(shell, { origin, frames, line });
		}
	};

const strictness =
	(strict: boolean): Handler =>
	async (shell, argv) => {
		const before = STRICT.filter((name) => shell.options.has(name));
		for (const name of STRICT) shell.options[strict ? 'add' : 'delete'](name);
		if (argv.length === 0) return;
		const status = await invoke(shell, argv);
		if (strict && status !== 0) throw new Exit(1);
		for (const name of STRICT) shell.options[before.includes(name) ? 'add' : 'delete'](name);
		return status;
	};

const FUNCTIONS: Handlers = {
	...PATH_FUNCTIONS,
	...LAYOUTS,
	log_status: log,
	log_error: log,
	source_env: sourceEnv,
	source_up: sourceUp(true),
	source_up_if_exists: sourceUp(false),
	dotenv: dotenv(true),
	dotenv_if_exists: dotenv(false),
	strict_env: strictness(true),
	unstrict_env: strictness(false),
	// A result depends only on the files that were read, and those are watched anyway.
	watch_file: () => 0,
	watch_dir: () => 0,
	has: async (shell, [name = '']) =>
		+!(shellKind(shell, name) ?? (await locate(shell, name, false))),
	user_rel_path: (shell, [path]) => shell.print(path ? `${abbreviate(shell, path)}\n` : ''),
	join_args: (shell, args) =>
		shell.print(args.map((arg) => `${quote(arg, 'backslash', shell.utf8)} `).join('')),
	source_url: async (shell, args) =>
		evalText(shell, await outputOf(shell, 'curl', '-fsSL', args[0] ?? '')),

	async source_env_if_exists(shell, [path = '']) {
		if ((await kindOf(shell, path)) === 'file') await sourceEnv(shell, [path]);
	},

	async find_up(shell, [name = '']) {
		const path = await findUp(shell, shell.cwd, name);
		return path ? shell.print(`${path}\n`) : 1;
	},

	env_vars_required(shell, names) {
		const missing = names.filter((name) => !shell.variables.exported().get(name));
		if (missing.length > 0) throw new Failure(`missing or empty: ${missing.join(', ')}`);
	},

	direnv_version(_, [wanted = '0']) {
		if (wanted.replace(/^v/, '').localeCompare('2.32.1', 'en', { numeric: true }) <= 0) return;
		throw new Unsupported(`${wanted}, as it follows direnv 2.32`);
	}
};

export const DIRENV_LIBRARY = new Map(Object.entries(FUNCTIONS));

/** Loads an `.envrc` in a new shell, as direnv does. */
export async function loadEnvrc(shell: Shell, path: string): Promise<number> {
	shell.name = '/usr/bin/bash';
	shell.args = [path];
	shell.options.add('nullglob').add('extglob');
	shell.variables.global.variables.set('DIRENV_IN_ENVRC', { value: '1', flags: 'x' });
	return invoke(shell, ['source_env', path]);
}
