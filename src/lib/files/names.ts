import type { Entry, Folder } from './types';

/** Orders strings by code point. `<` orders by UTF-16 unit, which puts emoji before U+E000. */
export function byCodePoint(a: string, b: string): number {
	const shared = Math.min(a.length, b.length);
	for (let i = 0; i < shared; i++) {
		if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
	}
	return a.length - b.length;
}

export function sortByName<T extends { name: string }>(items: T[]): T[] {
	return items.sort((a, b) => byCodePoint(a.name, b.name));
}

/** Whether a name stays inside the folder that it is looked up in. */
export function isPlainName(name: string): boolean {
	return name !== '' && name !== '.' && name !== '..' && !/[/\\\0]/.test(name);
}

export function checkName(name: string): void {
	if (!isPlainName(name)) throw new Error(`"${name}" is not a plain file name.`);
}

/** The entry at a `/`-separated path below a folder. `..` finds nothing. */
export async function entryAt(root: Folder, path: string): Promise<Entry | undefined> {
	let entry: Entry | undefined = root;
	for (const name of path.split('/')) {
		if (name === '' || name === '.') continue;
		entry = entry?.kind === 'folder' ? await entry.get(name) : undefined;
	}
	return entry;
}
