// A query, and its two spellings: the query line and the link.
import { BUG_NUMBER, STATUSES } from './bug';

/** Each keyword with its help, in the order in which a query is written. */
export const KEYWORDS = {
	package: 'package name',
	src: 'source package',
	maint: "maintainer's address, or me",
	severity: 'how bad it is',
	tag: 'such as patch',
	status: 'open, forwarded or done',
	submitter: 'address, or me',
	owner: 'address, or me',
	correspondent: 'who wrote to it: address, or me',
	affects: 'affected package',
	archive: '0, 1 or both',
	usertag: 'USER, or USER:TAG',
	bugs: 'bug numbers',
	newest: 'the last N bugs',
	local: 'starred, read, or a tag of yours',
	subject: 'part of the title',
	since: 'reported on or after YYYY-MM-DD',
	before: 'reported before YYYY-MM-DD',
	text: 'full-text search, on GNU'
};

export type Keyword = keyof typeof KEYWORDS;
/** The values of one keyword are a union; different keywords intersect. No list is empty. */
export type Query = Partial<Record<Keyword, string[]>>;
export type Term = [keyword: Keyword, value: string];

export const MAX_BUGS = 250_000;
export const PEOPLE: Keyword[] = ['maint', 'submitter', 'owner', 'correspondent'];
/** Their values may hold commas and blanks. */
export const PHRASES: Keyword[] = [...PEOPLE, 'subject', 'text'];
const CASELESS: Keyword[] = ['package', 'src', 'severity', 'tag', 'status', 'archive'];

const ALIASES = new Map<string, Keyword>([
	['tags', 'tag'],
	['pkg', 'package'],
	['source', 'src'],
	['maintainer', 'maint'],
	['bug', 'bugs']
]);

/** Blanks may follow a keyword's colon, as in a mail header, unless the next keyword comes then. */
const TOKEN = /(?=\S)(?:([a-z]+):(?:\s+(?!\s|[a-z]+:))?)?(?:"([^"]*)"?|(\S*))/gi;

type Rule = [fits: (value: string) => boolean, wanted: string];
const DATE: Rule = [
	// `Date` would take 30 February for 2 March.
	(value) => /^\d{4}(-\d\d){0,2}$/.test(value) && !!new Date(value).toJSON()?.startsWith(value),
	'a date such as 2024-12-31'
];
const RULES: Partial<Record<Keyword, Rule>> = {
	status: [(value) => STATUSES.some((status) => status === value), KEYWORDS.status],
	archive: [(value) => /^(0|1|both)$/.test(value), KEYWORDS.archive],
	bugs: [(value) => BUG_NUMBER.test(value), KEYWORDS.bugs],
	newest: [(value) => BUG_NUMBER.test(value) && +value <= MAX_BUGS, `a count up to ${MAX_BUGS}`],
	since: DATE,
	before: DATE
};

export function keywordOf(word: string): Keyword | undefined {
	const name = word.toLowerCase();
	return Object.hasOwn(KEYWORDS, name) ? (name as Keyword) : ALIASES.get(name);
}

/** Checks terms and gathers them by keyword. Empty values are dropped, and `a,b` is a union. */
export function toQuery(terms: Term[]): Query {
	const query: Query = {};
	for (const [keyword, written] of terms) {
		const text = written.replace(/[\0-\x1f"]/g, ' ');
		const cased = CASELESS.includes(keyword) ? text.toLowerCase() : text;
		for (const part of PHRASES.includes(keyword) ? [cased.trim()] : cased.split(/[\s,]+/)) {
			const value = keyword === 'bugs' ? part.replace(/^#/, '') : part;
			if (value === '' || query[keyword]?.includes(value)) continue;
			const [fits, wanted] = RULES[keyword] ?? [];
			if (fits?.(value) === false) throw new Error(`${keyword} takes ${wanted}, not "${value}".`);
			(query[keyword] ??= []).push(value);
		}
	}
	return query;
}

export function termsOf(query: Query): Term[] {
	return (Object.keys(KEYWORDS) as Keyword[]).flatMap((keyword) =>
		(query[keyword] ?? []).map((value): Term => [keyword, value])
	);
}

/** Reads `package:emacs subject:"two words"`. Bare numbers are bugs, and other words a phrase. */
export function parseQuery(line: string): Query {
	const terms: Term[] = [];
	const phrase: string[] = [];
	for (const [token, word, quoted, plain] of line.matchAll(TOKEN)) {
		const value = quoted ?? plain;
		const number = /^(?:bug)?#?([\d,]+)$/i.exec(token);
		const keyword = word ? keywordOf(word) : number && 'bugs';
		if (keyword) terms.push([keyword, number?.[1] ?? value]);
		else if (!word) phrase.push(value);
		else
			throw new Error(`"${word}" is no keyword. There are: ${Object.keys(KEYWORDS).join(', ')}.`);
	}
	return toQuery([...terms, ['text', phrase.join(' ')]]);
}

export function formatQuery(query: Query): string {
	return termsOf(query)
		.map(([keyword, value]) => `${keyword}:${/\s/.test(value) ? `"${value}"` : value}`)
		.join(' ');
}

/** The query in a link. Other parameters are ignored; `bug` is the open bug, not a keyword. */
export function queryOfLink(params: URLSearchParams): Query {
	return toQuery(
		[...params].flatMap(([name, value]): Term[] => {
			const keyword = name === 'bug' ? undefined : keywordOf(name);
			return keyword ? [[keyword, value]] : [];
		})
	);
}

/** The query part of a link, with its `?`. */
export function linkOf(port: string, query: Query, bug?: number): string {
	const params = new URLSearchParams([['port', port], ...termsOf(query)]);
	if (bug) params.set('bug', String(bug));
	return `?${params}`;
}
