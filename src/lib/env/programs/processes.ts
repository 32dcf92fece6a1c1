// Tools that show the environment or the system, or start other programs.
import { locate } from '../builtins/lookup';
import { set } from '../builtins/settings';
import { joinLines, linesOf } from '../shell/bytes';
import { unescape } from '../shell/escapes';
import { inSubshell, runProcess, runText } from '../shell/execute';
import { runProgram } from '../shell/external';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { readFile } from '../shell/redirect';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';
import { sourceFile } from '../shell/simple';
import { startShell } from '../shell/start';
import { NULL } from '../shell/streams';
import { hashOrder } from '../shell/variables';

function printEnvironment(shell: Shell, end: string): void {
	const variables = shell.variables.exported();
	shell.machine.reporter = shell;
	for (const name of hashOrder(variables.keys()))
		shell.print(`${name}=${variables.get(name)}${end}`);
	for (const [name, { exported, text }] of shell.functions) {
		if (!exported) continue;
		shell.machine.unsupported(`bash's own layout of the exported function ${name}`);
		shell.print(`BASH_FUNC_${name}%%=() ${text}${end}`);
	}
}

const env: Handler = (shell, args) => {
	const { has, values, operands } = parseOptions(args, 'i0u:');
	return inSubshell(shell, async (child) => {
		const kept = has('i') ? new Map<string, string>() : shell.variables.exported();
		for (const name of values('u')) kept.delete(name);
		while (operands[0]?.includes('='))
			kept.set(...(operands.shift()!.split(/=(.*)/s, 2) as [string, string]));
		const variables = new Map(Array.from(kept, ([name, value]) => [name, { value, flags: 'x' }]));
		if (!kept.has('PATH')) variables.set('PATH', { value: '/usr/bin:/bin', flags: '' });
		child.variables.scopes = [{ kind: 'global', variables }];
		if (operands.length > 0) return runProgram(child, operands);
		printEnvironment(child, has('0') ? '\0' : '\n');
		return 0;
	});
};

const bash: Handler = async (shell, args) => {
	const child = startShell(shell.machine, shell.cwd, shell.variables.exported());
	child.depth = shell.depth;
	child.descriptors = new Map(shell.descriptors);
	child.functions = new Map([...shell.functions].filter(([, { exported }]) => exported));
	child.variables.history = new Map(shell.variables.history);
	let [at, command] = [0, false];
	while (args[at]?.startsWith('-')) {
		const option = args[at++];
		if (/^--(norc|noprofile)?$/.test(option)) continue;
		if (!/^-[aceufx]*o?$/.test(option)) throw new Unsupported(option);
		command ||= option.includes('c');
		await set(child, [option.replace('c', ''), ...(option.endsWith('o') ? [args[at++]] : [])]);
	}
	const [first, ...rest] = args.slice(at);
	if (first === undefined || command) {
		[child.name = 'bash', ...child.args] = rest;
		child.origin = { file: shell.origin.file, source: '' };
		return runProcess(child, () => runText(child, first ?? shell.input.read(), shell.line, true));
	}
	await readFile(shell, first).catch((error) =>
		Promise.reject(error instanceof Failure ? new Failure(error.message, 127) : error)
	);
	[child.name, child.args] = [first, rest];
	return runProcess(child, () => sourceFile(child, first, undefined, 'main'));
};

/** Splits as `xargs` does: at blanks, with quotes that do not span lines. */
function splitInput(text: string, separators: string): [items: string[], unmatched: boolean] {
	const items: string[] = [];
	let item: string | undefined;
	for (const [token, ...inner] of text.matchAll(/'([^'\n]*)'|"([^"\n]*)"|\\([^]?)|[^]/g)) {
		if (token === '"' || token === "'") return [items, true];
		if (!separators.includes(token)) {
			if (item !== undefined || !/^[ \t\r\f\v]$/.test(token))
				item = (item ?? '') + (inner.find((part) => part !== undefined) ?? token);
		} else if (item !== undefined) {
			items.push(item);
			item = undefined;
		}
	}
	return [item === undefined ? items : [...items, item], false];
}

const xargs: Handler = async (shell, args) => {
	const { has, value, operands } = parseOptions(
		args.map((arg) => (arg === '--no-run-if-empty' ? '-r' : arg)),
		'0rd:n:I:L:'
	);
	const [text, marker] = [shell.input.read(), value('I')];
	const delimiter = has('0') ? '\0' : value('d') && unescape(value('d')!, 'format');
	const command = operands.length > 0 ? operands : ['echo'];
	if (has('L') && (value('L') !== '1' || delimiter || /[ \t\\]\n/.test(text)))
		throw new Unsupported('-L');
	const [items, unmatched] = delimiter
		? [text.split(delimiter), false]
		: splitInput(text, marker ? '\n' : ' \t\n');
	if (delimiter && items.at(-1) === '') items.pop();
	const size = marker ? 1 : Number(value('n')) || Infinity;
	let batches: string[][] = [];
	while (items.length > 0) batches.push(items.splice(0, size));
	if (has('L'))
		batches = linesOf(text)
			.map((line) => splitInput(line, ' \t')[0])
			.filter((batch) => batch.length > 0);
	if (batches.length === 0 && !has('rI') && !unmatched) batches.push([]);
	let status = 0;
	for (const batch of batches) {
		const argv = marker
			? command.map((arg) => arg.split(marker).join(batch[0]))
			: [...command, ...batch];
		shell.machine.tick();
		const ended = await inSubshell(
			shell,
			(child) => (child.descriptors.set(0, NULL), runProgram(child, argv))
		);
		if (ended === 127) return ended;
		if (ended !== 0) status = 123;
	}
	if (unmatched) throw new Failure('unmatched quote; by default quotes are special to xargs');
	return status;
};

export const PROCESS_TOOLS: Handlers = {
	env,
	bash,
	sh: bash,
	xargs,
	sleep: () => 0,

	printenv(shell, args) {
		const { has, operands } = parseOptions(args, '0');
		const end = has('0') ? '\0' : '\n';
		if (operands.length === 0) return printEnvironment(shell, end);
		const values = operands.map((name) => shell.variables.exported().get(name));
		for (const value of values) if (value !== undefined) shell.print(value + end);
		return +values.includes(undefined);
	},

	async which(shell, args) {
		const { operands } = parseOptions(args, '');
		const paths: string[] = [];
		for (const name of operands) paths.push((await locate(shell, name, !shell.silent)) ?? '');
		shell.print(joinLines(paths.filter(Boolean)));
		return +(paths.length === 0 || paths.includes(''));
	},

	uname(shell, args) {
		const { system } = shell.machine.world;
		if (!system || args.some((arg) => arg !== '-s'))
			throw new Unsupported('telling more of your machine than a browser does');
		shell.print(`${system}\n`);
	}
};
