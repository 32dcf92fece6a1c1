// POSIX regular expressions and bracket expressions, as JavaScript ones.

const CLASSES = new Map(
	Object.entries({
		alpha: '\\p{L}',
		digit: '0-9',
		alnum: '\\p{L}0-9',
		word: '\\p{L}0-9_',
		upper: '\\p{Lu}',
		lower: '\\p{Ll}',
		space: ' \\t-\\r',
		blank: ' \\t',
		punct: '!-\\/:-@\\[-`\\{-~',
		xdigit: '0-9A-Fa-f',
		cntrl: '\\x00-\\x1f\\x7f',
		ascii: '\\x00-\\x7f',
		print: ' -~\\xa0-\\u{dbff}\\u{e000}-\\u{10ffff}',
		graph: '!-~\\xa1-\\u{dbff}\\u{e000}-\\u{10ffff}'
	})
);

const ESCAPES: Record<string, string> = {
	'<': '\\b(?=\\w)',
	'>': '\\b(?<=\\w)',
	'`': '^',
	"'": '$'
};

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

const codeOf = (char: string): string => `\\u{${char.codePointAt(0)!.toString(16)}}`;

/**
 * Translates the bracket expression that opens at `chars[from]`. Returns it with the index of
 * its `]`, or undefined if it never closes. In a glob, `!` negates and a backslash escapes.
 */
export function bracket(
	chars: string[],
	from: number,
	glob: boolean
): [string, number] | undefined {
	let at = from + 1;
	const negated = chars[at] === '^' || (glob && chars[at] === '!');
	const first = negated ? ++at : at;
	const next = (): string => (glob && chars[at] === '\\' && at++, chars[at++] ?? '\\');
	let set = '';
	while (at < chars.length) {
		if (chars[at] === ']' && at > first) return [`[${negated ? '^' : ''}${set}]`, at];
		const named = /^\[(?::(\w+):|[.=](.)[.=])\]/u.exec(chars.slice(at, at + 12).join(''));
		if (named) {
			set += named[2] ? codeOf(named[2]) : (CLASSES.get(named[1]) ?? '');
			at += [...named[0]].length;
			continue;
		}
		const low = next();
		const high = chars[at] === '-' && chars[at + 1] !== ']' ? (at++, next()) : low;
		if (low <= high) set += `${codeOf(low)}-${codeOf(high)}`;
	}
}

/** The JavaScript source for a basic or extended expression, with GNU's additions. */
export function translateRegex(pattern: string, extended: boolean): string {
	const chars = [...pattern];
	let source = '';
	/** Where the last atom starts in `source`, or -1 where nothing can be repeated. */
	let atom = -1;
	let repeated = false;
	const groups: number[] = [];
	const add = (text: string, repeatable = true): void => {
		[atom, repeated] = [repeatable ? source.length : -1, false];
		source += text;
	};
	const repeat = (count: string): void => {
		// To JavaScript `a+?` is lazy; to POSIX it is `(a+)?`.
		if (repeated) source = `${source.slice(0, atom)}(?:${source.slice(atom)})`;
		source += count;
		repeated = true;
	};
	for (let at = 0; at < chars.length; at++) {
		const escaped = chars[at] === '\\';
		const char = chars[escaped ? ++at : at];
		if (char === undefined) throw new SyntaxError('trailing backslash');
		const ahead = chars.slice(at + 1, at + 16).join('');
		const operator = '(){|+?'.includes(char) ? escaped !== extended : !escaped;
		const count = char === '{' && /^(\d*)(,\d*)?\\?\}/.exec(ahead);
		if (escaped && /[1-9wWsS]/.test(char)) add(`\\${char}`);
		else if (escaped && /[bB<>`']/.test(char)) add(ESCAPES[char] ?? `\\${char}`, false);
		else if (!operator) add(escapeRegex(char));
		else if (char === '[') {
			const found = bracket(chars, at, false);
			if (!found) throw new SyntaxError('unmatched [');
			add(found[0]);
			at = found[1];
		} else if (char === '(') {
			groups.push(source.length);
			add(char, false);
		} else if (char === ')' && groups.length > 0) {
			add(char);
			atom = groups.pop()!;
		} else if (count && atom >= 0) {
			repeat(`{${count[1] || 0}${count[2] ?? ''}}`);
			at += count[0].length;
		} else if ('*+?'.includes(char) && atom >= 0) repeat(char);
		else if ('*+?{'.includes(char) && extended) throw new SyntaxError(`misplaced ${char}`);
		else if (char === '|' || (char === '^' && (extended || atom < 0))) add(char, false);
		else if (char === '$' && (extended || /^($|\\[)|])/.test(ahead))) add(char, false);
		else add(char === '.' ? '[^]' : escapeRegex(char));
	}
	return source;
}

/** Beyond this many characters after a match, no longer one is looked for. */
const LONGEST_SEARCH = 400;

/** The first match from `from` on. Of alternatives, POSIX takes the longest and not the first. */
export function longestMatch(regex: RegExp, text: string, from = 0): RegExpExecArray | null {
	const flags = regex.flags.replace('g', '');
	const search = regex.global ? regex : new RegExp(regex, `${flags}g`);
	search.lastIndex = from;
	let match = search.exec(text);
	while (match && /[|?]/.test(regex.source)) {
		const left = [...text.slice(match.index + match[0].length)].length;
		if (left === 0 || left > LONGEST_SEARCH) break;
		const longer = new RegExp(`(?:${regex.source})(?![^]{${left}})`, `${flags}y`);
		longer.lastIndex = match.index;
		const better = longer.exec(text);
		if (!better) break;
		match = better;
	}
	return match;
}

/** All matches, but for an empty one that touches the match before it. */
export function* matchesIn(regex: RegExp, text: string): Generator<RegExpExecArray> {
	let end = -1;
	for (let match, at = 0; (match = longestMatch(regex, text, at));) {
		if (match[0] !== '' || match.index !== end) yield match;
		end = match.index + match[0].length;
		at = match[0] ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
	}
}
