// `test` and `[`, which read their arguments by how many there are.
import { MAX_NESTING } from '../limits';
import { compareTest, unaryTest } from '../shell/conditions';
import type { Handlers } from '../shell/machine';
import type { Shell } from '../shell/shell';
import { Failure } from '../shell/signals';
import { BINARY_TEST, UNARY_TEST } from '../shell/syntax';

function integer(text: string): bigint {
	if (/^\s*[-+]?\d{1,19}[ \t]*$/.test(text)) return BigInt(text);
	throw new Failure(`${text}: integer expression expected`, 2);
}

async function binary(shell: Shell, args: string[]): Promise<boolean> {
	const [left, operator, right] = args;
	if (operator.endsWith('=')) return (left === right) === (operator !== '!=');
	if (operator[0] !== '-') return operator === '<' ? left < right : left > right;
	return compareTest(shell, args, integer);
}

async function expression(shell: Shell, args: string[]): Promise<boolean> {
	let at = 0;
	const joined = async (operator: string, depth: number): Promise<boolean> => {
		const values: boolean[] = [];
		do values.push(await (operator === '-o' ? joined('-a', depth) : term(depth)));
		while (args[at] === operator && ++at);
		return operator === '-o' ? values.includes(true) : !values.includes(false);
	};
	const term = async (depth: number): Promise<boolean> => {
		if (at >= args.length || depth > MAX_NESTING) throw new Failure('argument expected', 2);
		const arg = args[at++];
		if (arg === '!') return !(await term(depth + 1));
		if (arg === '(') {
			const value = await joined('-o', depth + 1);
			if (args[at++] !== ')') throw new Failure("`)' expected", 2);
			return value;
		}
		if (at + 1 < args.length && BINARY_TEST.test(args[at]))
			return binary(shell, [arg, args[at++], args[at++]]);
		return at < args.length && UNARY_TEST.test(arg)
			? unaryTest(shell, arg, args[at++])
			: arg !== '';
	};
	const value = await joined('-o', 0);
	if (at < args.length) throw new Failure('too many arguments', 2);
	return value;
}

async function holds(shell: Shell, args: string[]): Promise<boolean> {
	const [first, second, third] = args;
	const { length } = args;
	if (length <= 1) return !!first;
	if (length === 3 && BINARY_TEST.test(second)) return binary(shell, args);
	if (length === 3 && second === '-a') return !!(first && third);
	if (length === 3 && second === '-o') return !!(first || third);
	if (length <= 4 && first === '!') return !(await holds(shell, args.slice(1)));
	if (length === 2 && UNARY_TEST.test(first)) return unaryTest(shell, first, second);
	if (length === 2) throw new Failure(`${first}: unary operator expected`, 2);
	if (length <= 4 && first === '(' && args.at(-1) === ')') return holds(shell, args.slice(1, -1));
	if (length === 3) throw new Failure(`${second}: binary operator expected`, 2);
	return expression(shell, args);
}

export const TESTS: Handlers = {
	test: async (shell, args) => +!(await holds(shell, args)),

	async '['(shell, args) {
		if (args.at(-1) !== ']') throw new Failure("missing `]'", 2);
		return +!(await holds(shell, args.slice(0, -1)));
	}
};
