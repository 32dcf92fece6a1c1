// Builtins that tell what a name is.
import { joinLines } from '../shell/bytes';
import { looksExecutable } from '../shell/conditions';
import { findProgram } from '../shell/external';
import type { Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import type { Shell } from '../shell/shell';
import { Unsupported } from '../shell/signals';
import { invokeCommand } from '../shell/simple';

const KEYWORDS =
	/^(if|then|else|elif|fi|case|esac|for|select|while|until|do|done|in|function|time|coproc|[{}!]|\[\[|\]\])$/;
/** Fringe can stand in for these, but a machine may well lack them. */
const OPTIONAL_TOOLS = /^(jq|tac|md5sum|sha\d+sum)$/;

/** Where a program is. Unless `exact` is set, it is enough to know that it is somewhere. */
export async function locate(
	shell: Shell,
	name: string,
	exact: boolean
): Promise<string | undefined> {
	const found = await findProgram(shell, name);
	if (found.kind === 'absent') return undefined;
	if (found.kind === 'file' && !(await looksExecutable(found.file))) return undefined;
	const guess = found.kind === 'unknown' ? undefined : found.path;
	if (found.kind === 'file' || (guess && !exact && !OPTIONAL_TOOLS.test(name))) return guess;
	const question = { kind: 'program', subject: name } as const;
	const answer = shell.machine.ask(
		question,
		`A browser cannot tell whether or where ${name} is installed`
	);
	if (!answer) return guess;
	return answer.status === 0 ? answer.text.trim() || `/usr/bin/${name}` : undefined;
}

export function shellKind(shell: Shell, name: string): string | undefined {
	const { builtins, library } = shell.machine.commands;
	if (KEYWORDS.test(name)) return 'keyword';
	if (shell.functions.has(name) || library.has(name)) return 'function';
	return builtins.has(name) ? 'builtin' : undefined;
}

/** `style` is `v` for `command -v`, a letter of `type`, or empty for a sentence. */
async function describe(shell: Shell, names: string[], style: string): Promise<boolean[]> {
	const found: boolean[] = [];
	for (const name of names) {
		const kind = style === 'P' ? undefined : shellKind(shell, name);
		const path = kind ? undefined : await locate(shell, name, style !== 't' && !shell.silent);
		found.push(!!(kind ?? path));
		if (!kind && !path) shell.complain(style ? '' : `type: ${name}: not found`);
		else if (style === 't') shell.print(`${kind ?? 'file'}\n`);
		else if (style) shell.print(path || style === 'v' ? `${path ?? name}\n` : '');
		else
			shell.print(
				`${name} is ${path ?? (kind === 'function' ? 'a function' : `a shell ${kind}`)}\n`
			);
	}
	return found;
}

export const LOOKUPS: Handlers = {
	async command(shell, args) {
		const { has, operands } = parseOptions(args, 'pvV');
		if (operands.length === 0) return;
		if (
			has('p') &&
			/^\w+$/.test(operands[0]) &&
			!shell.machine.commands.builtins.has(operands[0])
		) {
			operands[0] = `/usr/bin/${operands[0]}`;
		}
		if (!has('vV')) return shell.deeper(() => invokeCommand(shell, operands));
		return +!(await describe(shell, operands, has('V') ? '' : 'v')).includes(true);
	},

	async type(shell, args) {
		const { letters, operands } = parseOptions(args, 'tpP');
		return +(await describe(shell, operands, letters.slice(-1))).includes(false);
	},

	async hash(shell, args) {
		for (const name of parseOptions(args, 'r').operands) {
			if (shellKind(shell, name) || (await locate(shell, name, false))) continue;
			shell.complain(`hash: ${name}: not found`);
			return 1;
		}
	},

	compgen(shell, args) {
		const { letters, value, operands } = parseOptions(args, 'eA:');
		const action = letters === 'e' ? 'export' : letters === 'A' && value('A');
		if (action !== 'export' && action !== 'function') throw new Unsupported(args.join(' '));
		const all = action === 'export' ? shell.variables.exported() : shell.functions;
		const names = [...all.keys()].filter((name) => name.startsWith(operands[0] ?? ''));
		shell.print(joinLines(names.sort()));
		return +(names.length === 0);
	}
};
