// A bug's status, converted by field name. Every field is optional on the wire.
import { dictionaryOf, listOf, textOf, type Value } from './soap';

export interface Bug {
	id: number;
	subject: string;
	packages: string[];
	source: string;
	severity: string;
	tags: string[];
	submitter: string;
	owner: string;
	/** Who closed it; empty while it is open. */
	done: string;
	forwarded: string;
	/** The tracker's word for its state: `pending` for plain open, `pending-fixed`, `done`… */
	pending: string;
	archived: boolean;
	/** Unix seconds, or 0 if unknown. */
	created: number;
	modified: number;
	merged: number[];
	blocks: number[];
	blockedBy: number[];
	affects: string[];
	found: string[];
	fixed: string[];
	summary: string;
	outlook: string;
	messageId: string;
}

/** What the keyword `status` tells apart. */
export const STATUSES = ['open', 'forwarded', 'done'] as const;
export type State = (typeof STATUSES)[number] | 'pending' | 'fixed' | 'archived';

export const BUG_NUMBER = /^[1-9]\d{0,8}$/;
/** The last second of the year 9999. */
const LATEST_TIME = 253_402_300_799;

function wordsOf(value: Value | undefined): string[] {
	return listOf(value).flatMap((item) => textOf(item).match(/[^\s,]+/g) ?? []);
}

export function numbersOf(value: Value | undefined): number[] {
	return wordsOf(value)
		.filter((word) => BUG_NUMBER.test(word))
		.map(Number);
}

function timeOf(value: Value | undefined): number {
	const seconds = Number(textOf(value));
	return seconds > 0 && seconds <= LATEST_TIME ? seconds : 0;
}

export function toBug(id: number, record: Value | undefined): Bug {
	const field = dictionaryOf(record);
	const versions = (name: string): string[] =>
		field[`${name}_versions`]
			? listOf(field[`${name}_versions`]).map(textOf)
			: Object.keys(dictionaryOf(field[name]));
	return {
		id,
		subject: textOf(field.subject),
		packages: wordsOf(field.package),
		source: textOf(field.source).replace(/^unknown$/, ''),
		severity: textOf(field.severity) || 'normal',
		tags: wordsOf(field.tags || field.keywords),
		submitter: textOf(field.originator),
		owner: textOf(field.owner),
		done: textOf(field.done),
		forwarded: textOf(field.forwarded),
		pending: textOf(field.pending),
		archived: /^(1|true)$/.test(textOf(field.archived)) || field.location === 'archive',
		created: timeOf(field.date),
		modified: timeOf(field.log_modified) || timeOf(field.last_modified) || timeOf(field.date),
		merged: numbersOf(field.mergedwith),
		blocks: numbersOf(field.blocks),
		blockedBy: numbersOf(field.blockedby),
		affects: wordsOf(field.affects),
		found: versions('found'),
		fixed: versions('fixed'),
		summary: textOf(field.summary),
		outlook: textOf(field.outlook),
		messageId: textOf(field.msgid)
	};
}

/** The bugs in a reply to `get_status`. */
export function toBugs(reply: Value): Bug[] {
	return Object.entries(dictionaryOf(reply))
		.filter(([id]) => BUG_NUMBER.test(id))
		.map(([id, record]) => toBug(Number(id), record));
}

export function statusOf(bug: Bug): (typeof STATUSES)[number] {
	if (bug.done || bug.pending === 'done') return 'done';
	return bug.forwarded || bug.pending === 'forwarded' ? 'forwarded' : 'open';
}

export function stateOf(bug: Bug): State {
	const status = statusOf(bug);
	if (status === 'done') return bug.archived ? 'archived' : 'done';
	return bug.pending === 'pending-fixed' ? 'pending' : bug.pending === 'fixed' ? 'fixed' : status;
}

/** `ada@example.org` for `Ada <ada@example.org>` and for `ada@example.org (Ada)`. */
export function bareAddress(person: string): string {
	return /<([^<>]*)>/.exec(person)?.[1] ?? person.replace(/\([^()]*\)/g, '').trim();
}

export function displayName(person: string): string {
	const name = /^([^<]*)</.exec(person)?.[1] ?? /\(([^()]*)\)/.exec(person)?.[1];
	return name?.replaceAll('"', '').trim() || bareAddress(person);
}
