// direnv's functions for lists of directories.
import { exportValue, lookup } from '../shell/assign';
import { capture, substituted } from '../shell/expand';
import type { Handlers } from '../shell/machine';
import { unbound } from '../shell/parameter';
import { resolvePath } from '../shell/paths';
import type { Shell } from '../shell/shell';
import { Failure } from '../shell/signals';
import { invoke } from '../shell/simple';
import { isName } from '../shell/syntax';

/** What `$(command…)` gives. The script may have replaced any function. */
export async function outputOf(shell: Shell, ...argv: string[]): Promise<string> {
	return substituted(await capture(shell, (child) => invoke(child, argv)));
}

function entries(shell: Shell, name: string): string[] {
	if (!isName(name ?? '')) throw new Failure(`\`${name ?? ''}': not a valid identifier`);
	const all = (lookup(shell, { name }) ?? '').split('\n')[0].split(':');
	return all.at(-1) === '' ? all.slice(0, -1) : all;
}

export function prepend(shell: Shell, name: string, ...paths: string[]): void {
	exportValue(
		shell,
		name,
		[...paths.map((path) => shell.resolve(path)), ...entries(shell, name)].join(':')
	);
}

function remove(shell: Shell, [name, ...patterns]: string[]): void {
	const all = entries(shell, name);
	if (lookup(shell, { name }) === undefined) unbound(shell, name);
	const unwanted = patterns.map((pattern) => shell.pattern(`+(${pattern})`, 'nocasematch', true));
	const kept = all.filter((path) => !unwanted.some((pattern) => pattern.test(shell.decode(path))));
	exportValue(shell, name, kept.join(':'));
}

async function addManual(shell: Shell, [path = '']: string[]): Promise<void> {
	const old = shell.value('MANPATH') || (await outputOf(shell, 'man', '-w'));
	exportValue(shell, 'MANPATH', `${shell.resolve(path)}:${old}`);
}

const PREFIX_FOLDERS = {
	CPATH: 'include',
	LD_LIBRARY_PATH: 'lib',
	LIBRARY_PATH: 'lib',
	PATH: 'bin',
	PKG_CONFIG_PATH: 'lib/pkgconfig'
};

export const PATH_FUNCTIONS: Handlers = {
	PATH_add: (shell, paths) => prepend(shell, 'PATH', ...paths),
	path_add: (shell, [name, ...paths]) => prepend(shell, name, ...paths),
	PATH_rm: (shell, patterns) => remove(shell, ['PATH', ...patterns]),
	path_rm: remove,
	MANPATH_add: addManual,
	expand_path: (shell, [path = '', from = '']) =>
		shell.print(`${resolvePath(shell.resolve(from), path)}\n`),

	async load_prefix(shell, [path = '']) {
		const prefix = shell.resolve(path);
		for (const folder of ['man', 'share/man']) await addManual(shell, [`${prefix}/${folder}`]);
		for (const [name, folder] of Object.entries(PREFIX_FOLDERS))
			prepend(shell, name, `${prefix}/${folder}`);
	}
};
