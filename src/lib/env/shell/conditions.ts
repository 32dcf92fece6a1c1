// What `test`, `[` and `[[` ask.
import { evaluate } from './arithmetic';
import { assignList, dereference, lookup } from './assign';
import { expandPattern, expandReference, expandString } from './expand';
import type { FileNode } from './files';
import { device } from './redirect';
import { escapeRegex, longestMatch, translateRegex } from './regex';
import type { Shell } from './shell';
import { Failure } from './signals';
import { NULL } from './streams';
import type { Condition } from './syntax';
import { keysOf } from './variables';

/** Whether a file starts as scripts and compiled programs do. */
export async function looksExecutable(file: FileNode): Promise<boolean> {
	return (
		file.executable ?? (file.size > 2 ** 20 || /^(#!|\x7fELF|\xcf\xfa)/.test(await file.read()))
	);
}

/** Asks the user for the outcome of a test that the browser cannot make. */
function askTest(
	shell: Shell,
	operator: string,
	path: string,
	what: string,
	guess: boolean
): boolean {
	const question = { kind: 'command', subject: `test ${operator} ${shell.resolve(path)}` } as const;
	const answer = shell.machine.ask(question, `A browser cannot tell whether ${path} ${what}`);
	return answer ? answer.status === 0 : guess;
}

async function fileTest(shell: Shell, operator: string, path: string): Promise<boolean> {
	const letter = operator[1];
	const stream = device(shell, path);
	if (stream) return (stream === NULL ? 'aercw' : 'aerpw').includes(letter);
	const node = await shell.stat(path);
	if (letter === 'L' || letter === 'h') {
		if (node) return node.kind === 'file' && node.link !== undefined;
		return path !== '' && askTest(shell, operator, path, 'is a symbolic link', false);
	}
	if (!node || 'bcpS'.includes(letter)) return false;
	if ('aerw'.includes(letter)) return true;
	if (letter === 'f' || letter === 'd') return node.kind === (letter === 'f' ? 'file' : 'folder');
	if (letter === 's') return node.kind === 'folder' || node.size > 0;
	if (letter !== 'x')
		return askTest(shell, operator, path, `passes ${operator}`, 'OG'.includes(letter));
	if (node.kind === 'folder') return true;
	return (
		node.executable ?? askTest(shell, operator, path, 'is executable', await looksExecutable(node))
	);
}

export async function unaryTest(shell: Shell, operator: string, operand: string): Promise<boolean> {
	switch (operator) {
		case '-n':
			return operand !== '';
		case '-z':
			return operand === '';
		case '-t':
			return false;
		case '-o':
			return shell.options.has(operand);
		case '-R':
			return shell.variables.get(operand)?.flags.includes('n') ?? false;
		case '-v': {
			const target = /^\d+$/.test(operand)
				? { name: operand }
				: await expandReference(shell, operand);
			if (!target) return false;
			if (!/^[@*]$/.test(target.index ?? '')) return lookup(shell, target) !== undefined;
			return keysOf(shell.variables.get(dereference(shell, target).name)).length > 0;
		}
		default:
			return fileTest(shell, operator, operand);
	}
}

/** Compares files or numbers. `number` reads an operand, which `test` and `[[` do differently. */
export async function compareTest(
	shell: Shell,
	[left, operator, right]: string[],
	number: (text: string) => bigint
): Promise<boolean> {
	if (operator === '-ef')
		return shell.resolve(left) === shell.resolve(right) && !!(await shell.stat(left));
	if (operator === '-nt' || operator === '-ot') {
		const [a, b] = [await shell.stat(left), await shell.stat(right)];
		const [newer, older] = operator === '-nt' ? [a, b] : [b, a];
		if (!newer || !older) return newer !== undefined;
		if (newer.kind === 'file' && older.kind === 'file') return newer.modified > older.modified;
		shell.machine.gap('A browser cannot tell when a folder was changed');
		return false;
	}
	const [a, b] = [number(left), number(right)];
	return (a < b ? '-lt-le-ne' : a > b ? '-gt-ge-ne' : '-eq-le-ge').includes(operator);
}

function matchRegex(shell: Shell, text: string, pattern: string): boolean {
	let regex: RegExp;
	try {
		const flags = shell.options.has('nocasematch') ? 'ui' : 'u';
		regex = new RegExp(translateRegex(shell.decode(pattern), true), flags);
	} catch {
		throw new Failure('', 2);
	}
	const match = longestMatch(regex, shell.decode(text));
	const items = Array.from(match ?? [], (group = '') => ({ value: shell.encode(group) }));
	assignList(shell, { name: 'BASH_REMATCH', scope: shell.variables.global }, items);
	return match !== null;
}

export async function holds(shell: Shell, condition: Condition): Promise<boolean> {
	switch (condition.type) {
		case '&&':
			return (await holds(shell, condition.left)) && holds(shell, condition.right);
		case '||':
			return (await holds(shell, condition.left)) || holds(shell, condition.right);
		case '!':
			return !(await holds(shell, condition.operand));
		case 'unary':
			return unaryTest(
				shell,
				condition.operator,
				await expandString(shell, condition.operand.parts)
			);
	}
	const { operator, right } = condition;
	const left = await expandString(shell, condition.left.parts);
	if (operator === '=~')
		return matchRegex(shell, left, await expandPattern(shell, right.parts, escapeRegex));
	if (operator.endsWith('=')) {
		const pattern = shell.pattern(await expandPattern(shell, right.parts), 'nocasematch', true);
		return pattern.test(shell.decode(left)) === (operator !== '!=');
	}
	const other = await expandString(shell, right.parts);
	if (operator === '<') return shell.collate(left, other) < 0;
	if (operator === '>') return shell.collate(left, other) > 0;
	return compareTest(shell, [left, operator, other], (text) => evaluate(shell, text));
}
