// What a query and its replacement mean. Every search path must agree with these.
import type { Query } from '../types';

/**
 * The RegExp that is tried on each line, without its line end. It has the `g` flag, and `u`
 * unless the pattern is valid only without it, as `\-` and `a{` are. Throws a SyntaxError.
 */
export function compileQuery({ pattern, regexp, matchCase }: Query): RegExp {
	const source = regexp ? pattern : pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
	const flags = matchCase ? 'g' : 'gi';
	try {
		return new RegExp(source, `${flags}u`);
	} catch {
		// The laxer syntax decides.
	}
	try {
		return new RegExp(source, flags);
	} catch (cause) {
		const reason = (cause as Error).message.split(': ').at(-1)!.toLowerCase();
		throw new SyntaxError(`Invalid regexp /${pattern}/: ${reason}.`, { cause });
	}
}

export type Reference = { group: number } | { name: string } | { side: 'before' | 'after' };

/**
 * Splits a replacement into fixed text and references: a group's number or name, or `before` and
 * `after` the match. `match` only tells which groups exist.
 */
export function parseTemplate(template: string, match: RegExpMatchArray): (string | Reference)[] {
	const isGroup = (digits: string): boolean => +digits > 0 && +digits < match.length;
	const tokens = match.groups ? /(\$(?:[$&`']|\d\d?|<[^>]*>))/ : /(\$(?:[$&`']|\d\d?))/;
	return template.split(tokens).flatMap((token, i): (string | Reference)[] => {
		const name = token.slice(1);
		if (i % 2 === 0) return token ? [token] : [];
		if (name === '$') return ['$'];
		if (name === '&') return [{ group: 0 }];
		if (name === '`' || name === "'") return [{ side: name === '`' ? 'before' : 'after' }];
		if (name[0] === '<') return [{ name: name.slice(1, -1) }];
		if (isGroup(name)) return [{ group: +name }];
		return isGroup(name[0]) ? [{ group: +name[0] }, name[1]] : [token];
	});
}

/**
 * The text that replaces one match of `compileQuery(query)` in a line. For a regexp, `$1`,
 * `$<name>`, `$&`, `` $` ``, `$'` and `$$` work as in JavaScript; otherwise they are text.
 */
export function expandReplacement(
	query: Query,
	replacement: string,
	match: RegExpExecArray
): string {
	if (!query.regexp) return replacement;
	const { input, index } = match;
	const expand = (part: string | Reference): string | undefined => {
		if (typeof part === 'string') return part;
		if ('group' in part) return match[part.group];
		if ('name' in part) return match.groups![part.name];
		return part.side === 'before' ? input.slice(0, index) : input.slice(index + match[0].length);
	};
	return parseTemplate(replacement, match).map(expand).join('');
}
