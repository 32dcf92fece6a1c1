import { untilAborted } from '../../files/abort';
import { messageOf } from '../../files/errors';
import type { Folder, Job } from '../../files/types';
import { Catalog } from '../catalog';
import { PathIterator } from '../iterator';
import { Outline } from '../outline';
import { Sieve } from '../rules';
import type { Listing, Problem } from '../types';
import type { Definition } from './definition.svelte';
import type { Change } from './watcher.svelte';

/** The page gets the first rows after this long, and later ones less and less often. */
const FIRST_SHOW_MS = 15;
const SHOW_EVERY_MS = 250;

const REASONS: Record<Problem['kind'], string> = {
	missing: 'is missing, and was skipped',
	unreadable: 'could not be read, so its contents are left out',
	denied: 'needs your permission'
};

/** One iterator over a definition, with what the page shows of it. Reset makes a new one. */
export class Walk {
	readonly iterator: PathIterator;
	/** These grow in place. Read them through `found`, which is replaced whenever they have. */
	found = $state.raw({ outline: new Outline(), catalog: new Catalog() });
	position = $state(0);
	complete = $state(false);
	/** How many directories were cached when this pass began. */
	cachedBefore = $state(0);
	ignored = $state(0);
	problems = $state.raw<readonly string[]>([]);
	denied = $state(false);
	/** What changed on disk since the walk began, or empty. */
	change = $state('');

	/** Milliseconds spent waiting for the disk. */
	cost = 0;
	readonly #sieve: Sieve;
	readonly #problems: string[] = [];
	readonly #gitignore: boolean;
	#closed = false;

	constructor(definition: Definition) {
		this.#gitignore = definition.rules.gitignore;
		this.#sieve = new Sieve(definition.rules, (name, error) =>
			this.#problems.push(`${name} was not applied. ${messageOf(error, 'it')}`)
		);
		this.iterator = new PathIterator({
			nonRecursive: definition.locations(false),
			recursive: definition.locations(true),
			sift: this.#sieve.sift,
			onproblem: ({ name, kind }) => {
				this.#problems.push(`${name} ${REASONS[kind]}.`);
				this.denied ||= kind === 'denied';
			}
		});
	}

	/** Notes a change on disk, and tells whether it can matter to this walk. */
	notice(folder: Folder, change: Change): boolean {
		const { type, relativePathComponents: names, relativePathMovedFrom: from } = change;
		if (type === 'modified' && !(this.#gitignore && names.at(-1) === '.gitignore')) return false;
		if (this.#sieve.hides(names) && (!from || this.#sieve.hides(from))) return false;
		const what = ['appeared', 'disappeared'].includes(type) ? type : 'changed';
		this.change ||= `${[folder.name, ...names].join('/')} ${what}`;
		return true;
	}

	async step(): Promise<Listing | undefined> {
		const listing = await this.iterator.next();
		this.#show();
		return listing;
	}

	restart(): void {
		this.iterator.restart();
		this.cachedBefore = this.iterator.cached.length;
		this.#show();
	}

	/** Goes on to the end of the pass. What was found stays after an abort. */
	async run({ signal, onprogress }: Required<Job>): Promise<void> {
		const began = performance.now();
		let due = began + FIRST_SHOW_MS;
		const pass = async (): Promise<void> => {
			while (!signal.aborted && (await this.iterator.next())) {
				const now = performance.now();
				if (now < due) continue;
				due = now + Math.min(SHOW_EVERY_MS, now - began);
				this.#show();
				onprogress(this.position, 0);
				// A folder in memory never waits for anything, and would keep the page from painting.
				await new Promise((resolve) => setTimeout(resolve));
			}
		};
		const listing = !this.complete;
		try {
			await untilAborted(pass(), signal);
		} finally {
			if (listing) this.cost += performance.now() - began;
			this.#show();
		}
	}

	close(): void {
		this.#closed = true;
		this.iterator.reset();
	}

	#show(): void {
		if (this.#closed) return;
		const { cached, position, complete } = this.iterator;
		const { outline, catalog } = this.found;
		const added = cached.slice(outline.rows.length);
		for (const listing of added) {
			outline.add(listing);
			catalog.add(listing);
		}
		if (added.length > 0) this.found = { outline, catalog };
		if (this.#problems.length > this.problems.length) this.problems = [...this.#problems];
		[this.position, this.complete, this.ignored] = [position, complete, this.#sieve.ignored];
	}
}
