// `$name` and all forms of `${…}`.
import { checkSize } from '../limits';
import { evaluate } from './arithmetic';
import { assign, dereference, findVariable, lookup, parseTarget, type Target } from './assign';
import { quote, unescape } from './escapes';
import { expandParts, expandPattern, expandReference, expandString } from './expand';
import type { Piece, Tildes } from './expand';
import { positions, unescapePattern } from './pattern';
import type { Shell } from './shell';
import { Abort, Exit } from './signals';
import { isName, type Parameter } from './syntax';
import { elementOf, keysOf, type Variable } from './variables';

/** A value to work on. `spread` is set for `$@`, `$*` and whole arrays. */
interface Subject {
	values: string[];
	spread?: string;
	target: Target;
	variable?: Variable;
}

/** Ends the shell, as `${name?}` does. */
function fatal(shell: Shell, message: string): never {
	shell.complain(message);
	throw new Exit(shell.subshells > 0 || shell.options.has('errexit') ? 1 : 127);
}

/** Reports the use of an unset variable, if `set -u` forbids it. */
export function unbound(shell: Shell, name: string): void {
	if (shell.options.has('nounset')) fatal(shell, `${name}: unbound variable`);
}

function fetch(shell: Shell, named: Target): Subject {
	if (named.name === '@' || named.name === '*') {
		return { values: [...shell.args], spread: named.name, target: named };
	}
	const target = dereference(shell, named);
	if (target.index === '@' || target.index === '*') {
		const variable = findVariable(shell, target.name);
		const values = keysOf(variable).map((key) => elementOf(variable, key)!);
		return { values, spread: target.index, target, variable };
	}
	const value = lookup(shell, target);
	return { values: value === undefined ? [] : [value], target };
}

async function subjectOf(
	shell: Shell,
	{ name, prefix, index, operator }: Parameter
): Promise<Subject> {
	const target = {
		name,
		index: Array.isArray(index) ? await expandString(shell, index, 'none') : index
	};
	if (prefix !== '!') return fetch(shell, target);
	if (operator === '@' || operator === '*') {
		const isSet = (other: string) => shell.variables.get(other)?.value !== undefined;
		const values = shell.variables
			.names()
			.filter((other) => other.startsWith(name) && isSet(other));
		return { values, spread: operator, target };
	}
	const subject = fetch(shell, target);
	if (typeof index === 'string' && !operator)
		return { ...subject, values: keysOf(subject.variable) };
	if (shell.variables.get(name)?.flags.includes('n'))
		return { values: [shell.value(name) ?? ''], target };
	const [reference] = subject.values;
	if (reference === undefined) {
		if (!isName(name) || shell.variables.get(name)) return subject;
		throw new Abort(`${name}: invalid indirect expansion`);
	}
	if (/^(\d+|[@*#?$!-])$/.test(reference)) return fetch(shell, { name: reference });
	if (!parseTarget(reference)) throw new Abort(`${reference}: invalid variable name`);
	return fetch(shell, (await expandReference(shell, reference))!);
}

export async function expandParameter(
	shell: Shell,
	part: Parameter,
	quoted: boolean,
	tildes: Tildes
): Promise<Piece[]> {
	const subject = await subjectOf(shell, part);
	const { spread, target } = subject;
	const { operator = '', first = [] } = part;
	let { values } = subject;
	const separator = spread === '*' ? shell.encode([...shell.decode(shell.ifs)][0] ?? '') : ' ';
	if (/[-=?+]/.test(operator)) {
		const empty = values.join(quoted ? separator : ' ') === '';
		const missing = values.length === 0 || (operator[0] === ':' && empty);
		const action = operator.at(-1);
		if (action === (missing ? '-' : '+')) {
			const pieces = await expandParts(shell, first, quoted, tildes);
			return pieces.map((piece) =>
				piece.kind === 'literal' ? { ...piece, kind: 'split' } : piece
			);
		}
		if (missing && action === '?') {
			const reason = await expandString(shell, first);
			const standard = operator === '?' ? 'parameter not set' : 'parameter null or not set';
			fatal(shell, `${target.name}: ${reason || standard}`);
		}
		if (missing && action === '=') {
			if (spread || !isName(target.name))
				throw new Abort(`$${target.name}: cannot assign in this way`);
			assign(shell, target, await expandString(shell, first));
			values = [lookup(shell, target)!];
		}
	} else {
		if (values.length === 0 && !spread) unbound(shell, target.name);
		if (part.prefix === '#') {
			const length = spread ? values.length : [...shell.decode(values[0] ?? '')].length;
			return [{ text: String(length), kind: quoted ? 'quoted' : 'split' }];
		}
		values = await operate(shell, part, subject);
	}
	if (part.prefix && spread === '*' && !quoted && shell.ifs === '') {
		shell.machine.unsupported('${!name*} with an empty IFS');
	}
	const kind = quoted ? 'quoted' : 'split';
	if (!spread || (quoted && spread === '*')) return [{ text: values.join(separator), kind }];
	if (values.length === 0) return [{ text: '', kind: 'nothing' }];
	const gap: Piece = { text: separator, kind: 'break' };
	return values.flatMap((text, i): Piece[] => (i > 0 ? [gap, { text, kind }] : [{ text, kind }]));
}

async function operate(shell: Shell, part: Parameter, subject: Subject): Promise<string[]> {
	const { operator, first = [] } = part;
	const { values } = subject;
	if (!operator || operator === '@' || operator === '*') return values;
	if (operator === ':') return slice(shell, part, subject);
	if (operator[0] === '@') return transform(shell, operator[1], subject);
	if (values.length === 0) return values;
	const source = await expandPattern(shell, first);
	const each = (edit: (text: string) => string): string[] =>
		values.map((value) => shell.encode(edit(shell.decode(value))));
	if (operator[0] === '/') return each(await replacer(shell, part, source));
	const pattern = shell.pattern(source);
	if (operator[0] === '#') {
		return each((text) => text.slice(pattern.ends(text, 0).at(operator === '#' ? 0 : -1)));
	}
	if (operator[0] === '%') {
		const find = operator === '%' ? 'findLast' : 'find';
		return each((text) => {
			const fits = (at: number) => (
				shell.machine.tick(),
				pattern.ends(text, at).at(-1) === text.length
			);
			return text.slice(0, positions(text)[find](fits));
		});
	}
	const chosen = (char: string): boolean => source === '' || pattern.test(char);
	return each((text) => changeCase(text, operator, chosen));
}

function changeCase(
	text: string,
	operator: string,
	chosen = (char: string) => char !== ''
): string {
	return text.replace(operator.length > 1 ? /./gsu : /^./su, (char) => {
		const upper = operator[0] === '^' || (operator[0] === '~' && char === char.toLowerCase());
		const changed = upper ? char.toUpperCase() : char.toLowerCase();
		return chosen(char) && changed.length === char.length ? changed : char;
	});
}

async function replacer(
	shell: Shell,
	part: Parameter,
	source: string
): Promise<(text: string) => string> {
	let anchor = part.operator![1];
	if (!anchor && /^[#%]/.test(source)) [anchor, source] = [source[0], source.slice(1)];
	const pattern = shell.pattern(source, 'nocasematch');
	const template = shell.decode(await expandPattern(shell, part.second ?? []));
	const fill = (match: string): string =>
		shell.options.has('patsub_replacement')
			? template.replace(/\\([\\*?[\]()|!@+^&#%-])|&/g, (_, char?: string) => char ?? match)
			: unescapePattern(template);
	return (text) => {
		if (source === '' && anchor !== '#' && anchor !== '%') return text;
		let [result, copied] = ['', 0];
		for (const at of anchor === '#' ? [0] : positions(text)) {
			if (at < copied || (at === text.length && at > 0 && anchor !== '%')) continue;
			if (at % 1024 === 1023) shell.machine.checkClock();
			const end = pattern.ends(text, at).at(-1);
			if (end === undefined || (anchor === '%' && end < text.length)) continue;
			checkSize((result += text.slice(copied, at) + fill(text.slice(at, end))).length);
			copied = end;
			if (anchor !== '/') break;
		}
		return result + text.slice(copied);
	};
}

async function slice(
	shell: Shell,
	{ first, second }: Parameter,
	subject: Subject
): Promise<string[]> {
	const { values, spread, variable, target } = subject;
	if (!spread && values.length === 0) return values;
	if (first!.some((part) => part.type === 'text' && /^[^(]*\?/.test(part.text))) {
		shell.machine.unsupported('?: in an offset without parentheses');
	}
	let from = Number(evaluate(shell, await expandString(shell, first!, 'none')));
	const length = second
		? Number(evaluate(shell, await expandString(shell, second, 'none')))
		: Infinity;
	const negative = new Abort(`${length}: substring expression < 0`);
	if (spread) {
		if (length < 0) throw negative;
		if (variable?.flags.includes('A')) shell.machine.unsupported('a slice of an associative array');
		const all = target.name === spread ? [shell.name, ...values] : values;
		const keys = variable?.flags.includes('a') ? keysOf(variable).map(Number) : [...all.keys()];
		if (from < 0) from += (keys.at(-1) ?? 0) + 1;
		return from < 0 ? [] : all.filter((_, i) => keys[i] >= from).slice(0, length);
	}
	const chars = [...shell.decode(values[0])];
	if (from < 0) from += chars.length;
	if (from < 0 || from > chars.length) return [''];
	const to = length < 0 ? chars.length + length : from + length;
	if (to < from) throw negative;
	return [shell.encode(chars.slice(from, to).join(''))];
}

function transform(shell: Shell, letter: string, { values, target }: Subject): string[] {
	const operator = { U: '^^', u: '^', L: ',,' }[letter];
	if (operator)
		return values.map((value) => shell.encode(changeCase(shell.decode(value), operator)));
	if (letter === 'Q') return values.map((value) => quote(value, 'single', shell.utf8));
	if (letter === 'E')
		return values.map((value) => unescape(value, 'ansi', shell.utf8).split('\0')[0]);
	const flags = flagsOf(shell.variables.get(target.name));
	if (letter === 'a') return values.length > 0 ? values.map(() => flags) : [flags];
	shell.machine.unsupported(`\${name@${letter}}`);
	return values;
}

/** The attributes in the order that bash prints them. */
export function flagsOf(variable: Variable | undefined): string {
	return [...'aAinrtxlu'].filter((flag) => variable?.flags.includes(flag)).join('');
}
