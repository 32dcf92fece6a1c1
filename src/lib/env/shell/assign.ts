// Reading and writing variables, with all that their attributes mean.
import { checkCount, checkSize } from '../limits';
import { evaluate } from './arithmetic';
import type { Shell } from './shell';
import { Abort } from './signals';
import { DYNAMIC, READONLY, specialVariable } from './special';
import { elementOf, keysOf, type Scope, type Variable } from './variables';

/** A variable, or one element of it. The index is expanded but not yet evaluated. */
export interface Target {
	name: string;
	index?: string;
	append?: boolean;
	/** Where to write, if not to the nearest variable of that name. */
	scope?: Scope;
}

/** One element of `NAME=(…)`. */
export interface Item {
	index?: string;
	append?: boolean;
	value: string;
}

const MAX_REFERENCES = 8;

/** Splits `name` or `name[index]`. */
export function parseTarget(text: string): Target | undefined {
	const match = /^([A-Za-z_]\w*)(?:\[([^]+)\])?$/.exec(text);
	return match ? { name: match[1], index: match[2] } : undefined;
}

/** Follows `declare -n`. */
export function dereference(shell: Shell, target: Target): Target {
	for (let hops = 0; hops < MAX_REFERENCES; hops++) {
		const variable = (target.scope?.variables ?? shell.variables).get(target.name);
		const next = variable?.flags.includes('n') && parseTarget(elementOf(variable) ?? '');
		if (!next) return target;
		if (next.index && (target.index || !/^\w+$/.test(next.index))) {
			shell.machine.unsupported(`a name reference to ${next.name}[${next.index}]`);
		}
		target = { name: next.name, index: next.index ?? target.index, append: target.append };
	}
	shell.machine.unsupported(`the circular name reference ${target.name}`);
	return target;
}

export function findVariable(shell: Shell, name: string): Variable | undefined {
	return shell.variables.get(name) ?? specialVariable(shell, name);
}

/** The key that an index means in this variable. */
export function keyFor(shell: Shell, variable: Variable | undefined, index?: string): string {
	if (index === undefined || variable?.flags.includes('A')) return index ?? '0';
	const number = Number(evaluate(shell, index));
	return String(number < 0 ? number + nextIndex(variable) : number);
}

function nextIndex(variable: Variable | undefined): number {
	return +(keysOf(variable).at(-1) ?? -1) + 1;
}

export function lookup(shell: Shell, target: Target): string | undefined {
	const { name, index } = dereference(shell, target);
	const variable = findVariable(shell, name);
	return elementOf(variable, keyFor(shell, variable, index));
}

/** Changes a variable, which is made if need be, and notes the change. */
export function change(
	shell: Shell,
	{ name, scope }: Target,
	edit: (variable: Variable) => void
): void {
	const { variables } = shell;
	scope ??= variables.scopeOf(name) ?? variables.global;
	const variable = scope.variables.get(name) ?? { flags: '' };
	edit(variable);
	scope.variables.set(name, variable);
	if (scope.kind === 'global') variables.record(name, shell.place, shell.via);
}

export function setFlags(variable: Variable, on: string, off = ''): void {
	variable.flags = [...new Set(variable.flags + on)].filter((flag) => !off.includes(flag)).join('');
}

/** The elements of a variable, which becomes an array if it was none. */
export function asArray(variable: Variable): Map<string, string> {
	if (!/[aA]/.test(variable.flags)) variable.flags += 'a';
	const { value } = variable;
	if (value instanceof Map) return value;
	return (variable.value = new Map(value === undefined ? [] : [['0', value]]));
}

export function isReadonly(shell: Shell, name: string): boolean {
	return shell.variables.get(name)?.flags.includes('r') ?? READONLY.test(name);
}

function write(shell: Shell, target: Target, edit: (variable: Variable) => void): void {
	const { name, index, scope } = target;
	const readonly = scope?.variables.get(name)?.flags.includes('r') ?? isReadonly(shell, name);
	if (readonly) throw new Abort(`${name}: readonly variable`);
	if (DYNAMIC.test(name)) shell.machine.unsupported(`setting ${name}, which bash keeps for itself`);
	if (index?.includes(`${name}[`) && index.includes('='))
		shell.machine.unsupported(`${name}[${index}]=`);
	change(shell, target, (variable) => {
		edit(variable);
		if (shell.options.has('allexport') && typeof variable.value === 'string')
			setFlags(variable, 'x');
	});
}

function converted(shell: Shell, { flags }: Variable, value: string, old = ''): string {
	if (flags.includes('i'))
		return String(BigInt.asIntN(64, evaluate(shell, old) + evaluate(shell, value)));
	checkSize((value = old + value).length);
	if (flags.includes('u')) return shell.encode(shell.decode(value).toUpperCase());
	return flags.includes('l') ? shell.encode(shell.decode(value).toLowerCase()) : value;
}

export function assign(shell: Shell, to: Target | string, value: string): void {
	const target = dereference(shell, typeof to === 'string' ? { name: to } : to);
	if (target.name === 'OPTIND') shell.optionOffset = 1;
	write(shell, target, (variable) => {
		const key = keyFor(shell, variable, target.index);
		if (key === '' || (+key < 0 && !variable.flags.includes('A'))) {
			throw new Abort(`${target.name}[${target.index}]: bad array subscript`);
		}
		const next = converted(shell, variable, value, target.append ? elementOf(variable, key) : '');
		if (target.index === undefined && !/[aA]/.test(variable.flags)) variable.value = next;
		else checkCount(asArray(variable).set(key, next).size);
	});
}

export function assignList(shell: Shell, to: Target, items: Item[]): void {
	const target = dereference(shell, to);
	write(shell, target, (variable) => {
		const elements = asArray(variable);
		if (!target.append) elements.clear();
		const associative = variable.flags.includes('A');
		if (
			items.some(({ index, append }) =>
				associative ? append || !index !== !items[0].index : index?.includes('[')
			)
		) {
			shell.machine.unsupported('this mix of elements in an array');
		}
		let next = associative ? 0 : nextIndex(variable);
		for (let i = 0; i < items.length; i++) {
			const { index, append } = items[i];
			// Without indexes, an associative array takes keys and values in turn.
			const paired = associative && index === undefined;
			const key = paired ? items[i++].value : keyFor(shell, variable, index ?? String(next));
			elements.set(
				key,
				converted(shell, variable, items[i]?.value ?? '', append ? elements.get(key) : '')
			);
			next = +key + 1;
		}
		checkCount(elements.size);
	});
}

export function exportValue(shell: Shell, name: string, value: string): void {
	assign(shell, name, value);
	change(shell, dereference(shell, { name }), (variable) => setFlags(variable, 'x'));
}

export function unset(shell: Shell, { name, index }: Target): void {
	const { variables } = shell;
	const scope = variables.scopeOf(name);
	const variable = scope?.variables.get(name);
	if (!scope || !variable) return;
	if (variable.flags.includes('r')) throw new Abort(`${name}: cannot unset: readonly variable`);
	if (index !== undefined && variable.value instanceof Map) {
		if (/^[@*]$/.test(index) && !variable.flags.includes('A')) variable.value.clear();
		else variable.value.delete(keyFor(shell, variable, index));
	} else if (scope === variables.local) {
		// It stays local, and goes on hiding the outer variable.
		scope.variables.set(name, { flags: '' });
	} else scope.variables.delete(name);
	if (scope.kind === 'global') variables.record(name, shell.place, shell.via);
}
