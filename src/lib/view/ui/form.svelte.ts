import { tabMemory } from '$lib/store';
import * as v from 'valibot';
import type { Query } from '../types';
import { preferences } from './records';

const MAX_HISTORY = 50;
const STORAGE_KEY = 'fringe-view-form';

const Fields = v.object({
	pattern: v.string(),
	exclude: v.string(),
	replacement: v.string(),
	regexp: v.boolean(),
	matchCase: v.boolean()
});

/** What is typed in the search bar. It serves all files, and stays over a reload of this tab. */
class Form {
	fields = $state({ pattern: '', exclude: '', replacement: '', regexp: false, matchCase: false });

	get query(): Query {
		const { pattern, regexp, matchCase } = this.fields;
		return { pattern, regexp, matchCase };
	}

	/** The query for a search that starts now, which also enters the history. */
	take(): Query {
		const { query } = this;
		if (!query.pattern) throw new Error('Type a pattern to search for.');
		const others = preferences.value.history.filter((pattern) => pattern !== query.pattern);
		void preferences.change({ history: [query.pattern, ...others].slice(0, MAX_HISTORY) });
		return query;
	}

	/** Steps to an older (1) or newer (-1) pattern. */
	recall(step: 1 | -1): void {
		const { history } = preferences.value;
		const index = history.indexOf(this.fields.pattern) + step;
		if (index in history) this.fields.pattern = history[index];
	}

	restore(): void {
		try {
			this.fields = v.parse(Fields, JSON.parse(tabMemory.get(STORAGE_KEY)!));
		} catch {
			// Nothing was kept.
		}
	}

	keep(): void {
		tabMemory.set(STORAGE_KEY, JSON.stringify(this.fields));
	}
}

export const form = new Form();
