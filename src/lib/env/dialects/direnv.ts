import { checkSize } from '../limits';
import { trimEnd } from '../shell/bytes';
import { refused, type Definition, type Dialect } from './types';

const HEAD = /^[ \t\f]*(?:export[ \t\f]+)?([\w.]+)(?:[ \t\f]*=[ \t\f]*|:[ \t\f]+)/;
const BLANK = /^[ \t\f]*(#|$)/;
const REFERENCE = /\$(?:\{([^}]*)\}|([\d*#$@!?-]|\w+)|\{)/g;

/** The value as written. A quote ends at the last one that leaves only a comment. */
function valueOf(rest: string): string | undefined {
	for (let end = /^['"]/.test(rest) ? rest.length : 0; end > 1; end--) {
		if (rest[end - 1] === rest[0] && BLANK.test(rest.slice(end))) return rest.slice(0, end);
	}
	const value = trimEnd(rest.split('#')[0], ' \t\f');
	return /[ \t\f]/.test(value) ? undefined : value;
}

/** `direnv dotenv`: one definition a line, and no blanks without quotes. */
export const readDirenv: Dialect = (text, inherited) => {
	const entries: Definition[] = [];
	const known = new Map<string, string>();
	let size = 0;
	const expand = (value: string): string =>
		value.replace(REFERENCE, (_, braced = '', bare?: string) => {
			const [name, fallback = ''] = (bare ?? braced).split(/:-(.*)/s);
			return known.get(name) ?? (inherited(name) || fallback);
		});
	for (const [i, whole] of text.split('\n').entries()) {
		for (const row of whole.split('\r').filter((row) => !BLANK.test(row))) {
			const head = HEAD.exec(row);
			let value = head ? valueOf(row.slice(head[0].length)) : undefined;
			if (!head || value === undefined) return refused(i + 1, 'This line is invalid');
			if (/^'.*'$/s.test(value)) value = value.slice(1, -1);
			else if (/^".*"$/s.test(value)) {
				const broken = value.slice(1, -1).replaceAll('\\n', '\n').replaceAll('\\r', '\r');
				value = expand(broken.replace(/\\([^$])/g, '$1'));
			} else value = expand(value);
			checkSize((size += value.length));
			known.set(head[1], value);
			entries.push({ name: head[1], value, line: i + 1 });
		}
	}
	return { entries };
};
