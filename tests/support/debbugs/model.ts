// A model of the server's `get_bugs`, with the five ways in which it gets intersections wrong.
import { expected } from './wire';

export type Status = Record<string, string | string[]> & Record<'id' | 'package' | 'done', string>;
export type Conditions = Record<string, string[] | undefined>;

export const RECORDED_BUGS: Status[] = Object.values(expected('get_status-many').result);

const PACKAGES: Record<string, Record<string, string[]>> = {
	src: { quill: ['quill', 'quill-doc'], moss: ['libmoss1', 'src:moss'], lantern: ['lantern'] },
	maint: {
		'mara@example.org': ['quill', 'quill-doc'],
		'theo@example.org': ['lantern', 'libmoss1', 'src:moss']
	}
};
const CORRESPONDENTS: Record<string, string> = {
	1007: 'theo@example.org',
	1012: 'mara@example.org'
};

const address = (person: unknown): string => /[^\s<]+@[^\s>]+/.exec(String(person))?.[0] ?? '';
const packagesOf = (keyword: string, values: string[]): string[] =>
	keyword === 'package' ? values : values.flatMap((value) => PACKAGES[keyword][value] ?? []);

const FIELDS: Record<string, (bug: Status) => unknown[]> = {
	bugs: (bug) => [bug.id],
	severity: (bug) => [bug.severity],
	tag: (bug) => String(bug.tags).split(' '),
	affects: (bug) => String(bug.affects).split(','),
	submitter: (bug) => [address(bug.originator)],
	owner: (bug) => [address(bug.owner)],
	correspondent: (bug) => [address(bug.originator), address(bug.done), CORRESPONDENTS[bug.id]],
	status: (bug) => [bug.done ? 'done' : bug.forwarded ? 'forwarded' : 'open'],
	archive: (bug) => [bug.archived, 'both']
};

/** What a query should find. */
export function rightAnswer(bugs: Status[], conditions: Conditions): number[] {
	const passes = (bug: Status, keyword: string, values: string[]): boolean =>
		keyword in FIELDS
			? FIELDS[keyword](bug).some((value) => values.includes(value as string))
			: bug.package.split(',').some((name) => packagesOf(keyword, values).includes(name));
	const all = Object.entries({ archive: ['0'], ...conditions });
	return bugs
		.filter((bug) => all.every(([keyword, values]) => !values || passes(bug, keyword, values)))
		.map((bug) => Number(bug.id));
}

/** What the server finds. */
export function faultyAnswer(bugs: Status[], conditions: Conditions): number[] {
	const { package: named, src, maint, newest, ...rest } = conditions;
	const { status, archive = ['0'] } = rest;
	const given = Object.entries({ package: named, src, maint }).filter(([, values]) => values);
	// 1: names of packages are intersected, and a maintainer of nothing is ignored.
	const lists = given
		.map(([keyword, values]) => packagesOf(keyword, values!))
		.filter((names, i) => names.length > 0 || given[i][0] !== 'maint');
	const common = lists[0]?.filter((name) => lists.every((names) => names.includes(name))) ?? [];
	// 2: beside status, an empty intersection is dropped.
	if (given.length > 0) rest.package = status && common.length === 0 ? named : common;
	// 4: newest is united with bugs.
	if (newest) rest.bugs = [...(rest.bugs ?? []), ...bugs.slice(-newest[0]).map(({ id }) => id)];
	let pool = bugs;
	const { owner, correspondent, affects } = rest;
	if (status && (owner || correspondent || affects)) {
		// 3: archived bugs are missed. 4: bugs is united with these three.
		const found = rightAnswer(bugs, { owner, correspondent, affects }).map(String);
		rest.bugs = [...found, ...(rest.bugs ?? [])];
		rest.owner = rest.correspondent = rest.affects = undefined;
	}
	if (status && archive[0] === '1') {
		// 5: the archive's index still has the bugs that came back.
		pool = bugs.map((bug) => (bug.unarchived ? { ...bug, archived: '1', done: 'once' } : bug));
	}
	return rightAnswer(pool, rest);
}

/** As many statuses as wanted, with the variety of a large project's. */
export function manyBugs(count: number): Status[] {
	const words = 'buffer window frame crash hang font Größe minibuffer eglot tramp dired slow'.split(
		' '
	);
	const severities = 'normal normal normal minor wishlist important serious'.split(' ');
	return Array.from({ length: count }, (_, i) => {
		const mixed = Math.imul(i + 1, 2654435761) >>> 0;
		const id = String(20_000 + 3 * i);
		const date = 1_500_000_000 + Math.floor((297_000_000 * i) / count);
		const subject = [0, 4, 8, 12, 16, 20].map((shift) => words[(mixed >>> shift) % words.length]);
		return {
			...RECORDED_BUGS[mixed % 11],
			...{ id, bug_num: id, package: 'emacs', source: 'emacs', found: '', fixed: '' },
			...{ mergedwith: '', blocks: '', blockedby: '', date: `${date}` },
			...{ log_modified: `${date + (mixed % 800_000)}`, subject: `30.1; ${subject.join(' ')}` },
			severity: severities[mixed % severities.length]
		};
	});
}
