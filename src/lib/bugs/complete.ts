// Completion for the query line, and the preset queries.
import { STATUSES } from './bug';
import { WORDS, type Port } from './ports';
import { keywordOf, KEYWORDS, PEOPLE, type Keyword, type Query } from './query';

export interface Completion {
	/** Replaces the word before the caret. */
	text: string;
	help: string;
}

/** Values that the page has come across, such as the packages of loaded bugs. */
export type Seen = Partial<Record<Keyword, string[]>>;

const MAX_COMPLETIONS = 20;
const GNU_PACKAGES =
	'emacs guix guix-patches guile coreutils automake auctex gnus grep gzip sed diffutils libtool parted';

/** The values that this keyword is known to take on this port. */
export function valuesOf(keyword: Keyword, port: Port): string[] {
	const values: Seen = {
		package: port.name === 'gnu' ? GNU_PACKAGES.split(' ') : [],
		severity: WORDS[port.flavour].severities,
		tag: WORDS[port.flavour].tags,
		status: [...STATUSES],
		archive: ['0', '1', 'both'],
		local: ['starred', 'read']
	};
	return PEOPLE.includes(keyword) ? ['me'] : (values[keyword] ?? []);
}

/** What may stand in place of `word`: keywords, values, or whole terms such as `tag:patch`. */
export function complete(word: string, port: Port, seen: Seen): Completion[] {
	const [, name, typed] = /^(?:([a-z]+):)?([^]*)$/.exec(word.toLowerCase())!;
	const keywords = Object.keys(KEYWORDS) as Keyword[];
	const terms = (keyword: Keyword): Completion[] =>
		[...new Set([...valuesOf(keyword, port), ...(seen[keyword] ?? [])])]
			.filter((value) => value.toLowerCase().startsWith(typed))
			.map((value) => ({ text: `${keyword}:${value} `, help: '' }));
	const keyword = name ? keywordOf(name) : undefined;
	if (name) return keyword ? terms(keyword).slice(0, MAX_COMPLETIONS) : [];
	return [
		...keywords
			.filter((keyword) => keyword.startsWith(typed))
			.map((keyword) => ({ text: `${keyword}:`, help: KEYWORDS[keyword] })),
		...(typed.length > 1 ? keywords.flatMap(terms) : [])
	].slice(0, MAX_COMPLETIONS);
}

/** Ready-made queries. Those about a project keep to the packages of the current query. */
export function presets(port: Port, { package: names, src, maint }: Query): [string, Query][] {
	const unresolved = { package: names, src, maint, status: ['open', 'forwarded'] };
	const { severities } = WORDS[port.flavour];
	const critical = severities.slice(0, severities.indexOf('serious') + 1);
	return [
		['Newest', { newest: ['100'] }],
		['Patches', { ...unresolved, tag: ['patch'] }],
		['Mine', { submitter: ['me'] }],
		['Release-critical', { ...unresolved, severity: critical }],
		['Starred', { local: ['starred'] }],
		['Saved bugs', { local: ['read'] }]
	];
}
