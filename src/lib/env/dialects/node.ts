import { Cursor } from '../shell/cursor';
import type { Definition, Dialect, Reading } from './types';

const trimSpaces = (text: string): string =>
	text.slice(text.search(/[^ ]|$/)).replace(/(?<! ) +$/, '');

/** `node --env-file` of Node 20. A line without `=` becomes part of the next name. */
export const readNode: Dialect = (text) => {
	const entries: Definition[] = [];
	const cursor = new Cursor(trimSpaces(text.replaceAll('\r', '')));
	for (;;) {
		while (cursor.take(/\n|#[^\n]*\n/y));
		const written = cursor.take(/[^=]*=/y);
		const name = trimSpaces(written?.slice(0, -1) ?? '').replace(/^export /, '');
		if (name === '') return { entries };
		const { line } = cursor;
		cursor.take(/ */y);
		const quoted = cursor.take(/"[^"]*"|'[^']*'|`[^`]*`/y);
		const rest = cursor.take(/[^\n]*/y)!;
		if (quoted) {
			const value = quoted.slice(1, -1);
			entries.push({
				name,
				value: quoted[0] === '"' ? value.replaceAll('\\n', '\n') : value,
				line
			});
		} else if (!/^["'`]/.test(rest))
			entries.push({ name, value: trimSpaces(rest.split('#')[0]), line });
		else if (!cursor.ended) entries.push({ name, value: rest, line });
	}
};

const DOTENV_HEAD = /(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*/y;
const DOTENV_QUOTED = /(["'`])(?:\\\1|(?!\1)[^])*\1(?=[ \t]*(?:#|\n|$))/y;

/** The dotenv package for Node. It skips what it cannot read, and expands nothing. */
export function readDotenv(text: string): Reading {
	const entries: Definition[] = [];
	const cursor = new Cursor(text.replace(/\r\n?/g, '\n'));
	for (cursor.take(/\s*/y); !cursor.ended; cursor.take(/[^\n]*\s*/y)) {
		const { line } = cursor;
		const head = cursor.sees(DOTENV_HEAD);
		if (!head) continue;
		cursor.take(head[0]);
		const written = (cursor.take(DOTENV_QUOTED) ?? cursor.take(/[^#\n]*/y)!).trim();
		const value = written.replace(/^(["'`])(.*)\1$/s, '$2');
		const broken =
			written[0] === '"' ? value.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : value;
		entries.push({ name: head[1], value: broken, line });
	}
	return { entries };
}
