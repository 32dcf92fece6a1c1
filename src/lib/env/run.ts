// Runs one script, and says what came of it.
import { byCodePoint, messageOf, type Folder } from '../files';
import { BUILTINS } from './builtins';
import { readAs } from './dialects';
import { DIRENV_LIBRARY, loadEnvrc } from './direnv';
import { defaultCommand, isDotenv, SHELL_OWN } from './kinds';
import { LimitError, MAX_HISTORY, MAX_MESSAGES } from './limits';
import { PROGRAMS } from './programs';
import { binaryUtf8 } from '../files/bytes';
import { fromUtf8, toText } from './shell/bytes';
import { runProcess, runText } from './shell/execute';
import { Machine } from './shell/machine';
import { dirname } from './shell/paths';
import type { Shell } from './shell/shell';
import { invoke } from './shell/simple';
import { firstShell } from './shell/start';
import { Stream } from './shell/streams';
import type { Environment, Mode, Remark, Request, Result, Step, World } from './types';

/** direnv leaves these as they were. */
const DIRENV_IGNORES =
	/^(DIRENV_(CONFIG|BASH|IN_ENVRC)|COMP_WORDBREAKS|PS1|SHELL|SHELLOPTS|(__fish|BASH_FUNC_).*)$/;

/** Names and values are in bytes. */
interface Outcome {
	exitCode: number;
	variables: Map<string, string>;
	history: Map<string, Step[]>;
	failure?: Remark;
}

export function newMachine(folder: Folder, world: World, mode: Mode): Machine {
	const library = mode === 'direnv' ? DIRENV_LIBRARY : new Map();
	return new Machine(folder, world, { builtins: BUILTINS, programs: PROGRAMS, library });
}

/** Runs a shell to its end. A limit, or a file that cannot be read, stops it with a remark. */
export async function finish(
	shell: Shell,
	work: () => Promise<number>
): Promise<[number, Remark?]> {
	try {
		return [await runProcess(shell, work)];
	} catch (error) {
		if (!(error instanceof LimitError)) shell.machine.volatile = true;
		return [1, { ...shell.machine.place, message: messageOf(error, 'a file') }];
	}
}

async function runCommand(machine: Machine, path: string, command: string): Promise<Outcome> {
	const output = new Stream();
	const shell = firstShell(machine, dirname(path), output);
	shell.name = path;
	const [exitCode, failure] = await finish(shell, () => runText(shell, binaryUtf8(command)));
	const pairs = output.data
		.split('\0')
		.map((entry) => entry.split(/=(.*)/s, 2) as [string, string]);
	const printed = new Map(pairs.filter((pair) => pair.length === 2));
	const { history } = (machine.reporter ?? shell).variables;
	// Where a gap may have kept the command from printing, the shell's state is the best guess.
	const guess = printed.size === 0 && machine.gaps.length > 0;
	return { exitCode, failure, history, variables: guess ? shell.variables.exported() : printed };
}

async function runDirenv(machine: Machine, path: string): Promise<Outcome> {
	const shell = firstShell(machine, dirname(path), machine.terminal);
	const load = () => (isDotenv(path) ? invoke(shell, ['dotenv', path]) : loadEnvrc(shell, path));
	const [status, failure] = await finish(shell, async () => {
		const status = await load();
		if (shell.traps.has('EXIT'))
			machine.gap('A trap on EXIT replaces the one by which direnv reads the result');
		return status;
	});
	const variables = new Map(
		[...shell.variables.exported()].filter(([name]) => !DIRENV_IGNORES.test(name))
	);
	for (const [name, value] of Object.entries(machine.world.base)) {
		if (DIRENV_IGNORES.test(name)) variables.set(name, binaryUtf8(value));
	}
	return { exitCode: Math.min(status, 1), failure, variables, history: shell.variables.history };
}

async function readDialect(
	machine: Machine,
	path: string,
	mode: 'docker' | 'compose' | 'node'
): Promise<Outcome> {
	const { base } = machine.world;
	const file = machine.files.display(path);
	const node = await machine.files.stat(path);
	if (node?.kind !== 'file') throw new Error(`There is no ${file}.`);
	machine.sources.add(path);
	const bytes = await node.read();
	if (fromUtf8(bytes) === undefined || bytes.includes('\0')) {
		machine.gap('This file is not UTF-8, so the real program refuses or garbles it');
	}
	const { entries, error } = readAs(mode, toText(bytes), base);
	const variables = new Map(
		Object.entries(base).map(([name, value]) => [binaryUtf8(name), binaryUtf8(value)])
	);
	const history = new Map<string, Step[]>();
	for (const entry of entries) {
		const { line } = entry;
		const [name, value] = [binaryUtf8(entry.name), binaryUtf8(entry.value)];
		if (mode === 'node' && Object.hasOwn(base, entry.name)) {
			machine.errors.push({ file, line, message: `Node keeps the ${entry.name} that it inherits` });
			continue;
		}
		variables.set(name, value);
		history.set(name, [
			...(history.get(name) ?? []).slice(-MAX_HISTORY),
			{ file, line, value, exported: true, via: [] }
		]);
	}
	return { exitCode: +!!error, failure: error && { file, ...error }, variables, history };
}

function explainStatus({ place, errors }: Machine, exitCode: number): Remark {
	const last = errors.at(-1);
	if (last && (!last.file || (last.file === place.file && last.line === place.line))) return last;
	return {
		...place,
		message: `The script ended here with status ${exitCode}, so it gives no environment`
	};
}

function toEnvironment(variables: Map<string, string>): Environment {
	const pairs = [...variables].filter(([name]) => !SHELL_OWN.includes(name));
	return Object.fromEntries(
		pairs.map((pair) => pair.map(toText)).sort(([a], [b]) => byCodePoint(a, b))
	);
}

/** Runs a script that the caller has made sure is trusted. */
export async function runScript(
	machine: Machine,
	{ script, mode, command }: Request
): Promise<Result> {
	machine.restart();
	const { files, gaps, errors } = machine;
	const path = files.absolute(script);
	machine.place = { file: script, line: 1 };
	const outcome = await (mode === 'shell'
		? runCommand(machine, path, command || defaultCommand(script))
		: mode === 'direnv'
			? runDirenv(machine, path)
			: readDialect(machine, path, mode));
	const { exitCode, variables, history } = outcome;
	for (const [name, value] of variables) {
		if (SHELL_OWN.includes(name) || !machine.temporary.some((made) => value.includes(made)))
			continue;
		machine.place = history.get(name)?.at(-1) ?? machine.place;
		machine.gap(`${name} holds the name of a temporary file, which differs in each run`);
	}
	const failure =
		outcome.failure ?? (exitCode === 0 ? undefined : explainStatus(machine, exitCode));
	const status = gaps.length > 0 ? 'incomplete' : failure ? 'failed' : 'complete';
	const warnings = errors.filter(
		(error) =>
			error !== failure && !gaps.some((gap) => gap.file === error.file && gap.line === error.line)
	);
	if (status === 'complete' && variables.size === 0) {
		warnings.push({
			...machine.place,
			message: 'The shell ended here, before it printed an environment'
		});
	}
	const readable = (step: Step): Step => ({ ...step, value: step.value && toText(step.value) });
	const cut = machine.messages.length >= MAX_MESSAGES ? '\n[The rest is left out.]\n' : '';
	return {
		status,
		variables: status === 'failed' ? {} : toEnvironment(variables),
		exitCode,
		failure,
		gaps: [...gaps],
		warnings,
		messages: toText(machine.messages) + cut,
		history: Object.fromEntries(
			Array.from(history, ([name, steps]) => [toText(name), steps.map(readable)])
		),
		sources: Array.from(machine.sources, (source) => files.display(source))
	};
}
