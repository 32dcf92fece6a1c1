import type { Job } from '../../files';
import type { Recipe } from '../recipe';
import type { FileHits, Filter, Query, Range, Text } from '../types';
import { Crew } from './crew';
import type { Hits } from './hits';
import { exportHits } from './jobs/export';
import { searchFiles, type FileRefs, type FilesJob } from './jobs/files';
import { find, findBytes } from './jobs/find';
import { occur, type OccurJob } from './jobs/occur';
import { replaceAll, type Replaced } from './jobs/replace';
import type { Change, LineIndex } from './line-index';
import { SIZES, type Sizes } from './sizes';

/**
 * Searches texts of any size in a pool of workers. An aborted job rejects at once with its
 * signal's reason; an invalid regexp rejects with a SyntaxError.
 */
export class Scanner {
	readonly #crew: Crew;

	constructor(sizes: Sizes = SIZES) {
		this.#crew = new Crew(sizes);
	}

	/** Starts the workers ahead of the first job. */
	warm(): void {
		this.#crew.warm();
	}

	/** The one index of this `Text` object. Searches fill it as they go. */
	index(text: Text): LineIndex {
		return this.#crew.index(text);
	}

	/** Gives the index of `after` all that an edit or an append left true of that of `before`. */
	carry(before: Text, after: Text, change: Change): void {
		this.index(after).inherit(this.index(before), change);
	}

	/**
	 * Adds the matching lines to `hits`, going on from `hits.scanned`: after Cancel, or once the
	 * text has grown.
	 */
	occur(text: Text, filter: Filter, hits: Hits, job: OccurJob = {}): Promise<void> {
		return this.#crew.foreground(occur(this.#crew, text, filter, hits, job));
	}

	/**
	 * The first match that starts at or after `from`; backward, the last that starts before it.
	 * A pattern such as `^` gives an empty range.
	 */
	find(
		text: Text,
		query: Query,
		from: number,
		direction: 1 | -1,
		job: Job = {}
	): Promise<Range | undefined> {
		return this.#crew.foreground(find(this.#crew, text, query, { from, direction }, job));
	}

	/** Like `find`, for exact bytes, which may span lines. */
	findBytes(
		recipe: Recipe,
		bytes: Uint8Array,
		from: number,
		direction: 1 | -1,
		job: Job = {}
	): Promise<Range | undefined> {
		return this.#crew.foreground(findBytes(this.#crew, recipe, bytes, { from, direction }, job));
	}

	/** The hits as `LINE:TEXT` rows in UTF-8, like the output of `grep -n`. */
	exportHits(text: Text, hits: Hits, job: Job = {}): Promise<Blob> {
		return this.#crew.foreground(exportHits(this.#crew, text, hits, job));
	}

	/** Calls `onresult` once for each file, in order. Progress counts files. */
	searchFiles(
		files: FileRefs,
		query: Query,
		onresult: (result: FileHits) => void,
		job: FilesJob = {}
	): Promise<void> {
		return this.#crew.foreground(searchFiles(this.#crew, files, query, onresult, job));
	}

	/**
	 * Describes the text with every match replaced, and counts the matches. Rejects with a
	 * RangeError if the encoding cannot hold the replacement.
	 */
	replaceAll(text: Text, query: Query, replacement: string, job: Job = {}): Promise<Replaced> {
		return this.#crew.foreground(replaceAll(this.#crew, text, query, replacement, job));
	}
}

/** The scanner that a page shares. Its workers start on first use. */
export const scanner = new Scanner();
