// An environment as text that gives every value back exactly.
import { readAs } from './dialects';
import { quoteWord, singleQuote } from './shell/escapes';
import { isName } from './shell/syntax';
import type { Environment, Mode, Result } from './types';

export interface Exported extends Pick<Result, 'status' | 'variables'> {
	/** Names of the base environment that the script removed. */
	removed: string[];
	mode: Mode;
}

const INCOMPLETE = 'Incomplete: the real environment may differ.';

/** The non-ASCII and control characters are escaped, so no coding system can change them. */
function lispString(text: string): string {
	const escaped = text.replace(/["\\]|[^ -~]|(?<=local variables):/giu, (char) => {
		if ('"\\'.includes(char)) return `\\${char}`;
		const hex = char.codePointAt(0)!.toString(16);
		return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
	});
	return `"${escaped}"`;
}

function lisp({ variables }: Exported): string[] {
	const list = (items: string[]): string =>
		`(list${items.map((item) => `\n  ${lispString(item)}`).join('')}`;
	const lines = [`(setq-local process-environment\n ${list(rowsOf(variables))}))`];
	if (variables.PATH === undefined) return lines;
	const directories = variables.PATH.split(':').map((directory) => directory || '.');
	return [...lines, `(setq-local exec-path\n ${list(directories)}\n  exec-directory))`];
}

const rowsOf = (variables: Environment): string[] =>
	Object.entries(variables).map(([name, value]) => `${name}=${value}`);

function refuse(name: string, reader: string): never {
	throw new Error(
		`${reader} cannot hold ${JSON.stringify(name)}. Export as JSON or NUL-separated.`
	);
}

function assignment(name: string, value: string): string {
	if (!isName(name)) refuse(name, 'A shell script');
	// Other readers of .env files understand double quotes, but not the shell's '\''.
	const plain = value.includes("'") && !/["$`\\!]/.test(value);
	return `${name}=${plain ? `"${value}"` : quoteWord(value)}`;
}

/** The first way of quoting that the mode's own reader turns back into the value. */
function definition(name: string, value: string, mode: Mode): string {
	if (mode === 'shell' || mode === 'direnv') return assignment(name, value);
	const escaped = value.replace(/["$\\]/g, '\\$&').replaceAll('\r', '\\r');
	const forms = [
		quoteWord(value),
		value,
		singleQuote(value),
		`"${escaped}"`,
		`"${value}"`,
		`\`${value}\``
	];
	const fits = (row: string): boolean => {
		// An open quote would swallow the rows that follow.
		const { entries } = readAs(mode, `${row}\nZ=1 # '"\`\n`);
		return entries.length === 2 && entries[0].name === name && entries[0].value === value;
	};
	return (
		forms.map((form) => `${name}=${form}`).find(fits) ?? refuse(name, `A .env file for ${mode}`)
	);
}

function script(comment: string, { status }: Exported, lines: string[]): string {
	const head = status === 'incomplete' ? [`${comment} ${INCOMPLETE}`] : [];
	return [...head, ...lines].map((line) => `${line}\n`).join('');
}

interface Format {
	title: string;
	file: string;
	write(exported: Exported): string;
}

export const FORMATS = {
	json: {
		title: 'JSON',
		file: 'environment.json',
		write: ({ status, variables }) => `${JSON.stringify({ status, variables }, null, 2)}\n`
	},
	shell: {
		title: 'shell',
		file: 'environment.sh',
		write: (exported) =>
			script('#', exported, [
				...exported.removed.filter(isName).map((name) => `unset ${name}`),
				...Object.entries(exported.variables).map((pair) => `export ${assignment(...pair)}`)
			])
	},
	dotenv: {
		title: '.env',
		file: 'environment.env',
		write: (exported) =>
			script(
				'#',
				exported,
				Object.entries(exported.variables).map((pair) => definition(...pair, exported.mode))
			)
	},
	nul: {
		title: 'NUL-separated',
		file: 'environment.nul',
		write: ({ variables }) =>
			rowsOf(variables)
				.map((row) => `${row}\0`)
				.join('')
	},
	lisp: {
		title: 'Emacs Lisp',
		file: 'environment.el',
		write: (exported) => `;; -*- lexical-binding: t -*-\n${script(';;', exported, lisp(exported))}`
	}
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
