// `set`, `shopt` and other state of the shell.
import { assign, unset } from '../shell/assign';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';
import { OPTION_LETTERS } from '../shell/special';

const names = (text: string): string[] => text.split(' ');

const SET_OPTIONS = [
	...Object.values(OPTION_LETTERS),
	...names('emacs history ignoreeof interactive-comments nolog pipefail posix vi')
].sort();

/** Those that work, and those that mean nothing to a script. */
const SHOPT_OPTIONS = names(
	'checkwinsize cmdhist dotglob expand_aliases extglob failglob ' +
		'globstar gnu_errfmt histappend inherit_errexit lastpipe login_shell nocaseglob nocasematch ' +
		'nullglob patsub_replacement progcomp shift_verbose sourcepath xpg_echo'
);

const UNSUPPORTED = names('keyword noexec onecmd posix');

function turn(shell: Shell, name: string, on: boolean): void {
	if (on && UNSUPPORTED.includes(name)) shell.machine.unsupported(`set -o ${name}`);
	shell.options[on ? 'add' : 'delete'](name);
}

function show(shell: Shell, name: string, asCommand: boolean): void {
	const on = shell.options.has(name);
	const command = SET_OPTIONS.includes(name)
		? `set ${on ? '-' : '+'}o`
		: `shopt -${on ? 's' : 'u'}`;
	shell.print(asCommand ? `${command} ${name}\n` : `${name.padEnd(15)}\t${on ? 'on' : 'off'}\n`);
}

export const set: Handler = (shell, args) => {
	if (args.length === 0) throw new Unsupported('without arguments');
	const changes: [string, boolean][] = [];
	let at = 0;
	while (/^[-+]/.test(args[at] ?? '') && !/^--?$/.test(args[at])) {
		const [sign, ...letters] = args[at++];
		for (const letter of letters) {
			const name = letter === 'o' ? args[at++] : OPTION_LETTERS[letter];
			if (letter === 'o' && name === undefined)
				for (const each of SET_OPTIONS) show(shell, each, sign === '+');
			else if (SET_OPTIONS.includes(name)) changes.push([name, sign === '-']);
			else if (letter !== 'o') throw new Failure(`${sign}${letter}: invalid option`, 2);
			else {
				for (const [name, on] of changes) turn(shell, name, on);
				throw new Failure(`${name}: invalid option name`, 2);
			}
		}
	}
	for (const [name, on] of changes) turn(shell, name, on);
	const rest = args.slice(/^--?$/.test(args[at]) ? at + 1 : at);
	if (rest.length > 0 || args[at] === '--') shell.args = rest;
};

const shopt: Handler = (shell, args) => {
	const { has, operands } = parseOptions(args, 'suqpo');
	const known = has('o') ? SET_OPTIONS : SHOPT_OPTIONS;
	if (operands.length === 0 && (has('su') || !has('op'))) throw new Unsupported('without names');
	for (const name of operands.length > 0 ? operands : known) {
		if (!known.includes(name)) throw new Unsupported(name);
		if (has('su')) turn(shell, name, has('s'));
		else if (!has('q')) show(shell, name, has('p'));
	}
	return +!(has('su') || operands.every((name) => shell.options.has(name)));
};

const getopts: Handler = (shell, [spec, name, ...given]) => {
	if (name === undefined) throw new Failure('usage: getopts optstring name [arg ...]', 2);
	const args = given.length > 0 ? given : shell.args;
	let index = Math.max(1, Number(shell.value('OPTIND')) || 1);
	let offset = shell.optionOffset;
	const arg = args[index - 1] ?? '';
	const done = !/^-./.test(arg) || arg === '--';
	let letter = done ? '?' : arg[offset++];
	let value: string | undefined;
	const reject = (mark: string, reason: string): void => {
		if (spec[0] !== ':') shell.complain(`${reason} -- ${letter}`);
		[letter, value] = spec[0] === ':' ? [mark, letter] : ['?', undefined];
	};
	if (done) index = Math.min(index + +(arg === '--'), args.length + 1);
	else {
		const takesValue = letter !== ':' && spec.includes(`${letter}:`);
		if (takesValue) value = arg.slice(offset) || args[index++];
		if (takesValue || offset >= arg.length) [index, offset] = [Math.min(index, args.length) + 1, 1];
		if (letter === ':' || !spec.includes(letter)) reject('?', 'illegal option');
		else if (takesValue && value === undefined) reject(':', 'option requires an argument');
	}
	if (value === undefined) unset(shell, { name: 'OPTARG' });
	else assign(shell, 'OPTARG', value);
	assign(shell, name, letter);
	assign(shell, 'OPTIND', String(index));
	shell.optionOffset = offset;
	return +done;
};

/** For what changes nothing that a script can see, unless it asks for a listing. */
const harmless =
	(lists: (args: string[], shell: Shell) => boolean): Handler =>
	(shell, args) => {
		if (lists(args, shell)) throw new Unsupported(args.join(' '));
	};

export const SETTINGS: Handlers = {
	set,
	shopt,
	getopts,
	// Scripts do not expand aliases unless they ask to.
	alias: harmless(
		(args, shell) => shell.options.has('expand_aliases') || !args.at(-1)?.includes('=')
	),
	unalias: () => 0,
	complete: harmless((args) => args.length === 0 || args.includes('-p')),
	ulimit: harmless((args) => !/^(\d+|unlimited)$/.test(args.at(-1) ?? '')),

	umask(shell, [mask]) {
		if (/^[0-7]+$/.test(mask)) shell.umask = mask.padStart(4, '0');
		else if (mask === undefined && shell.umask) shell.print(`${shell.umask}\n`);
		else throw new Unsupported(mask ?? 'without a mask');
	}
};
