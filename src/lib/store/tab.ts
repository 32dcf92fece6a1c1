// What one tab remembers over a reload. A duplicated tab starts with a copy of it.
// Where session storage is refused or full, a reload simply starts afresh.
export const tabMemory = {
	get(key: string): string | undefined {
		try {
			return sessionStorage.getItem(key) ?? undefined;
		} catch {
			return undefined;
		}
	},

	/** Undefined forgets the key. */
	set(key: string, value: string | undefined): void {
		try {
			if (value === undefined) sessionStorage.removeItem(key);
			else sessionStorage.setItem(key, value);
		} catch {
			// The records warn of unavailable storage.
		}
	}
};

/** An id for a record that no other tab makes. Later ids sort after earlier ones. */
export function newId(): string {
	return `${Date.now()}-${Math.random().toString(36).slice(2)}`;
}
