import { checkSize } from '../limits';
import { Cursor } from '../shell/cursor';
import { unescape } from '../shell/escapes';
import { ParseError } from '../shell/syntax';
import { refused, type Definition, type Dialect } from './types';

type Lookup = (name: string) => string | undefined;

/** Expands `$NAME` and `${NAME…}`, up to the end or, `inner`, to a closing brace. */
function interpolate(cursor: Cursor, lookup: Lookup, inner = false): string {
	let result = '';
	for (;;) {
		checkSize((result += cursor.take(inner ? /[^$}]*/y : /[^$]*/y)).length);
		if (!cursor.take('$')) return result;
		const braced = cursor.take('{');
		const name = cursor.take(/[A-Za-z_]\w*/y);
		let value = name && lookup(name);
		if (!braced) {
			result += name ? (value ?? '') : (cursor.take('$') ?? '$');
			continue;
		}
		const operator = cursor.take(/:?[-+?]/y) ?? '';
		const word = operator && cursor.nested(() => interpolate(cursor, lookup, true));
		if (!name || !cursor.take('}')) cursor.fail('A ${…} is invalid');
		const missing = value === undefined || (value === '' && operator[0] === ':');
		if (missing && operator.endsWith('?')) cursor.fail(`${name} is required: ${word}`);
		if (operator.endsWith(missing ? '-' : '+')) value = word;
		result += value ?? '';
	}
}

function readValue(cursor: Cursor, lookup: Lookup): string {
	const { line } = cursor;
	const expand = (text: string): string => interpolate(new Cursor(text, line, true), lookup);
	const quote = cursor.take(/['"]/y);
	if (!quote)
		return expand(
			cursor
				.take(/[^\n]*/y)!
				.split(' #')[0]
				.trimEnd()
		);
	let text = '';
	while (!cursor.take(quote)) {
		const piece = cursor.take(/[^\\'"]+|\\?[^]/y) ?? cursor.fail('A quote is never closed', line);
		text += piece === `\\${quote}` ? quote : piece;
	}
	if (quote === "'") return text;
	return expand(
		text.replace(/\\[abfnrtv$\\]/g, (escape) =>
			escape === '\\$' ? '$$' : unescape(escape, 'echo')
		)
	);
}

/** The `.env` and `env_file` of Docker Compose. The environment wins in `${…}`. */
export const readCompose: Dialect = (text, inherited) => {
	const entries: Definition[] = [];
	const known = new Map<string, string>();
	const cursor = new Cursor(text);
	let size = 0;
	try {
		for (;;) {
			while (cursor.take(/\s+|#[^\n]*/y));
			if (cursor.ended) return { entries };
			const { line } = cursor;
			cursor.take(/export[ \t]+/y);
			const name = cursor.take(/[\p{L}\p{N}_.[\]-]*/uy)!;
			const separator = cursor.take(/[ \t\r]*(?:[=:][ \t\r]*|(?=\n|$))/y);
			if (!name || separator === undefined) return refused(line, 'The name is invalid');
			const value = separator.trim()
				? readValue(cursor, (other) => inherited(other) ?? known.get(other))
				: inherited(name);
			if (value === undefined) continue;
			checkSize((size += value.length));
			known.set(name, value);
			entries.push({ name, value, line });
		}
	} catch (error) {
		if (error instanceof ParseError) return refused(error.line, error.message);
		throw error;
	}
};
