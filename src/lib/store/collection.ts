import { safeParse, type GenericSchema } from 'valibot';
import { change, lasts, read, readAll, watch, type Writes } from './database';
import { warn } from './warnings';

/** What is stored under the key `COLLECTION/ID`. */
interface Envelope {
	version: number;
	data: unknown;
}

export interface Format<T> {
	/** Such as `theme.library`. Part of every key, so it never changes. */
	name: string;
	schema: GenericSchema<unknown, T>;
	/** `migrations[0]` turns version 1 into version 2, and so on. The version follows from it. */
	migrations?: ((old: unknown) => unknown)[];
}

/** The key prefix of records that could not be read and had to make room. */
export const ASIDE = 'aside/';

/**
 * Versioned, validated records of one kind. A damaged or newer record reads as absent, with a
 * warning, and is set aside instead of being overwritten. Storage failures warn and never throw.
 * Values must be plain: pass `$state.snapshot(value)` for rune state.
 */
export class Collection<T> {
	readonly #format: Format<T>;
	readonly #prefix: string;
	readonly #version: number;

	constructor(format: Format<T>) {
		this.#format = format;
		this.#prefix = `${format.name}/`;
		this.#version = 1 + (format.migrations?.length ?? 0);
	}

	/** The value in a stored envelope of any version so far, or undefined. */
	open(stored: unknown): T | undefined {
		if (stored === undefined) return undefined;
		const { name, schema, migrations = [] } = this.#format;
		const { version = 0, data } = (stored ?? {}) as Partial<Envelope>;
		if (Number.isInteger(version) && version >= 1 && version <= this.#version) {
			try {
				const current = migrations.slice(version - 1).reduce((old, step) => step(old), data);
				const result = safeParse(schema, current);
				if (result.success) return result.output;
			} catch {
				// A migration that throws has met a damaged record.
			}
		}
		const fault = version > this.#version ? 'is from a newer Fringe' : 'is damaged';
		warn(`A stored ${name} record ${fault}. It is set aside, and backups include it.`);
	}

	async get(id: string): Promise<T | undefined> {
		return this.open(await read(this.#prefix + id));
	}

	/** All readable records whose id starts with `prefix`, in id order. */
	async entries(prefix = ''): Promise<[id: string, value: T][]> {
		return (await readAll(this.#prefix + prefix)).flatMap(([key, stored]): [string, T][] => {
			const value = this.open(stored);
			return value === undefined ? [] : [[key.slice(this.#prefix.length), value]];
		});
	}

	/**
	 * Changes records atomically, also against other tabs: `next` gets what is stored at that
	 * moment, and returns the new value, or undefined to delete.
	 */
	async updateMany(
		ids: string[],
		next: (old: T | undefined, index: number) => T | undefined
	): Promise<void> {
		const keys = ids.map((id) => this.#prefix + id);
		await change(keys, (stored) =>
			keys.flatMap((key, i) => {
				const old = this.open(stored[i]);
				const data = next(old, i);
				const writes: Writes = [[key, data === undefined ? undefined : this.#seal(data)]];
				if (stored[i] !== undefined && old === undefined) {
					writes.push([`${ASIDE}${Date.now()}/${key}`, stored[i]]);
				}
				return writes;
			})
		);
	}

	/** Like `updateMany` for one record. Resolves to the value that was stored. */
	async update<R extends T | undefined>(id: string, next: (old: T | undefined) => R): Promise<R> {
		let result!: R;
		await this.updateMany([id], (old) => (result = next(old)));
		return result;
	}

	/** Overwrites. For anything that two tabs may both change, use `update`. */
	async set(id: string, value: T): Promise<void> {
		await this.update(id, () => value);
	}

	async delete(id: string): Promise<void> {
		await this.update(id, () => undefined);
	}

	/** False while a record is only in memory, as storage is full or unavailable. */
	lasts(id: string): boolean {
		return lasts(this.#prefix + id);
	}

	/** Calls `listener` when another tab changes this collection. Returns the way to stop. */
	watch(listener: () => void): () => void {
		return watch((key) => key.startsWith(this.#prefix) && listener());
	}

	/** Refuses to store what could not be read back. */
	#seal(data: T): Envelope {
		const { issues } = safeParse(this.#format.schema, data);
		if (issues) throw new TypeError(`Not a ${this.#format.name} record: ${issues[0].message}`);
		return { version: this.#version, data };
	}
}
