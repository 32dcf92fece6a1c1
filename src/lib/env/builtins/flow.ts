// Builtins that run other commands or leave them.
import { evaluate } from '../shell/arithmetic';
import { runProgram } from '../shell/external';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { below } from '../shell/paths';
import type { Shell } from '../shell/shell';
import { Abort, Exit, Failure, LeaveLoop, Return, Unsupported } from '../shell/signals';
import { evalText, invokeCommand, sourceFile } from '../shell/simple';

const withoutDashes = (args: string[]): string[] => (args[0] === '--' ? args.slice(1) : args);

function exitStatus(shell: Shell, args: string[]): number {
	const [text] = withoutDashes(args);
	if (text === undefined) return shell.status;
	if (/^\s*[-+]?\d+[ \t]*$/.test(text)) return Number(BigInt(text) & 0xffn);
	shell.complain(`${text}: numeric argument required`);
	return 2;
}

const leave =
	(resume: boolean): Handler =>
	(shell, [levels = '1', ...more]) => {
		if (shell.loops === 0)
			throw new Failure("only meaningful in a `for', `while', or `until' loop", 0);
		if (!/^0*[1-9]\d*$/.test(levels) || more.length > 0) throw new Unsupported(levels);
		throw new LeaveLoop(Math.min(+levels, shell.loops), resume);
	};

/** Bash looks for a bare name along PATH first. Of that, only the folder can be searched. */
async function sourcePath(shell: Shell, name: string): Promise<string> {
	if (name.includes('/') || !shell.options.has('sourcepath')) return name;
	for (const folder of (shell.value('PATH') ?? '').split(':')) {
		const path = `${folder || '.'}/${name}`;
		const inside = below(shell.machine.files.root, shell.resolve(path)) !== undefined;
		if (inside && (await shell.stat(path))?.kind === 'file') return path;
	}
	// A dot file is meant to be here, but a name such as `virtualenvwrapper.sh` may be installed.
	return name.startsWith('.') || (await shell.stat(name)) ? name : `/usr/bin/${name}`;
}

const source: Handler = async (shell, args) => {
	const [name, ...rest] = withoutDashes(args);
	if (name === undefined) throw new Failure('filename argument required', 2);
	return sourceFile(shell, await sourcePath(shell, name), rest.length > 0 ? rest : undefined);
};

const SIGNAL = /^(EXIT|ERR|HUP|INT|QUIT|ABRT|KILL|PIPE|ALRM|TERM|USR[12]|CONT|TSTP|WINCH|\d\d?)$/;

const trap: Handler = (shell, args) => {
	const { has, operands } = parseOptions(args, 'p');
	const nameOf = (signal: string) =>
		signal === '0' ? 'EXIT' : signal.toUpperCase().replace(/^SIG/, '');
	if (has('p') || operands.length === 0) {
		if (shell.subshells > 0 || shell.traps.size > 0) throw new Unsupported('-p');
		return;
	}
	const [action, ...signals] = operands.length === 1 ? ['-', ...operands] : operands;
	for (const signal of signals.map(nameOf)) {
		if (!SIGNAL.test(signal) && !(action === '-' && /^(DEBUG|RETURN)$/.test(signal)))
			throw new Unsupported(`on ${signal}`);
		if (action === '-') shell.traps.delete(signal);
		else shell.traps.set(signal, action);
	}
};

export const FLOW: Handlers = {
	':': () => 0,
	true: () => 0,
	false: () => 1,
	source,
	'.': source,
	trap,
	break: leave(false),
	continue: leave(true),
	eval: (shell, args) => evalText(shell, withoutDashes(args).join(' ')),

	return(shell, args) {
		if (shell.frames.length > 0) throw new Return(exitStatus(shell, args));
		throw new Failure("can only `return' from a function or sourced script", 2);
	},

	exit(shell, args) {
		throw new Exit(exitStatus(shell, args));
	},

	async exec(shell, args) {
		const { operands } = parseOptions(args, '');
		if (operands.length === 0) return;
		shell.traps.delete('EXIT');
		throw new Exit(await runProgram(shell, operands));
	},

	builtin(shell, given) {
		const args = withoutDashes(given);
		if (args.length === 0) return;
		if (!shell.machine.commands.builtins.has(args[0]))
			throw new Failure(`${args[0]}: not a shell builtin`);
		return shell.deeper(() => invokeCommand(shell, args));
	},

	shift(shell, [count = '1']) {
		if (!/^\d+$/.test(count)) throw new Failure(`${count}: numeric argument required`);
		if (+count > shell.args.length) return 1;
		shell.args = shell.args.slice(+count);
	},

	let(shell, args) {
		try {
			return +!withoutDashes(args)
				.map((text) => evaluate(shell, text))
				.at(-1);
		} catch (error) {
			throw error instanceof Abort ? new Failure(error.message) : error;
		}
	},

	// Background jobs have run to their end at once, so there is nothing to wait for.
	wait(_, args) {
		if (args.length > 0) throw new Unsupported('for one job');
	},
	disown: () => 0
};
