import * as v from 'valibot';
import { Collection } from '../../store';
import type { Bug } from '../bug';
import type { Draft } from '../mail/compose';
import type { Marks } from '../table';

const text = v.string();
const texts = v.array(text);
const numbers = v.array(v.number());

const Preferences = v.object({
	me: text,
	route: v.picklist(['site', 'relay', 'direct']),
	relay: text,
	/** Rows of `NAME=CGI_URL`, for trackers that are reached directly. */
	trackers: texts,
	timeout: v.number(),
	/** The port that was used last. */
	port: text,
	chart: v.boolean()
});
export type Preferences = v.InferOutput<typeof Preferences>;

const StoredBug: v.GenericSchema<unknown, Bug> = v.object({
	id: v.number(),
	subject: text,
	packages: texts,
	source: text,
	severity: text,
	tags: texts,
	submitter: text,
	owner: text,
	done: text,
	forwarded: text,
	pending: text,
	archived: v.boolean(),
	created: v.number(),
	modified: v.number(),
	merged: numbers,
	blocks: numbers,
	blockedBy: numbers,
	affects: texts,
	found: texts,
	fixed: texts,
	summary: text,
	outlook: text,
	messageId: text
});

const Status = v.object({ bug: StoredBug, fetched: v.number() });
export type Status = v.InferOutput<typeof Status>;

/** `latest` is the last change among its bugs, by the tracker's clock. */
const Result = v.object({ ids: numbers, latest: v.number(), fetched: v.number() });
export type Result = v.InferOutput<typeof Result>;

export const settingRecords = new Collection({ name: 'bugs.settings', schema: Preferences });

/** By a relay's URL, its ports as `NAME=CGI_URL`, so that they are known offline. */
export const portRecords = new Collection({ name: 'bugs.ports', schema: texts });

/** By `PORT/PAGE`, the statuses of neighbouring numbers. */
export const statusRecords = new Collection({ name: 'bugs.statuses', schema: v.array(Status) });

/** By a query's link, what it found when it last ran to its end. */
export const resultRecords = new Collection({ name: 'bugs.results', schema: Result });

/** By `PORT/BUG`. The mbox has one character for each byte. */
export const threadRecords = new Collection({
	name: 'bugs.threads',
	schema: v.object({ mbox: text, fetched: v.number() })
});

/** By `PORT/BUG`. */
export const markRecords = new Collection<Marks>({
	name: 'bugs.marks',
	schema: v.object({ starred: v.boolean(), tags: texts, read: v.boolean() })
});

/** By the user's name for a query, its link. */
export const queryRecords = new Collection({
	name: 'bugs.queries',
	schema: v.object({ link: text })
});

/** By `PORT/KIND/BUG/MESSAGE-ID`. */
export const draftRecords = new Collection<Draft>({
	name: 'bugs.drafts',
	schema: v.object({
		kind: v.picklist(['report', 'reply', 'control']),
		bug: v.number(),
		suffix: text,
		domain: text,
		cc: text,
		subject: text,
		package: text,
		version: text,
		severity: text,
		tags: text,
		body: text,
		references: texts,
		handedOver: v.optional(v.boolean())
	})
});
