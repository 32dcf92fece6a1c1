// direnv's `layout` and `use`.
import { exportValue, unset } from '../shell/assign';
import { capture } from '../shell/expand';
import { askUser } from '../shell/external';
import type { Handlers } from '../shell/machine';
import type { Shell } from '../shell/shell';
import { evalText, invoke } from '../shell/simple';
import { outputOf, prepend } from './paths';

const layoutFolder = (shell: Shell): Promise<string> => outputOf(shell, 'direnv_layout_dir');

/** Runs the shell code that a program prints, which the user may have supplied. */
async function evalOutput(shell: Shell, ...argv: string[]): Promise<number> {
	return evalText(shell, await outputOf(shell, ...argv));
}

/** direnv names the virtualenv after Python's version, which only Python can tell for sure. */
async function virtualenv(shell: Shell, python: string): Promise<string | undefined> {
	const folder = await layoutFolder(shell);
	if (python === 'python' && (await shell.stat(`${folder}/virtualenv`)))
		return `${folder}/virtualenv`;
	const chosen = shell.value('VIRTUAL_ENV');
	if (chosen && (await shell.stat(chosen))) return shell.resolve(chosen);
	const why = `A browser cannot ask ${python} for its version, or make a virtualenv`;
	const told = await capture(
		shell,
		async (child) => askUser(child, [python, '--version'], why) ?? 1
	);
	if (chosen) return shell.resolve(chosen);
	const version = /\d+\.\d+\S*/.exec(told)?.[0];
	const made = (await shell.stat(folder))
		? await shell.machine.files.list(shell.resolve(folder))
		: [];
	const name = version ? `python-${version}` : made.findLast((name) => name.startsWith('python-'));
	return name && `${folder}/${name}`;
}

async function layoutPython(shell: Shell, python = 'python'): Promise<number> {
	unset(shell, { name: 'PYTHONHOME' });
	const path = await virtualenv(shell, python);
	if (!path) return 1;
	exportValue(shell, 'VIRTUAL_ENV', path);
	prepend(shell, 'PATH', `${path}/bin`);
	return 0;
}

export const LAYOUTS: Handlers = {
	direnv_layout_dir: (shell) =>
		shell.print(`${shell.value('direnv_layout_dir') || `${shell.cwd}/.direnv`}\n`),
	layout: (shell, args) => evalText(shell, `layout_${args.join(' ')}`),
	layout_node: (shell) => prepend(shell, 'PATH', 'node_modules/.bin'),
	layout_php: (shell) => prepend(shell, 'PATH', 'vendor/bin'),
	layout_julia: (shell) => exportValue(shell, 'JULIA_PROJECT', shell.cwd),
	layout_python: (shell, [python]) => layoutPython(shell, python),
	layout_python2: (shell) => layoutPython(shell, 'python2'),
	layout_python3: (shell) => layoutPython(shell, 'python3'),

	async layout_go(shell) {
		const folder = await layoutFolder(shell);
		prepend(shell, 'GOPATH', `${folder}/go`);
		prepend(shell, 'PATH', `${folder}/go/bin`);
	},

	async layout_perl(shell) {
		const folder = `${await layoutFolder(shell)}/perl5`;
		exportValue(shell, 'LOCAL_LIB_DIR', folder);
		exportValue(shell, 'PERL_MB_OPT', `--install_base '${folder}'`);
		exportValue(shell, 'PERL_MM_OPT', `INSTALL_BASE=${folder}`);
		prepend(shell, 'PERL5LIB', `${folder}/lib/perl5`);
		prepend(shell, 'PERL_LOCAL_LIB_ROOT', folder);
		prepend(shell, 'PATH', `${folder}/bin`);
	},

	async layout_ruby(shell) {
		const folder = await layoutFolder(shell);
		// Before RubyGems 2.2, or without Ruby, direnv puts a version in the folder's name.
		await outputOf(shell, 'ruby', '--version');
		exportValue(shell, 'BUNDLE_BIN', `${folder}/bin`);
		exportValue(shell, 'GEM_HOME', `${folder}/ruby`);
		prepend(shell, 'PATH', `${folder}/bin`, `${folder}/ruby/bin`);
	},

	async layout_pipenv(shell) {
		const path = await outputOf(shell, 'pipenv', '--venv');
		if (!path) return 1;
		prepend(shell, 'PATH', `${path}/bin`);
		exportValue(shell, 'PIPENV_ACTIVE', '1');
		exportValue(shell, 'VIRTUAL_ENV', path);
	},

	async use(shell, [name = '', ...args]) {
		await invoke(shell, ['log_status', 'using', name, ...args]);
		return invoke(shell, [`use_${name}`, ...args]);
	},
	use_flake: (shell, args) => evalOutput(shell, 'nix', 'print-dev-env', ...args),
	use_nix: (shell, args) => evalOutput(shell, 'nix-shell', ...args, '--run', 'export -p'),
	use_guix: (shell, args) => evalOutput(shell, 'guix', 'environment', ...args, '--search-paths'),
	use_rbenv: (shell) => evalOutput(shell, 'rbenv', 'init', '-'),
	use_vim: (shell, [path]) => prepend(shell, 'DIRENV_EXTRA_VIMRC', path || '.vimrc.local')
};
