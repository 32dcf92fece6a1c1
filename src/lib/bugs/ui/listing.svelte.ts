import type { RunningJob } from '../../ui/activity.svelte';
import { formatCount, plural } from '../../ui/format';
import type { Bug } from '../bug';
import type { Tracker } from '../client';
import { findBugs, loadStatuses, matches } from '../find';
import type { Port } from '../ports';
import { linkOf, type Query } from '../query';
import { foldRows, narrowRows, sortRows, toRow } from '../table';
import type { Column, Row, View } from '../table';
import { readStatuses, saveStatuses } from './cache';
import type { Notes } from './notes.svelte';
import { resultRecords, type Result } from './records';

/** While chunks arrive the table is redrawn once for each rise of its size by this share. */
const REDRAW_GROWTH = 0.05;

function newsSince(last: Result | undefined): (bug: Bug) => Row['news'] {
	const had = new Set(last?.ids);
	return ({ id, modified }) => {
		if (last && !had.has(id)) return 'new';
		return last && modified > last.latest ? 'changed' : undefined;
	};
}

/** The bugs of one query, and how the table shows them. */
export class Listing {
	readonly #notes: Notes;
	rows = $state.raw<Row[]>([]);
	/** The query that the rows are from. After a failure, that is not the one last asked. */
	shown = $state.raw<{ link: string; query: Query }>();
	/** When the rows were fetched, while any of them is from the cache. */
	cached = $state<number>();
	view = $state<View>({ narrow: '', sort: 'id', descending: true, fold: true, hideDone: false });
	marked = $state.raw(new Set<number>());
	/** The bug under the cursor. */
	cursor = $state<number>();

	readonly byId = $derived(new Map(this.rows.map(({ bug }) => [bug.id, bug])));
	readonly #sorted = $derived(sortRows(this.rows, this.view.sort, this.view.descending));
	readonly narrowed = $derived.by(() => narrowRows(this.#sorted, this.view, this.#notes.marks));
	readonly lines = $derived(foldRows(this.narrowed, this.view.fold));
	readonly #index = $derived(
		this.lines.findIndex(
			({ row, folded }) => row.bug.id === this.cursor || folded.includes(this.cursor!)
		)
	);

	constructor(notes: Notes) {
		this.#notes = notes;
	}

	get index(): number {
		return Math.min(Math.max(0, this.#index), this.lines.length - 1);
	}

	set index(index: number) {
		this.cursor = this.lines[index]?.row.bug.id ?? this.cursor;
	}

	get current(): Bug | undefined {
		return this.lines[this.index]?.row.bug;
	}

	sortBy(column: Column): void {
		const { view } = this;
		view.descending = view.sort === column ? !view.descending : ['id', 'modified'].includes(column);
		view.sort = column;
	}

	/** Adds a word to the narrowing, in place of any other of its kind, or takes it out again. */
	toggleFacet(kind: string, value: string): void {
		const words: string[] = this.view.narrow.match(/\S+/g) ?? [];
		const others = words.filter((word) => !word.startsWith(`${kind}:`));
		const word = `${kind}:${value}`;
		this.view.narrow = (words.includes(word) ? others : [...others, word]).join(' ');
	}

	toggleMark(id: number): void {
		const marked = new Set(this.marked);
		if (!marked.delete(id)) marked.add(id);
		this.marked = marked;
	}

	clear(): void {
		[this.rows, this.shown, this.cached] = [[], undefined, undefined];
		this.marked = new Set();
	}

	/** Shows what is cached at once, then the tracker's answer. Returns the status line. */
	async load(
		port: Port,
		query: Query,
		tracker: Tracker,
		me: string,
		job: RunningJob
	): Promise<string> {
		const { signal } = job;
		const link = linkOf(port.name, query);
		const rows = new Map<number, Row>();
		const show = (): void => {
			signal.throwIfAborted();
			if (this.shown?.link !== link) this.clear();
			this.shown ??= { link, query };
			this.rows = [...rows.values()];
		};
		const local = (value: string): number[] => this.#notes.find(value);

		const last = await resultRecords.get(link);
		const onlyLocal = query.local && Object.keys(query).length === 1;
		const saved = await readStatuses(
			port.name,
			onlyLocal ? query.local!.flatMap(local) : (last?.ids ?? [])
		);
		for (const { bug } of saved) rows.set(bug.id, toRow(bug));
		if (saved.length > 0) {
			// Rows from a load that broke off are newer than the cache.
			if (this.shown?.link === link) for (const row of this.rows) rows.set(row.bug.id, row);
			show();
			this.cached = saved.reduce((oldest, { fetched }) => Math.min(oldest, fetched), Infinity);
		}

		const { ids, usertags } = await findBugs(tracker, query, { me, local, signal });
		const wanted = new Set(ids);
		for (const id of rows.keys()) if (!wanted.has(id)) rows.delete(id);
		const news = newsSince(last);
		const saving: Promise<void>[] = [];
		let [done, drawn] = [0, 0];
		const take = (bugs: Bug[], asked: number[]): void => {
			for (const id of asked) rows.delete(id);
			for (const bug of bugs.filter((bug) => wanted.has(bug.id) && matches(query, bug))) {
				rows.set(bug.id, toRow(bug, usertags.get(bug.id), news(bug)));
			}
			done += asked.length;
			if (done > drawn * (1 + REDRAW_GROWTH)) {
				drawn = done;
				show();
			}
			job.say(`Loading ${plural(ids.length, 'bug')}…`);
			job.onprogress(done, ids.length);
			saving.push(saveStatuses(port.name, bugs));
		};
		try {
			await loadStatuses(tracker, ids, take, signal);
		} finally {
			if (done > drawn && !signal.aborted) show();
		}
		show();
		this.cached = undefined;

		const found = this.rows;
		const latest = found.reduce((latest, { bug }) => Math.max(latest, bug.modified), 0);
		await Promise.all(saving);
		await resultRecords.set(link, { ids: [...rows.keys()], latest, fetched: Date.now() });
		const changed = found.filter(({ news }) => news).length;
		const since =
			changed > 0 ? `, ${formatCount(changed)} new or changed since your last visit` : '';
		return plural(found.length, 'bug') + since;
	}
}
