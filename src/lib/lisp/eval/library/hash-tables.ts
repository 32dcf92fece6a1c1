import { Cons, Float, intern, LispRecord, listFrom, nameOf, Opaque } from '../../values';
import type { Value } from '../../values';
import { asName, option } from '../checks';
import { wrongType } from '../errors';
import type { Machine } from '../machine';
import type { Library } from '../objects';
import { printed } from './format';

/** Keeps the order of insertion, as Emacs does while nothing is removed. */
export class HashTable extends Opaque {
	readonly #entries = new Map<Value, [key: Value, value: Value]>();

	constructor(readonly test: string) {
		super();
	}

	get size(): number {
		return this.#entries.size;
	}

	get(m: Machine, key: Value): Value | undefined {
		return this.#entries.get(this.#identity(m, key))?.[1];
	}

	set(m: Machine, key: Value, value: Value): Value {
		m.budget.cells(2);
		this.#entries.set(this.#identity(m, key), [key, value]);
		return value;
	}

	delete(m: Machine, key: Value): void {
		this.#entries.delete(this.#identity(m, key));
	}

	clear(): void {
		this.#entries.clear();
	}

	entries(m: Machine): Value[][] {
		m.budget.step(this.size);
		return [...this.#entries.values()];
	}

	describe(): LispRecord {
		const data = listFrom([...this.#entries.values()].flatMap((pair) => pair));
		return new LispRecord([...['hash-table', 'test', this.test, 'data'].map(intern), data]);
	}

	/** Keys that the test holds equal have the same identity. */
	#identity(m: Machine, key: Value): Value {
		const isCompound = key instanceof Cons || Array.isArray(key) || key instanceof LispRecord;
		const isByContent = key instanceof Float || (isCompound && this.test === 'equal');
		return isByContent ? printed(m, key) : typeof key === 'string' ? `"${key}` : key;
	}
}

/** The table that each `#s(hash-table …)` of a file has become. */
const literals = new WeakMap<LispRecord, HashTable>();

export function isHashTable(value: Value): boolean {
	if (value instanceof HashTable) return true;
	return value instanceof LispRecord && nameOf(value.slots[0]) === 'hash-table';
}

export function hashTable(m: Machine, value: Value): HashTable {
	if (!isHashTable(value)) wrongType('hash-table-p', value);
	if (!(value instanceof LispRecord)) return value as HashTable;
	let table = literals.get(value);
	if (!table) {
		const properties = value.slots.slice(1);
		const data = m.items(option(properties, 'data') ?? null);
		literals.set(value, (table = new HashTable(nameOf(option(properties, 'test')) ?? 'eql')));
		for (let i = 0; i + 1 < data.length; i += 2) table.set(m, data[i], data[i + 1]);
	}
	return table;
}

export const hashTables: Library = {
	'make-hash-table'(m, ...keys) {
		m.budget.cells(8);
		return new HashTable(asName(option(keys, ':test') ?? intern('eql')));
	},
	gethash(m, key, table, fallback = null) {
		const value = hashTable(m, table).get(m, key);
		return value === undefined ? fallback : value;
	},
	puthash: (m, key, value, table) => hashTable(m, table).set(m, key, value),
	remhash: (m, key, table) => hashTable(m, table).delete(m, key),
	clrhash: (m, table) => (hashTable(m, table).clear(), table),
	'hash-table-count': (m, table) => hashTable(m, table).size,
	'hash-table-empty-p': (m, table) => hashTable(m, table).size === 0,
	'copy-hash-table'(m, table) {
		const copy = new HashTable(hashTable(m, table).test);
		for (const [key, value] of hashTable(m, table).entries(m)) copy.set(m, key, value);
		m.budget.cells(8);
		return copy;
	}
};
