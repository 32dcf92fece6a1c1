import { binaryUtf8 } from '../../files/bytes';
import type { Machine } from './machine';
import { Shell } from './shell';
import { NULL, type Stream } from './streams';

const DEFAULT_PATH = '/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.';

/** A new bash process that inherits `environment`, which is in bytes. */
export function startShell(machine: Machine, cwd: string, environment: Map<string, string>): Shell {
	const shell = new Shell(machine, cwd);
	const { variables } = shell.variables.global;
	for (const [name, value] of environment) variables.set(name, { value, flags: 'x' });
	const set = (
		name: string,
		value: string | undefined,
		flags = variables.get(name)?.flags ?? ''
	): void => void variables.set(name, { value, flags });
	for (const name of ['PS1', 'PS2', '_']) variables.delete(name);
	set('PWD', cwd, 'x');
	set('OLDPWD', environment.get('OLDPWD'), 'x');
	set('SHLVL', String((Number(environment.get('SHLVL')) || 0) + 1), 'x');
	set('PATH', environment.get('PATH') ?? DEFAULT_PATH);
	set('TERM', environment.get('TERM') ?? 'dumb');
	set('IFS', ' \t\n');
	set('OPTIND', '1');
	set('PS4', '+ ');
	if (environment.get('BASH_ENV')) machine.unsupported('BASH_ENV');
	return shell;
}

/** The first shell of a run, with nothing to read and its errors among the messages. */
export function firstShell(machine: Machine, cwd: string, output: Stream): Shell {
	const base = Object.entries(machine.world.base);
	const shell = startShell(
		machine,
		cwd,
		new Map(base.map(([k, v]) => [binaryUtf8(k), binaryUtf8(v)]))
	);
	shell.descriptors.set(0, NULL).set(1, output).set(2, machine.terminal);
	return shell;
}
