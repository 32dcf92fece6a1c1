import { assign } from '../shell/assign';
import type { Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { below } from '../shell/paths';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';

export async function changeDirectory(shell: Shell, path: string): Promise<void> {
	const node = await shell.stat(path || '.');
	if (node?.kind !== 'folder') {
		throw new Failure(`${path}: ${node ? 'Not a directory' : 'No such file or directory'}`);
	}
	assign(shell, 'OLDPWD', shell.value('PWD') ?? shell.cwd);
	assign(shell, 'PWD', (shell.cwd = shell.resolve(path)));
}

/** A path with the home directory as `~`. */
export function abbreviate(shell: Shell, path: string): string {
	const home = shell.value('HOME') ?? '';
	return home.length > 1 && below(home, path) !== undefined ? `~${path.slice(home.length)}` : path;
}

function printStack(shell: Shell, long = false, separator = ' '): void {
	const stack = [shell.cwd, ...shell.directories];
	shell.print(`${stack.map((path) => (long ? path : abbreviate(shell, path))).join(separator)}\n`);
}

export const DIRECTORIES: Handlers = {
	async cd(shell, args) {
		const { operands } = parseOptions(args, 'LPe');
		if (operands.length > 1) throw new Failure('too many arguments');
		const [operand] = operands;
		const variable = operand === undefined ? 'HOME' : operand === '-' ? 'OLDPWD' : undefined;
		const path = variable ? shell.value(variable) : operand;
		if (path === undefined) throw new Failure(`${variable} not set`);
		const search = /^(\/|\.\.?(\/|$))/.test(path) ? '' : (shell.value('CDPATH') ?? '');
		for (const folder of search ? search.split(':') : []) {
			if ((await shell.stat(`${folder || '.'}/${path}`))?.kind !== 'folder') continue;
			await changeDirectory(shell, `${folder || '.'}/${path}`);
			return shell.print(folder ? `${shell.cwd}\n` : '');
		}
		await changeDirectory(shell, path);
		if (operand === '-') shell.print(`${shell.cwd}\n`);
	},

	pwd: (shell) => shell.print(`${shell.cwd}\n`),

	async pushd(shell, args) {
		const [path, ...more] = parseOptions(args, '').operands;
		if (more.length > 0) throw new Failure('too many arguments');
		if (/^(\+\d+|-)$/.test(path)) throw new Unsupported(path);
		const { cwd, directories } = shell;
		if (path === undefined && directories.length === 0) throw new Failure('no other directory');
		await changeDirectory(shell, path ?? directories.shift());
		directories.unshift(cwd);
		printStack(shell);
	},

	async popd(shell, args) {
		if (args.length > 0) throw new Unsupported(args[0]);
		if (shell.directories.length === 0) throw new Failure('directory stack empty');
		await changeDirectory(shell, shell.directories.shift()!);
		printStack(shell);
	},

	dirs(shell, args) {
		const { has, operands } = parseOptions(args, 'clp');
		if (operands.length > 0) throw new Unsupported(operands[0]);
		if (has('c')) shell.directories = [];
		else printStack(shell, has('l'), has('p') ? '\n' : ' ');
	}
};
