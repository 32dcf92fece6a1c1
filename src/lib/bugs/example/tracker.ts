// A tracker of invented bugs that needs no network.
import { bareAddress, statusOf, toBug, type Bug } from '../bug';
import { noSuchBug, type Tracker } from '../client';
import { exampleMbox, PEOPLE } from './threads';

const DAY = 86_400;

/** Number, days since it was reported, package, severity, tags, title, and other fields. */
const BUGS: [number, number, string, string, string, string, Record<string, string>?][] = [
	[
		4240,
		3,
		'almanac',
		'serious',
		'patch confirmed',
		'Archiving an entry drops its last character',
		{ blocks: '4180', owner: PEOPLE[2], found_versions: '2.3' }
	],
	[4239, 4, 'almanac', 'normal', '', 'Week view starts on Sunday whatever the locale'],
	[4238, 5, 'tern-mode', 'minor', 'easy', 'Doc string of tern-indent-line names a removed option'],
	[4236, 9, 'almanac', 'important', 'moreinfo', 'Hangs on a diary of 40,000 lines'],
	[4235, 12, 'sextant', 'wishlist', 'patch', '[PATCH] Let the map follow point'],
	[4233, 20, 'almanac', 'normal', 'unreproducible', 'Text goes missing from the archive'],
	[
		4231,
		26,
		'tern-mode',
		'normal',
		'pending',
		'Nested comments confuse font lock',
		{ pending: 'pending-fixed' }
	],
	[
		4228,
		41,
		'sextant',
		'normal',
		'',
		'Labels overlap on a HiDPI screen',
		{ mergedwith: '4190 4204' }
	],
	[4225, 58, 'almanac', 'minor', 'fixed', 'Wrong plural in “1 days left”', { done: PEOPLE[2] }],
	[
		4219,
		90,
		'sextant',
		'important',
		'security',
		'Tile cache is readable by all users',
		{ owner: PEOPLE[3] }
	],
	[
		4213,
		130,
		'tern-mode',
		'normal',
		'',
		'Crash in the tree-sitter grammar',
		{ forwarded: 'https://example.org/grammar/issues/88' }
	],
	[
		4204,
		200,
		'sextant',
		'normal',
		'',
		'Place names are drawn over each other',
		{ mergedwith: '4190 4228' }
	],
	[4197, 290, 'almanac', 'wishlist', 'help', 'Support the Japanese era calendar (令和)'],
	[
		4190,
		400,
		'sextant',
		'normal',
		'confirmed',
		'Labels ignore the scale factor',
		{ mergedwith: '4204 4228' }
	],
	[4180, 460, 'almanac', 'important', '', 'Release almanac 2.4', { blockedby: '4240' }],
	[4166, 700, 'tern-mode', 'minor', 'notabug', 'TAB does not insert a tab', { done: PEOPLE[3] }],
	[4121, 1300, 'almanac', 'wishlist', 'wontfix', 'Sync with a phone'],
	[4075, 2100, 'sextant', 'minor', 'patch', 'Distances are rounded twice'],
	[4012, 2600, 'almanac', 'normal', '', 'Leap day is skipped', { done: PEOPLE[1], archived: '1' }]
];

const FIELDS: Record<string, (bug: Bug) => string[]> = {
	package: (bug) => bug.packages,
	src: (bug) => bug.packages,
	severity: (bug) => [bug.severity],
	tag: (bug) => bug.tags,
	status: (bug) => [statusOf(bug)],
	submitter: (bug) => [bareAddress(bug.submitter)],
	correspondent: (bug) => [bug.submitter, bug.owner, bug.done].map(bareAddress),
	owner: (bug) => [bareAddress(bug.owner)],
	archive: (bug) => ['both', bug.archived ? '1' : '0']
};

export function exampleTracker(): Tracker {
	const today = Math.floor(Date.now() / 1000 / DAY) * DAY;
	const bugs = BUGS.map(([id, days, name, severity, tags, subject, more], i) =>
		toBug(id, {
			...{ package: name, severity, tags, subject, originator: PEOPLE[i % PEOPLE.length] },
			...{ date: `${today - days * DAY}`, log_modified: `${today - Math.ceil(days / 3) * DAY}` },
			...more
		})
	);
	const idsWhere = async (test: (bug: Bug) => boolean): Promise<number[]> =>
		bugs.filter(test).map(({ id }) => id);
	return {
		getBugs: (pairs) =>
			idsWhere((bug) =>
				pairs.every(([keyword]) =>
					pairs.some(
						([other, value]) => other === keyword && FIELDS[keyword]?.(bug).includes(value)
					)
				)
			),
		getStatus: async (ids) => bugs.filter(({ id }) => ids.includes(id)),
		newestBugs: async (count) => bugs.slice(0, count).map(({ id }) => id),
		getUsertag: async () => new Map(),
		search: (phrase) =>
			idsWhere((bug) => exampleMbox(bug).toLowerCase().includes(phrase.toLowerCase())),
		getBugLog: async () => [],
		async getMbox(id) {
			const bug = bugs.find((bug) => bug.id === id);
			if (!bug) throw noSuchBug(id);
			return exampleMbox(bug);
		}
	};
}
