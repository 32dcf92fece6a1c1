import type { Collection } from '../store';

const ID = 'settings';

/** One stored record of settings as rune state, kept in step with other tabs. */
export class Settings<T extends object> {
	value: T;
	readonly #records: Collection<T>;
	readonly #defaults: T;
	#loading: Promise<void> | undefined;
	#changes = 0;

	/** A setting added later must be optional in the schema, with a default. */
	constructor(records: Collection<T>, defaults: T) {
		this.#records = records;
		this.#defaults = defaults;
		this.value = $state.raw(defaults);
	}

	/** Reads the stored settings, once. Until then `value` holds the defaults. */
	load(): Promise<void> {
		if (!this.#loading) this.#records.watch(() => this.#read());
		return (this.#loading ??= this.#read());
	}

	/** Changes only the given settings, so that another tab's changes to others stay. */
	async change(changes: Partial<T>): Promise<void> {
		const turn = ++this.#changes;
		this.value = { ...this.value, ...changes };
		const stored = await this.#records.update(ID, (old = this.#defaults) => ({
			...old,
			...changes
		}));
		if (turn === this.#changes) this.value = stored;
	}

	async #read(): Promise<void> {
		const turn = this.#changes;
		const stored = await this.#records.get(ID);
		if (turn === this.#changes) this.value = stored ?? this.#defaults;
	}
}
