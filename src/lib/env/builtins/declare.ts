// `declare` and its family, and `unset`.
import {
	asArray,
	assign,
	assignList,
	change,
	dereference,
	parseTarget,
	setFlags,
	unset
} from '../shell/assign';
import type { Item, Target } from '../shell/assign';
import { quote } from '../shell/escapes';
import { expandElements, expandReference } from '../shell/expand';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { flagsOf } from '../shell/parameter';
import { Parser } from '../shell/parser';
import type { Shell } from '../shell/shell';
import { Abort, Failure, Unsupported } from '../shell/signals';
import { READONLY, specialVariable } from '../shell/special';
import { isName, ParseError } from '../shell/syntax';
import { elementOf, keysOf, type Scope, type Variable } from '../shell/variables';

interface Declaration {
	command: string;
	/** The letters after `-`, and after `+`. */
	on: string;
	off: string;
	scope?: Scope;
}

const ARGUMENT = /^([A-Za-z_]\w*(?:\[.+?\])?)(?:(\+?)=(.*))?$/s;

function printed(shell: Shell, name: string, variable: Variable): string {
	const show = (text: string): string => quote(text, 'double', shell.utf8);
	const { value, flags } = variable;
	const head = `declare -${flagsOf(variable) || '-'} ${name}`;
	if (!(value instanceof Map))
		return value === undefined ? `${head}\n` : `${head}=${show(value)}\n`;
	const items = keysOf(variable).map(
		(key) => `[${/^[\w./:+%,=-]+$/.test(key) ? key : show(key)}]=${show(value.get(key)!)}`
	);
	return `${head}=(${items.join(' ')}${flags.includes('A') && value.size > 0 ? ' ' : ''})\n`;
}

function print(shell: Shell, names: string[], wanted: string): number {
	// A full listing would hold the many variables that bash keeps for itself.
	if (names.length === 0 && !wanted.includes('x')) throw new Unsupported('without names');
	let status = 0;
	for (const name of names.length > 0 ? names : shell.variables.names()) {
		const variable = shell.variables.get(name);
		if (!variable) shell.complain(`declare: ${name}: not found`);
		else if (names.length > 0 || variable.flags.includes('x'))
			shell.print(printed(shell, name, variable));
		status ||= +!variable;
	}
	return status;
}

function functions(shell: Shell, names: string[], on: string, off: string): number {
	const known = (name: string) =>
		shell.functions.has(name) || shell.machine.commands.library.has(name);
	for (const name of names.length > 0 ? names.filter(known) : [...shell.functions.keys()].sort()) {
		const defined = shell.functions.get(name);
		if (/[xr]/.test(on + off)) {
			if (defined) shell.functions.set(name, { ...defined, exported: on.includes('x') });
			if (on.includes('r')) shell.machine.unsupported('read-only functions');
		} else if (on.includes('F'))
			shell.print(names.length > 0 ? `${name}\n` : `declare -f ${name}\n`);
		else {
			if (!shell.silent) shell.machine.unsupported("bash's own layout of a function's text");
			shell.print(`${name} () \n${defined?.text ?? '{ :; }'}\n`);
		}
	}
	return +!names.every(known);
}

/** The elements in a quoted `NAME='(…)'`. */
async function quotedList(shell: Shell, text: string): Promise<Item[]> {
	try {
		return await expandElements(shell, new Parser(text.slice(1), shell.line, true).elements());
	} catch (error) {
		throw error instanceof ParseError ? new Abort(error.message) : error;
	}
}

async function declareOne(
	shell: Shell,
	{ command, on, off, scope }: Declaration,
	arg: string,
	list?: Item[]
): Promise<void> {
	const { variables } = shell;
	const [, reference = '', plus, value] = ARGUMENT.exec(arg) ?? [];
	const named = await expandReference(shell, reference);
	const marksOnly = command === 'export' || command === 'readonly';
	if (!named || (marksOnly && named.index)) throw new Abort(`\`${arg}': not a valid identifier`);
	let target: Target = { ...named, append: plus === '+', scope };
	if (!(on + off).includes('n')) target = dereference(shell, target);
	const { name } = target;
	if (
		!variables.get(name) &&
		(READONLY.test(name) || (value === undefined && scope?.kind !== 'function'))
	) {
		// As in `export UID` or `export HOSTNAME`, which pass on the value that bash has.
		const special = specialVariable(shell, name);
		if (special)
			variables.global.variables.set(name, {
				...special,
				flags: special.flags + (READONLY.test(name) ? 'r' : '')
			});
	}
	const outer = variables.get(name);
	if (on.includes('n') && !parseTarget(value ?? ''))
		shell.machine.unsupported('a name reference without a name');
	if (on.includes('a') && outer?.flags.includes('A'))
		shell.machine.unsupported('changing the kind of an array');
	const old = target.scope ? target.scope.variables.get(name) : outer;
	if (outer?.flags.includes('r') && (value !== undefined || !old)) {
		if (command === 'export') change(shell, target, (variable) => setFlags(variable, 'x'));
		throw new Abort(`${name}: readonly variable`);
	}
	if (on.includes('A') && old?.flags.includes('a'))
		throw new Abort(`${name}: cannot convert indexed to associative array`);
	if (off.includes('x') && !outer && value === undefined) return;
	if (marksOnly && variables.scopeOf(name)?.kind === 'prefix') {
		// `A=1 export A` makes the assignment last.
		const home = variables.scopes.findLast((at) => at.kind !== 'prefix' && at.variables.has(name));
		(target.scope = home ?? variables.global).variables.set(name, outer!);
	}
	change(shell, target, (variable) => {
		// A new local is exported if the variable that it hides was.
		const inherited = !old && scope?.kind === 'function' && outer?.flags.includes('x') ? 'x' : '';
		setFlags(variable, inherited + on.replace(/[^aAilutx]/g, ''), off.replace(/[^ilutxn]/g, ''));
		if (/[lu]/.test(on)) setFlags(variable, '', on.includes('l') ? 'u' : 'l');
		if (/[aA]/.test(on) && variable.value !== undefined) asArray(variable);
		if (on.includes('n')) variable.value = value ?? elementOf(variable);
	});
	if (value !== undefined && !on.includes('n')) {
		const isArray = /[aA]/.test(on + (marksOnly ? '' : (old?.flags ?? '')));
		if (!list && isArray && !named.index && /^\(.*\)$/s.test(value))
			list = await quotedList(shell, value);
		if (list) assignList(shell, target, list);
		else assign(shell, target, value);
	}
	if (/[rn]/.test(on) || off)
		change(shell, target, (variable) =>
			setFlags(variable, on.replace(/[^rn]/g, ''), off.includes('x') ? 'x' : '')
		);
}

function declarer(command: string, implied = ''): Handler {
	return async (shell, args, lists) => {
		let [on, off, at] = [implied, '', 0];
		while (/^[-+]./.test(args[at] ?? '') && args[at++] !== '--') {
			const option = args[at - 1];
			if (!/^.[aAfFgilnprtux]+$/.test(option)) throw new Unsupported(option);
			if (option[0] === '-') on += option.slice(1);
			else off += option.slice(1);
		}
		if (command === 'export' && on.includes('n')) [on, off] = [on.replace(/[nx]/g, ''), 'x'];
		const { local, global } = shell.variables;
		if (command === 'local' && !local) throw new Failure('can only be used in a function');
		if (implied && on.includes('p') && at < args.length) throw new Unsupported('-p with names');
		if (/[fF]/.test(on)) return functions(shell, args.slice(at), on, off);
		if (at === args.length || (on.includes('p') && !implied))
			return print(shell, args.slice(at), on);
		const scope = implied ? undefined : on.includes('g') ? global : local;
		let status = 0;
		for (; at < args.length; at++) {
			try {
				await declareOne(shell, { command, on, off, scope }, args[at], lists?.get(at));
			} catch (error) {
				if (!(error instanceof Abort)) throw error;
				if (!/(readonly variable|identifier|array)$/.test(error.message)) throw error;
				shell.complain(`${command}: ${error.message}`);
				status = 1;
			}
		}
		return status;
	};
}

export const DECLARATIONS: Handlers = {
	declare: declarer('declare'),
	typeset: declarer('typeset'),
	local: declarer('local'),
	export: declarer('export', 'x'),
	readonly: declarer('readonly', 'r'),

	async unset(shell, args) {
		const { has, operands } = parseOptions(args, 'fvn');
		let status = 0;
		for (const name of operands) {
			const target = has('f') ? undefined : await expandReference(shell, name);
			if (!has('vn') && (!target || (isName(name) && !shell.variables.get(name))))
				shell.functions.delete(name);
			try {
				if (target) unset(shell, has('n') ? target : dereference(shell, target));
				else if (has('v')) throw new Abort(`\`${name}': not a valid identifier`);
			} catch (error) {
				if (!(error instanceof Abort)) throw error;
				shell.complain(`unset: ${error.message}`);
				status = 1;
			}
		}
		return status;
	}
};
