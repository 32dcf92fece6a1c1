// Runs a query so that it comes out right on a server that gets some intersections wrong.
import { bareAddress, statusOf, type Bug } from './bug';
import { CHUNK_SIZE, type Tracker } from './client';
import { MAX_BUGS, PEOPLE, termsOf, type Keyword, type Query } from './query';

export interface Context {
	/** The user's address, which `me` stands for. */
	me: string;
	/** The bugs that a value of `local` means. */
	local(value: string): number[];
	signal?: AbortSignal;
}

export interface Candidates {
	/** Newest first. Those whose status passes `matches` are the result. */
	ids: number[];
	/** For a query by usertag, each bug's tags of those users. */
	usertags: Map<number, string[]>;
}

export const MAX_SEARCH_HITS = 50_000;
/** Leaves one of the transport's requests free for the bug that the user opens meanwhile. */
const CHUNKS_AT_ONCE = 2;

/** The server intersects these as names of packages, not as bugs: each needs its own call. */
const BY_PACKAGE: Keyword[] = ['package', 'src', 'maint'];
const BY_FIELD: Keyword[] = ['severity', 'tag', 'submitter', 'owner', 'correspondent', 'affects'];
/** The server gets `status` right only beside one of these, and only for unarchived bugs. */
const SAFE_WITH_STATUS: Keyword[] = ['package', 'severity', 'tag', 'submitter'];
/** These name their bugs without `get_bugs`, archived or not. */
const BY_NUMBER: Keyword[] = ['bugs', 'newest', 'local', 'usertag', 'text'];

const among = (query: Query, keywords: Keyword[]): Keyword[] => keywords.filter((k) => query[k]);

function archiveOf(query: Query): string {
	if (query.archive) return query.archive.length > 1 ? 'both' : query.archive[0];
	return among(query, BY_NUMBER).length > 0 ? 'both' : '0';
}

function addressOf(value: string, me: string): string {
	if (value.toLowerCase() !== 'me') return bareAddress(value);
	if (!me) throw new Error('"me" stands for your mail address. Give it in Settings.');
	return bareAddress(me);
}

/** The arguments of each `get_bugs` call. Their results are to be intersected. */
export function planCalls(query: Query, me: string): [string, string][][] {
	const [packages, fields] = [among(query, BY_PACKAGE), among(query, BY_FIELD)];
	const sent = [...packages, ...fields];
	if (sent.length === 0 && among(query, BY_NUMBER).length > 0) return [];
	const archive = archiveOf(query);
	const safe =
		archive === '0' && sent.length <= 1 && sent.every((k) => SAFE_WITH_STATUS.includes(k));
	const shared: Keyword[] = safe ? [...fields, 'status'] : fields;
	const calls = packages.length > 0 ? packages.map((keyword) => [keyword, ...shared]) : [shared];
	return calls.map((keywords) => {
		const pairs = termsOf(query)
			.filter(([keyword]) => keywords.includes(keyword))
			.map(([k, value]): [string, string] => [
				k,
				PEOPLE.includes(k) ? addressOf(value, me) : value
			]);
		return archive === '0' && pairs.length > 0 ? pairs : [...pairs, ['archive', archive]];
	});
}

/** The part of a query that is decided here, from a bug's status. */
export function matches(query: Query, bug: Bug): boolean {
	const archive = archiveOf(query);
	const passes = (keyword: Keyword, test: (value: string) => boolean): boolean =>
		query[keyword]?.some(test) ?? true;
	return (
		(archive === 'both' || bug.archived === (archive === '1')) &&
		passes('status', (status) => status === statusOf(bug)) &&
		passes('subject', (part) => bug.subject.toLowerCase().includes(part.toLowerCase())) &&
		passes('since', (day) => bug.created * 1000 >= Date.parse(day)) &&
		passes('before', (day) => bug.created * 1000 < Date.parse(day))
	);
}

async function searchAll(
	tracker: Tracker,
	phrase: string,
	packages: string[],
	signal?: AbortSignal
): Promise<number[]> {
	const hits: number[] = [];
	while (hits.length < MAX_SEARCH_HITS) {
		const page = await tracker.search(phrase, packages, hits.length, signal);
		hits.push(...page);
		if (page.length < CHUNK_SIZE) return hits;
	}
	throw new RangeError(`Over ${MAX_SEARCH_HITS} messages match "${phrase}". Add a word.`);
}

export async function findBugs(
	tracker: Tracker,
	query: Query,
	context: Context
): Promise<Candidates> {
	const { me, local, signal } = context;
	const usertags = new Map<number, string[]>();
	const tagged = async (value: string): Promise<number[]> => {
		const [user, wanted] = value.split(':');
		const tags = [...(await tracker.getUsertag(addressOf(user, me), signal))];
		for (const [tag, ids] of tags) {
			for (const id of ids) usertags.set(id, [...new Set(usertags.get(id)).add(tag)]);
		}
		return tags.flatMap(([tag, ids]) => (!wanted || tag === wanted ? ids : []));
	};
	const finders: Partial<Record<Keyword, (value: string) => number[] | Promise<number[]>>> = {
		bugs: (id) => [Number(id)],
		newest: (count) => tracker.newestBugs(Number(count), signal),
		local,
		usertag: tagged,
		text: (phrase) => searchAll(tracker, phrase, query.package ?? [], signal)
	};
	const lists = await Promise.all([
		...planCalls(query, me).map((pairs) => tracker.getBugs(pairs, signal)),
		...among(query, BY_NUMBER).map(async (keyword) =>
			(await Promise.all(query[keyword]!.map(finders[keyword]!))).flat()
		)
	]);
	const [first, ...others] = lists.map((list) => new Set(list));
	const ids = [...first].filter((id) => others.every((other) => other.has(id)));
	if (ids.length > MAX_BUGS) {
		throw new RangeError(`${ids.length} bugs match; the limit is ${MAX_BUGS}. Add a keyword.`);
	}
	return { ids: ids.sort((a, b) => b - a), usertags };
}

/**
 * Fetches statuses chunk by chunk. After a failure it asks for no more, delivers what is under
 * way, and then throws.
 */
export async function loadStatuses(
	tracker: Tracker,
	ids: number[],
	onchunk: (bugs: Bug[], asked: number[]) => void,
	signal?: AbortSignal
): Promise<void> {
	const errors: unknown[] = [];
	let next = 0;
	const work = async (): Promise<void> => {
		while (next < ids.length && errors.length === 0) {
			const asked = ids.slice(next, (next += CHUNK_SIZE));
			const bugs = await tracker.getStatus(asked, signal);
			signal?.throwIfAborted();
			onchunk(bugs, asked);
		}
	};
	await Promise.all(
		Array.from({ length: CHUNKS_AT_ONCE }, () => work().catch((e) => errors.push(e)))
	);
	if (errors.length > 0) throw errors[0];
}
