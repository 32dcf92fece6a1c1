import { trimEnd } from './bytes';

/** An absolute path without `.`, `..` or doubled slashes. `from` must be absolute. */
export function resolvePath(from: string, path: string): string {
	const names: string[] = [];
	for (const name of (path.startsWith('/') ? path : `${from}/${path}`).split('/')) {
		if (name === '..') names.pop();
		else if (name !== '' && name !== '.') names.push(name);
	}
	return `/${names.join('/')}`;
}

export function dirname(path: string): string {
	const trimmed = trimEnd(path, '/');
	const parent = trimEnd(trimmed.slice(0, trimmed.lastIndexOf('/') + 1), '/');
	return parent || (path.startsWith('/') ? '/' : '.');
}

export function basename(path: string): string {
	const trimmed = trimEnd(path, '/');
	return trimmed.slice(trimmed.lastIndexOf('/') + 1) || path.slice(0, 1);
}

/** The part of `path` below `root`: empty for the root itself, undefined outside it. */
export function below(root: string, path: string): string | undefined {
	if (path === root) return '';
	const prefix = root === '/' ? root : `${root}/`;
	return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}
