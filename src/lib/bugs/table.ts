// Sorting, narrowing, folding and counting the loaded bugs. What they compare is computed once,
// when a bug arrives.
import { displayName, stateOf, type Bug, type State } from './bug';
import { SEVERITIES } from './ports';

export interface Row {
	bug: Bug;
	state: State;
	age: string;
	usertags: string[];
	/** How it differs from the last visit of this query. */
	news?: 'new' | 'changed';
	/** In lower case, as are the next three. */
	title: string;
	reporter: string;
	/** All that a plain word may match. */
	text: string;
	/** What a word such as `tag:patch` may match, with a blank on each side of each. */
	facets: string;
}

/** A row as shown, with the merged bugs that are folded into it. */
export interface Line {
	row: Row;
	folded: number[];
}

/** The user's own notes on a bug. */
export interface Marks {
	starred: boolean;
	tags: string[];
	/** Whether its thread was opened, and so is saved. */
	read: boolean;
}

export interface View {
	narrow: string;
	sort: Column;
	descending: boolean;
	fold: boolean;
	hideDone: boolean;
}

/** Each age with the days that it reaches to. */
export const AGES = { week: 7, month: 31, year: 366, '5years': 1827, older: Infinity };
const STATES: State[] = ['open', 'forwarded', 'pending', 'fixed', 'done', 'archived'];
const FACET = /^(severity|state|tag|package|age|is|local):./;

const SORT_KEYS = {
	id: ({ bug }) => bug.id,
	state: ({ state }) => STATES.indexOf(state),
	severity: ({ bug }) => SEVERITIES.indexOf(bug.severity) >>> 0,
	package: ({ bug }) => bug.packages[0] ?? '',
	title: ({ title }) => title,
	reporter: ({ reporter }) => reporter,
	modified: ({ bug }) => bug.modified
} satisfies Record<string, (row: Row) => string | number>;

export type Column = keyof typeof SORT_KEYS;

export function toRow(bug: Bug, usertags: string[] = [], news?: Row['news']): Row {
	const days = (Date.now() / 1000 - bug.created) / 86_400;
	const [age] = Object.entries(AGES).find(([, most]) => days < most)!;
	const state = stateOf(bug);
	const tags = [...bug.tags, ...usertags];
	const text = [
		bug.id,
		bug.subject,
		bug.submitter,
		bug.owner,
		bug.severity,
		state,
		bug.packages,
		tags
	];
	const facets = [
		`severity:${bug.severity} state:${state} age:${age}`,
		...tags.map((tag) => `tag:${tag}`),
		...bug.packages.map((name) => `package:${name}`),
		news ? `is:${news} is:news` : ''
	];
	return {
		bug,
		state,
		age,
		usertags,
		news,
		title: bug.subject.toLowerCase(),
		reporter: displayName(bug.submitter).toLowerCase(),
		text: text.join(' ').toLowerCase(),
		facets: ` ${facets.join(' ')} `.toLowerCase()
	};
}

/** Whether `local:VALUE` means a bug with these marks. */
export function isMarked(marks: Marks | undefined, value: string): boolean {
	const word = value.toLowerCase();
	if (!marks) return false;
	return word === 'starred' || word === 'read' ? marks[word] : marks.tags.includes(word);
}

/** The rows that match every word; `-word` must not match. */
export function narrowRows(rows: Row[], view: View, marks: Map<number, Marks>): Row[] {
	const tests = (view.narrow.toLowerCase().match(/\S+/g) ?? []).map((written) => {
		const word = written
			.replace(/^-(?=.)/, '')
			.replace(/^#(?=\d)/, '')
			.replace(/^status:/, 'state:');
		const [facet, local] = [FACET.test(word) && ` ${word} `, /^local:(.+)/.exec(word)?.[1]];
		const found = (row: Row): boolean => {
			if (local) return isMarked(marks.get(row.bug.id), local);
			if (facet) return row.facets.includes(facet);
			return row.text.includes(word) || !!marks.get(row.bug.id)?.tags.includes(word);
		};
		return /^-./.test(written) ? (row: Row) => !found(row) : found;
	});
	if (view.hideDone) tests.push(({ state }) => state !== 'done' && state !== 'archived');
	return tests.length === 0 ? rows : rows.filter((row) => tests.every((test) => test(row)));
}

/** Rows that compare equal come newest first. */
export function sortRows(rows: Row[], column: Column, descending: boolean): Row[] {
	const keys = rows.map<string | number>(SORT_KEYS[column]);
	const sign = descending ? -1 : 1;
	return Array.from(keys.keys())
		.sort((a, b) =>
			keys[a] === keys[b] ? rows[b].bug.id - rows[a].bug.id : keys[a] < keys[b] ? -sign : sign
		)
		.map((index) => rows[index]);
}

/** Folds merged bugs into the oldest of them that is among the rows. */
export function foldRows(rows: Row[], fold: boolean): Line[] {
	const present = new Map<number, Line>();
	const lines = rows.map((row): Line => {
		const line = { row, folded: [] };
		if (fold && row.bug.merged.length > 0) present.set(row.bug.id, line);
		return line;
	});
	const hidden = new Set<Line>();
	for (const id of [...present.keys()].sort((a, b) => a - b)) {
		const line = present.get(id)!;
		const into = line.row.bug.merged
			.map((other) => (other < id ? present.get(other) : undefined))
			.find((other) => other && !hidden.has(other));
		into?.folded.push(id);
		if (into) hidden.add(line);
	}
	return hidden.size === 0 ? lines : lines.filter((line) => !hidden.has(line));
}

/** How many rows have each value: all of `order`, then any others. */
export function countBy(
	rows: Row[],
	order: string[],
	of: (row: Row) => string
): [string, number][] {
	const counts = new Map(order.map((value) => [value, 0]));
	for (const row of rows) counts.set(of(row), (counts.get(of(row)) ?? 0) + 1);
	return [...counts];
}
