// Runs the syntax tree.
import { evaluate } from './arithmetic';
import { assign } from './assign';
import { holds } from './conditions';
import { expandPattern, expandString, expandWords } from './expand';
import { Parser } from './parser';
import { redirected } from './redirect';
import type { Shell } from './shell';
import { Abort, Exit, Failure, LeaveLoop, Return } from './signals';
import { runSimple } from './simple';
import { NULL, Stream } from './streams';
import { isName, ParseError, type Node, type Part } from './syntax';

type NodeOf<Type> = Extract<Node, { type: Type }>;

/** The commands whose own status `set -e` looks at. */
const CHECKED = new Set(['simple', 'pipeline', 'subshell', 'arithmetic', 'condition']);

/** Parses and runs text a line at a time. A syntax error ends it with status 2. */
export async function runText(
	shell: Shell,
	text: string,
	firstLine = 1,
	oneLine = false
): Promise<number> {
	const parser = new Parser(text, firstLine, oneLine);
	let status = 0;
	for (;;) {
		parser.extglob = shell.options.has('extglob');
		parser.utf8 = shell.utf8;
		try {
			const node = parser.next();
			if (!node) return status;
			status = await execute(shell, node);
		} catch (error) {
			if (error instanceof ParseError) shell.moveTo(error.line);
			else if (!(error instanceof Abort)) throw error;
			shell.complain(error.message);
			if (error instanceof ParseError) return 2;
			if (shell.subshells > 0 || (shell.options.has('errexit') && !shell.tested)) throw new Exit(1);
			status = shell.status = 1;
		}
	}
}

/** Runs all that a shell process does, its exit trap included, and returns its exit status. */
export async function runProcess(shell: Shell, work: () => Promise<number>): Promise<number> {
	try {
		shell.status = await shell.deeper(work);
	} catch (error) {
		if (error instanceof Exit || error instanceof Return) shell.status = error.status;
		else if (error instanceof Abort || error instanceof Failure) {
			shell.complain(error.message);
			shell.status = 1;
		} else throw error;
	}
	const { status } = shell;
	const trap = shell.traps.get('EXIT');
	shell.traps.delete('EXIT');
	return trap
		? runProcess(shell, () => runText(shell, trap, shell.line).then(() => status))
		: status;
}

export function inSubshell(shell: Shell, work: (child: Shell) => Promise<number>): Promise<number> {
	const child = shell.fork();
	return runProcess(child, () => work(child));
}

export async function execute(shell: Shell, node: Node): Promise<number> {
	if (node.type !== 'list') shell.moveTo(node.line);
	shell.machine.tick();
	const status = (shell.status = await run(shell, node));
	if (CHECKED.has(node.type)) {
		if (node.type !== 'pipeline') shell.pipeStatus = [status];
		checkStatus(shell, status);
	}
	return status;
}

function checkStatus(shell: Shell, status: number): void {
	if (status === 0 || shell.tested > 0) return;
	if (shell.traps.get('ERR')) shell.machine.unsupported('a trap on ERR');
	if (shell.options.has('errexit')) throw new Exit(status);
}

/** Runs a command whose failure is an answer and no error. */
async function test(shell: Shell, node: Node): Promise<number> {
	shell.tested++;
	try {
		return await execute(shell, node);
	} finally {
		shell.tested--;
	}
}

async function run(shell: Shell, node: Node): Promise<number> {
	let status = 0;
	switch (node.type) {
		case 'simple':
			return runSimple(shell, node);
		case 'list':
			for (const item of node.items) status = await execute(shell, item);
			return status;
		case 'chain':
			status = await test(shell, node.first);
			for (const [i, [operator, command]] of node.rest.entries()) {
				if ((status === 0) !== (operator === '&&')) continue;
				status = await (i < node.rest.length - 1 ? test : execute)(shell, command);
			}
			return status;
		case 'pipeline':
			return pipeline(shell, node);
		case 'not': {
			const lax = !shell.options.has('errexit') && shell.tested === 0;
			status = await test(shell, node.body);
			if (lax && shell.options.has('errexit')) shell.machine.unsupported('set -e under !');
			return +(status === 0);
		}
		case 'subshell':
			return inSubshell(shell, (child) => execute(child, node.body));
		case 'background':
			await inSubshell(
				shell,
				(child) => (child.descriptors.set(0, NULL), execute(child, node.body))
			);
			return 0;
		case 'redirected': {
			let opened = false;
			const body = () => ((opened = true), execute(shell, node.body));
			status = await redirected(shell, node.redirects, body);
			if (!opened) checkStatus(shell, status);
			return status;
		}
		case 'if':
			if ((await test(shell, node.test)) === 0) return execute(shell, node.then);
			return node.otherwise ? execute(shell, node.otherwise) : 0;
		case 'while':
			return loop(
				shell,
				node.body,
				async () => ((await test(shell, node.test)) === 0) !== node.until
			);
		case 'for':
			return forEach(shell, node);
		case 'count':
			return count(shell, node);
		case 'case':
			return choose(shell, node);
		case 'arithmetic': {
			const text = await expandString(shell, node.parts, 'none');
			return statusOf(shell, async () => evaluate(shell, text) !== 0n);
		}
		case 'condition':
			return statusOf(shell, () => holds(shell, node.condition));
		case 'function': {
			const { name, body, text } = node;
			if (/[$`'"\\]/.test(name)) throw new Abort(`\`${name}': not a valid identifier`);
			const exported = shell.options.has('allexport') || shell.functions.get(name)?.exported;
			shell.functions.set(name, { ...shell.origin, body, text, exported });
			return 0;
		}
		case 'unsupported':
			shell.machine.unsupported(node.feature);
			return 1;
	}
}

/** In `((…))` and `[[…]]`, bad arithmetic fails the command and leaves the line alone. */
async function statusOf(shell: Shell, question: () => Promise<boolean>): Promise<number> {
	try {
		return (await question()) ? 0 : 1;
	} catch (error) {
		if (error instanceof Failure) return error.status;
		if (!(error instanceof Abort) || error.message.endsWith('bad substitution')) throw error;
		shell.complain(error.message);
		return 1;
	}
}

async function pipeline(shell: Shell, { commands }: NodeOf<'pipeline'>): Promise<number> {
	const statuses: number[] = [];
	let input = shell.input;
	for (const command of commands) {
		const last = command === commands.at(-1);
		const output = new Stream();
		const stage = async (inner: Shell): Promise<number> => {
			const old = inner.input;
			inner.descriptors.set(0, input);
			if (!last) inner.descriptors.set(1, output);
			return execute(inner, command).finally(() => inner.descriptors.set(0, old));
		};
		statuses.push(
			await (last && shell.options.has('lastpipe') ? stage(shell) : inSubshell(shell, stage))
		);
		input = output;
	}
	shell.pipeStatus = statuses;
	return shell.options.has('pipefail') ? (statuses.findLast(Boolean) ?? 0) : statuses.at(-1)!;
}

/** Runs `body` for as long as `next` says so. */
async function loop(
	shell: Shell,
	body: Node,
	next: () => boolean | Promise<boolean>
): Promise<number> {
	let status = 0;
	shell.loops++;
	try {
		for (;;) {
			try {
				if (!(await next())) return status;
				status = await execute(shell, body);
			} catch (error) {
				if (!(error instanceof LeaveLoop) || --error.levels > 0) throw error;
				status = shell.status = 0;
				if (!error.resume) return status;
			}
		}
	} finally {
		shell.loops--;
	}
}

async function forEach(shell: Shell, { name, words, body, line }: NodeOf<'for'>): Promise<number> {
	if (!isName(name)) throw new Abort(`\`${name}': not a valid identifier`);
	if (shell.variables.get(name)?.flags.includes('n'))
		shell.machine.unsupported('a loop over a name reference');
	const values = words ? await expandWords(shell, words) : shell.args;
	let at = 0;
	return loop(shell, body, () => {
		if (at >= values.length) return false;
		shell.moveTo(line);
		assign(shell, name, values[at++]);
		return true;
	});
}

async function count(shell: Shell, node: NodeOf<'count'>): Promise<number> {
	const isTrue = async (parts: Part[]): Promise<boolean> =>
		evaluate(shell, (await expandString(shell, parts, 'none')).trim() || '1') !== 0n;
	let turns = 0;
	return loop(shell, node.body, async () => {
		shell.moveTo(node.line);
		await isTrue(turns++ === 0 ? node.start : node.step);
		return isTrue(node.test);
	});
}

async function choose(shell: Shell, { word, branches }: NodeOf<'case'>): Promise<number> {
	const subject = shell.decode(await expandString(shell, word.parts));
	let [status, matched] = [0, false];
	for (const { patterns, body, end } of branches) {
		for (const { parts } of patterns) {
			matched ||= shell.pattern(await expandPattern(shell, parts), 'nocasematch').test(subject);
		}
		if (!matched) continue;
		status = await execute(shell, body);
		if (end === ';;') break;
		matched = end === ';&';
	}
	return status;
}
