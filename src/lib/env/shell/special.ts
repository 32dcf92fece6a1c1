// The parameters that bash keeps up by itself.
import { trimEnd } from './bytes';
import type { Shell } from './shell';
import { listOf, type Variable } from './variables';

export const OPTION_LETTERS: Record<string, string> = {
	a: 'allexport',
	b: 'notify',
	e: 'errexit',
	f: 'noglob',
	h: 'hashall',
	k: 'keyword',
	m: 'monitor',
	n: 'noexec',
	p: 'privileged',
	t: 'onecmd',
	u: 'nounset',
	v: 'verbose',
	x: 'xtrace',
	B: 'braceexpand',
	C: 'noclobber',
	E: 'errtrace',
	H: 'histexpand',
	P: 'physical',
	T: 'functrace'
};

/** Unless they are inherited. Many a `.env` file for Docker tries to set `UID`. */
export const READONLY = /^(UID|EUID|PPID|BASHOPTS|SHELLOPTS|BASH_VERSINFO)$/;
/** An assignment to these does not simply last. */
export const DYNAMIC =
	/^(GROUPS|S?RANDOM|SECONDS|LINENO|FUNCNAME|DIRSTACK|BASHPID|EPOCH(SECONDS|REALTIME))$/;

/** Those that differ by machine or by run, each with a guess that lets the script go on. */
const UNKNOWABLE: Record<string, string> = {
	$: '4242',
	'!': '4243',
	BASHPID: '4242',
	PPID: '4241',
	UID: '1000',
	EUID: '1000',
	GROUPS: '1000',
	HOSTNAME: 'localhost',
	HOSTTYPE: 'x86_64',
	MACHTYPE: 'x86_64-pc-linux-gnu',
	OSTYPE: 'linux-gnu',
	RANDOM: '4',
	SRANDOM: '4',
	SECONDS: '0',
	SHELL: '/bin/bash',
	BASH: '/bin/bash',
	BASH_COMMAND: '',
	BASHOPTS: '',
	SHELLOPTS: ''
};

const now = (shell: Shell): number => ((shell.machine.volatile = true), Date.now() / 1000);
const stack = (shell: Shell) => shell.frames.toReversed();

const COMPUTED: Record<string, (shell: Shell) => string | number | readonly string[] | undefined> =
	{
		'0': (shell) => shell.name,
		'#': (shell) => shell.args.length,
		'?': (shell) => shell.status,
		'-': ({ options }) =>
			`${Object.keys(OPTION_LETTERS)
				.filter((letter) => options.has(OPTION_LETTERS[letter]))
				.join('')}c`,
		_: (shell) => shell.lastArgument,
		LINENO: (shell) => shell.line,
		BASH_SUBSHELL: (shell) => shell.subshells,
		PIPESTATUS: (shell) => shell.pipeStatus.map(String),
		DIRSTACK: (shell) => [shell.cwd, ...shell.directories],
		BASH_SOURCE: (shell) => stack(shell).map(({ source }) => source),
		BASH_LINENO: (shell) => stack(shell).map(({ caller }) => String(caller.line)),
		FUNCNAME: (shell) => (shell.variables.local ? stack(shell).map(({ name }) => name) : undefined),
		BASH_VERSION: () => '5.2.15(1)-release',
		BASH_VERSINFO: () => ['5', '2', '15', '1', 'release'],
		EPOCHSECONDS: (shell) => Math.floor(now(shell)),
		EPOCHREALTIME: (shell) => now(shell).toFixed(6)
	};

export function specialVariable(shell: Shell, name: string): Variable | undefined {
	const { machine } = shell;
	if (/^0*[1-9]/.test(name)) return { flags: '', value: shell.args[+name - 1] };
	if (Object.hasOwn(COMPUTED, name)) {
		const value = COMPUTED[name](shell);
		return typeof value === 'object' ? listOf(value) : { flags: '', value: value?.toString() };
	}
	if (!Object.hasOwn(UNKNOWABLE, name)) return undefined;
	const { system } = machine.world;
	if (name === 'OSTYPE' && system) {
		return { flags: '', value: system === 'Linux' ? 'linux-gnu' : 'darwin' };
	}
	const answer = machine.ask(
		{ kind: 'variable', subject: name },
		`Only your machine knows $${name}`
	);
	return { flags: '', value: answer ? trimEnd(answer.text, '\n') : UNKNOWABLE[name] };
}
