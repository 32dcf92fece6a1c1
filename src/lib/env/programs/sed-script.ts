// Reads a sed script. Whatever is not known here is unsupported, and never guessed at.
import { Cursor } from '../shell/cursor';
import { unescape } from '../shell/escapes';
import { bracket, translateRegex } from '../shell/regex';
import { Unsupported } from '../shell/signals';

export type Address = number | '$' | RegExp;

export interface Instruction {
	letter: string;
	from?: Address;
	to?: Address;
	negated: boolean;
	/** A label, an exit status, text to add, or what `s` and `y` put in. */
	text: string;
	/** What `s` looks for, and its flags; or what `y` replaces. */
	pattern?: RegExp;
	flags: string;
	/** The instruction that `{` skips to, or a branch leads to. */
	target?: number;
}

const CONTROL = /\\(?:[afnrtv]|x[\da-fA-F]{1,2})/;

export const withControls = (text: string): string =>
	text.replace(new RegExp(`${CONTROL.source}|\\\\[^]`, 'g'), (escape) =>
		CONTROL.test(escape) ? unescape(escape, 'format') : escape
	);

export function parseSed(script: string, extended: boolean): Instruction[] {
	const cursor = new Cursor(script);
	const chars = script.split('');
	const program: Instruction[] = [];
	const open: Instruction[] = [];
	const refuse = (): never => {
		throw new Unsupported('this script');
	};

	/** Reads up to a delimiter and past it. In a regexp, brackets may hold the delimiter. */
	function until(delimiter: string, isRegex = false): string {
		let text = '';
		while (!cursor.take(delimiter)) {
			const end = isRegex && chars[cursor.at] === '[' && bracket(chars, cursor.at, false)?.[1];
			const piece = cursor.take(end ? script.slice(cursor.at, end + 1) : /\\[^]|[^\n]/y);
			text += piece === `\\${delimiter}` && delimiter !== '&' ? delimiter : (piece ?? refuse());
		}
		return text;
	}

	function regex(source: string, nocase: boolean): RegExp {
		if (source === '' || /\\[cdo]/.test(source)) refuse();
		try {
			return new RegExp(translateRegex(withControls(source), extended), nocase ? 'gui' : 'gu');
		} catch {
			return refuse();
		}
	}

	function address(): Address | undefined {
		const opener = cursor.take(/\/|\\./y);
		if (opener) return regex(until(opener.at(-1)!, true), !!cursor.take('I'));
		return (cursor.take('$') as '$') ?? (Number(cursor.take(/[1-9]\d*/y)) || undefined);
	}

	function operands(next: Instruction): void {
		const { letter } = next;
		if (letter === 's' || letter === 'y') {
			const delimiter = cursor.take(/[^\\\n]/y) ?? refuse();
			const source = until(delimiter, letter === 's');
			next.text = until(delimiter);
			next.flags = letter === 'y' ? source : cursor.take(/[gpiI\d]*/y)!;
			if (letter === 's') next.pattern = regex(source, /i/i.test(next.flags));
		} else if ('aic'.includes(letter)) {
			cursor.take(/[ \t]*(\\\n?)?/y);
			next.text = `${cursor.take(/[^\\\n]+(?=\n|$)/y) ?? refuse()}\n`;
		} else if (':btTqQ'.includes(letter)) next.text = cursor.take(/[ \t]*[\w-]*/y)!.trim();
		else if (letter === '}') (open.pop() ?? refuse()).target = program.length;
		else if (letter === '{') open.push(next);
	}

	for (;;) {
		while (cursor.take(/[\s;]+|#[^\n]*/y));
		if (cursor.ended) break;
		const from = address();
		const to = cursor.take(/ *, */y) ? (address() ?? refuse()) : undefined;
		const negated = cursor.take(/[ \t]*(![ \t]*)?/y)!.includes('!');
		const letter = cursor.take(/[{}=:abcdDgGhHinNpPqQstTxy]/y) ?? refuse();
		const next = { letter, from, to, negated, text: '', flags: '' };
		operands(next);
		if (letter !== '{' && !cursor.sees(/[ \t]*([;\n}#]|$)/y)) refuse();
		program.push(next);
	}
	if (open.length > 0 || script.startsWith('#n')) refuse();
	for (const branch of program.filter(({ letter }) => 'btT'.includes(letter))) {
		const label = program.findIndex(({ letter, text }) => letter === ':' && text === branch.text);
		branch.target = branch.text === '' ? program.length : label < 0 ? refuse() : label;
	}
	return program;
}
