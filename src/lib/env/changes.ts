import { byCodePoint } from '../files';
import type { Environment } from './types';

export interface Change {
	name: string;
	kind: 'added' | 'changed' | 'removed' | 'same';
	before?: string;
	after?: string;
}

/** Every name of two environments, in order, with what becomes of it. */
export function compareEnvironments(from: Environment, to: Environment): Change[] {
	const [old, next] = [from, to].map((variables) => new Map(Object.entries(variables)));
	return [...new Set([...old.keys(), ...next.keys()])].sort(byCodePoint).map((name) => {
		const [before, after] = [old.get(name), next.get(name)];
		const kind = !old.has(name)
			? 'added'
			: !next.has(name)
				? 'removed'
				: before === after
					? 'same'
					: 'changed';
		return { name, kind, before, after };
	});
}
