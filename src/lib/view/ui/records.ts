import { Collection } from '$lib/store';
import { Settings } from '$lib/ui/settings.svelte';
import * as v from 'valibot';
import { MAX_BATCH, MIN_BATCH } from '../read/tuning';

export const COLOURS = ['red', 'amber', 'green', 'cyan', 'blue', 'accent', 'muted'] as const;

const Rule = v.object({
	pattern: v.string(),
	regexp: v.boolean(),
	matchCase: v.boolean(),
	colour: v.picklist(COLOURS),
	/** Colours the whole line, not just the match. */
	line: v.boolean()
});
export type Rule = v.InferOutput<typeof Rule>;

const level = (words: string, colour: Rule['colour']): Rule => ({
	pattern: `\\b(${words})\\b`,
	regexp: true,
	matchCase: true,
	colour,
	line: false
});

export const LOG_LEVELS = [
	level('FATAL|PANIC|CRIT(ICAL)?|SEVERE|ERR(OR)?', 'red'),
	level('WARN(ING)?', 'amber'),
	level('INFO|NOTICE', 'green'),
	level('DEBUG|TRACE', 'muted')
];

const BatchSize = v.pipe(v.number(), v.integer(), v.minValue(MIN_BATCH), v.maxValue(MAX_BATCH));
const Count = v.pipe(v.number(), v.integer(), v.minValue(0));

const Preferences = v.object({
	wrap: v.optional(v.boolean(), false),
	syntax: v.optional(v.boolean(), true),
	batchSize: v.optional(BatchSize, 2 ** 20),
	maxBatch: v.optional(BatchSize, 16 * 2 ** 20),
	tuning: v.optional(v.picklist(['on', 'stats', 'off']), 'on'),
	/** When to read in batches rather than load a file whole. */
	batches: v.optional(v.picklist(['always', 'above', 'ask', 'never']), 'always'),
	threshold: v.optional(Count, 10_000_000),
	/** Endings of names, such as `.json`, that always load whole. */
	excluded: v.optional(v.array(v.string()), []),
	/** Lines around each hit. */
	context: v.optional(Count, 0),
	/** Lines a second when scrolling automatically. */
	pace: v.optional(v.pipe(v.number(), v.minValue(0.1)), 5),
	rules: v.optional(v.array(Rule), LOG_LEVELS),
	/** Patterns searched for, newest first. */
	history: v.optional(v.array(v.string()), [])
});
export type Preferences = v.InferOutput<typeof Preferences>;

export const preferenceRecords = new Collection({ name: 'view.settings', schema: Preferences });
export const preferences = new Settings(preferenceRecords, v.parse(Preferences, {}));

const Mark = v.object({ offset: Count, label: v.string() });
/** `label` is how the marked row starts, which tells whether the mark still fits the file. */
export type Mark = v.InferOutput<typeof Mark>;

/** By file name. */
export const markRecords = new Collection({ name: 'view.marks', schema: v.array(Mark) });
