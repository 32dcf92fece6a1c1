import { isAbort } from '../../files/errors';
import type { RunningJob } from '../../ui/activity.svelte';
import { formatCount, plural } from '../../ui/format';
import type { FileResult } from '../grep';
import { fileFilter } from '../rules';
import type { Shelf } from '../shelf';
import type { Listing } from '../types';

/** How many matching lines are kept in all. Past this, files are still listed and lines counted. */
export const MAX_LINES = 500_000;
const SHOW_EVERY_MS = 80;

/** A file's heading, or one of its lines. */
export interface SearchRow {
	file: FileResult;
	hit?: FileResult['lines'][number];
}

const NOTHING = { searched: 0, matched: 0, lines: 0, shown: 0, binary: 0, kept: 0 };

/** A text search through the path: its form and its results. */
export class Search {
	pattern = $state('');
	regexp = $state(false);
	matchCase = $state(false);
	gzip = $state(false);
	globs = $state('');
	selected = $state(0);
	rows = $state.raw<readonly SearchRow[]>([]);
	counts = $state.raw(NOTHING);
	/** A sentence for each file that could not be read. */
	errors = $state.raw<readonly string[]>([]);
	/** What found the rows. Absent before the first search. */
	matcher = $state.raw<RegExp>();
	running = $state(false);
	#asked = '';
	#job: RunningJob | undefined;

	constructor(readonly shelfOf: (directory: Listing) => Shelf | undefined) {}

	/** Whether the form differs from the one that found the rows. */
	get edited(): boolean {
		return this.#asked !== this.#form();
	}

	clear(): void {
		[this.rows, this.errors, this.counts, this.selected] = [[], [], NOTHING, 0];
		[this.matcher, this.#asked, this.#job, this.running] = [undefined, '', undefined, false];
	}

	/** Resolves to the status, also after Cancel. */
	async run(directories: readonly Listing[], job: RunningJob): Promise<string> {
		const query = { pattern: this.pattern, regexp: this.regexp, matchCase: this.matchCase };
		const [{ searchPath }, { compileQuery }] = await Promise.all([
			import('../grep'),
			import('../../view/index')
		]);
		job.signal.throwIfAborted();
		const matcher = compileQuery(query);
		this.clear();
		[this.matcher, this.#asked, this.#job, this.running] = [matcher, this.#form(), job, true];

		const wanted = fileFilter(this.globs);
		const selections = directories
			.map((directory) => ({
				directory,
				shelf: this.shelfOf(directory),
				names: directory.files.filter((name) => wanted(directory.path + name))
			}))
			.filter(({ names }) => names.length > 0);
		const total = selections.reduce((sum, { names }) => sum + names.length, 0);
		const rows: SearchRow[] = [];
		const errors: string[] = [];
		const counts = { ...NOTHING };

		const add = (file: FileResult): void => {
			job.onprogress(++counts.searched, total);
			if (file.kept) counts.kept++;
			if (file.binary) counts.binary++;
			if (file.error) errors.push(`${file.place.directory.name}: ${file.error}`);
			if (file.count === 0) return;
			file.lines.length = Math.min(file.lines.length, MAX_LINES - counts.shown);
			counts.matched++;
			counts.lines += file.count;
			counts.shown += file.lines.length;
			rows.push({ file }, ...file.lines.map((hit) => ({ file, hit })));
		};
		const show = (): void => {
			if (this.#job !== job) return;
			if (rows.length > this.rows.length) this.rows = [...rows];
			if (errors.length > this.errors.length) this.errors = [...errors];
			this.counts = { ...counts };
		};
		const showing = setInterval(show, SHOW_EVERY_MS);
		try {
			await searchPath(selections, query, add, { ...job, gzip: this.gzip });
		} catch (error) {
			if (!isAbort(error)) throw error;
			if (this.#job === job) this.#asked = '';
		} finally {
			clearInterval(showing);
			show();
			if (this.#job === job) this.running = false;
		}
		const found = `${plural(counts.lines, 'matching line')} in ${plural(counts.matched, 'file')}`;
		const stopped = `Cancelled after ${formatCount(counts.searched)} of ${plural(total, 'file')}`;
		const skipped = counts.binary > 0 ? `, ${plural(counts.binary, 'binary file')} skipped` : '';
		return (job.signal.aborted ? `${stopped}: ${found}` : found) + skipped;
	}

	#form(): string {
		return JSON.stringify([this.pattern, this.regexp, this.matchCase, this.gzip, this.globs]);
	}
}
