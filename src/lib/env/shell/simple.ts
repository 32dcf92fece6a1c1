// Simple commands: assignments, and calls of functions, builtins and sourced files.
import { assign, assignList, isReadonly, lookup, setFlags, type Item } from './assign';
import { quoteWord } from './escapes';
import { execute, runText } from './execute';
import { expandElements, expandString, expandWords, LOOKS_ASSIGNED, withBraces } from './expand';
import { runProgram } from './external';
import type { Handler } from './machine';
import { readFile, redirected } from './redirect';
import type { Origin, Shell } from './shell';
import { Abort, Failure, Return, Unsupported } from './signals';
import type { Assignment, Simple, Word } from './syntax';
import type { Scope } from './variables';

/** Their `NAME=value` arguments are not split. */
const DECLARES = /^(declare|typeset|local|export|readonly|alias)$/;
const MAX_NULS = 256;

type Lists = Map<number, Item[]>;

async function expandArguments(shell: Shell, words: Word[], lists: Lists): Promise<string[]> {
	if (!DECLARES.test(words[0]?.raw) && !words.some(({ list }) => list))
		return expandWords(shell, words);
	let args: string[] = [];
	for (const word of words) {
		if (word.list && !DECLARES.test(words[0].raw)) args.push(word.raw);
		// What braces make of an assignment are plain words, which are split.
		else if (LOOKS_ASSIGNED.test(word.raw) && withBraces(shell, word)[0] === word) {
			if (word.list) lists.set(args.length - 1, await expandElements(shell, word.list));
			args.push(await expandString(shell, word.parts));
		} else args = args.concat(await expandWords(shell, [word]));
	}
	return args;
}

async function perform(shell: Shell, { name, index, append, value }: Assignment): Promise<void> {
	if (value.list && index) throw new Abort(`${name}: cannot assign list to array member`);
	if (value.list)
		return assignList(shell, { name, append }, await expandElements(shell, value.list));
	const text = await expandString(shell, value.parts, 'value');
	assign(shell, { name, append, index: index && (await expandString(shell, index, 'none')) }, text);
}

async function performPrefix(
	shell: Shell,
	{ name, index, append, value }: Assignment,
	scope: Scope
): Promise<void> {
	if (index || value.list) shell.machine.unsupported('an array before a command');
	const text = await expandString(shell, value.parts, 'value');
	if (isReadonly(shell, name)) return shell.complain(`${name}: readonly variable`);
	assign(shell, { name, scope }, (append ? (lookup(shell, { name }) ?? '') : '') + text);
	setFlags(scope.variables.get(name)!, 'x');
}

export async function runSimple(
	shell: Shell,
	{ assignments, words, redirects }: Simple
): Promise<number> {
	shell.substituted = undefined;
	const lists: Lists = new Map();
	const argv = words.length > 0 ? await expandArguments(shell, words, lists) : [];
	if (argv.length === 0) {
		for (const assignment of assignments) await perform(shell, assignment);
		shell.lastArgument = '';
		return redirected(shell, redirects, async () => shell.substituted ?? 0);
	}
	if (shell.options.has('xtrace')) {
		if (shell.descriptors.get(2) !== shell.machine.terminal)
			shell.machine.unsupported('capturing set -x');
		shell.print(`+ ${argv.map(quoteWord).join(' ')}\n`, 2);
	}
	const work = async (): Promise<number> => {
		const scope: Scope = { kind: 'prefix', variables: new Map() };
		if (assignments.length > 0) shell.variables.scopes.push(scope);
		try {
			for (const assignment of assignments) await performPrefix(shell, assignment, scope);
			return await invoke(shell, argv, lists);
		} finally {
			if (assignments.length > 0) shell.variables.scopes.pop();
			shell.lastArgument = argv.at(-1)!;
		}
	};
	return redirected(shell, redirects, work, argv.length === 1 && argv[0] === 'exec');
}

/** Runs an expanded command: a function, a builtin or a program, looked for in that order. */
export async function invoke(shell: Shell, argv: string[], lists?: Lists): Promise<number> {
	const [name, ...args] = argv;
	const defined = shell.functions.get(name);
	if (defined)
		return inFunction(shell, () =>
			inFrame(shell, name, defined, args, () => execute(shell, defined.body))
		);
	const handler = shell.machine.commands.library.get(name);
	if (handler) return inFunction(shell, () => shell.deeper(() => runHandler(shell, handler, argv)));
	return invokeCommand(shell, argv, lists);
}

/** Like `invoke`, but passes over functions. */
export function invokeCommand(shell: Shell, argv: string[], lists?: Lists): Promise<number> {
	const builtin = shell.machine.commands.builtins.get(argv[0]);
	return builtin ? runHandler(shell, builtin, argv, lists) : runProgram(shell, argv);
}

async function runHandler(
	shell: Shell,
	handler: Handler,
	argv: string[],
	lists?: Lists
): Promise<number> {
	try {
		return (await handler(shell, argv.slice(1), lists)) ?? 0;
	} catch (error) {
		if (error instanceof Unsupported)
			shell.machine.unsupported(`${argv[0]} ${error.feature}`.trim());
		else if (error instanceof Failure || error instanceof Abort)
			shell.complain(`${argv[0]}: ${error.message}`);
		else throw error;
		return error instanceof Failure ? error.status : 1;
	}
}

async function inFunction(shell: Shell, work: () => Promise<number>): Promise<number> {
	const { loops, variables } = shell;
	shell.loops = 0;
	variables.scopes.push({ kind: 'function', variables: new Map() });
	try {
		return await work();
	} finally {
		variables.scopes.pop();
		shell.loops = loops;
	}
}

/** Runs what `return` can leave. Without `args`, the caller's arguments are shared. */
async function inFrame(
	shell: Shell,
	name: string,
	{ file, source }: Origin,
	args: string[] | undefined,
	work: () => Promise<number>
): Promise<number> {
	const { origin, frames, line, args: outer } = shell;
	shell.frames = [...frames, { name, source, caller: shell.place }];
	shell.origin = { file, source };
	shell.args = args ?? outer;
	try {
		return await shell.deeper(work);
	} catch (error) {
		if (error instanceof Return) return error.status;
		// The rest of the line is dropped further out, but the error belongs to this one.
		if (error instanceof Abort && error.message) {
			shell.complain(error.message);
			throw new Abort('');
		}
		throw error;
	} finally {
		Object.assign(shell, { origin, frames, line }, args && { args: outer });
	}
}

/** Reads and runs a file in this shell. `frame` is its name in `FUNCNAME`. */
export async function sourceFile(
	shell: Shell,
	path: string,
	args?: string[],
	frame = 'source'
): Promise<number> {
	const { machine } = shell;
	const bytes = await readFile(shell, path);
	const text = bytes.replaceAll('\0', '');
	const absolute = shell.resolve(path);
	// Text from a pipe has no file of its own to blame.
	const piped = absolute.startsWith('/dev/');
	if (!piped) machine.sources.add(absolute);
	if (bytes.length - text.length > MAX_NULS)
		throw new Failure(`${path}: cannot execute binary file`, 126);
	const file = piped ? shell.origin.file : machine.files.display(absolute);
	return inFrame(shell, frame, { file, source: path }, args, () =>
		(piped ? evalText : runText)(shell, text)
	);
}

/** Runs generated text, all of which counts as the running line. */
export function evalText(shell: Shell, text: string): Promise<number> {
	return shell.deeper(() => runText(shell, text, shell.line, true));
}
