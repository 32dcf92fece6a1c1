import { MAX_HISTORY } from '../limits';
import type { Place, Step } from '../types';

export interface Variable {
	/** Undefined while it is only declared. An indexed array has its numbers as keys. */
	value?: string | Map<string, string>;
	/** Attributes, by their letters in `declare`. */
	flags: string;
}

export interface Scope {
	/** `prefix` holds the assignments before a command, as in `A=1 command`. */
	kind: 'global' | 'function' | 'prefix';
	variables: Map<string, Variable>;
}

const BUCKETS = 1024;

/** Keys in the order of bash's hash tables, which shows in `${!map[@]}` and in `env`. */
export function hashOrder(keys: Iterable<string>): string[] {
	const bucket = (key: string): number => {
		let hash = 2166136261;
		for (let i = 0; i < key.length; i++) {
			hash = Math.imul(hash, 16777619) ^ ((key.charCodeAt(i) << 24) >> 24);
		}
		return hash & (BUCKETS - 1);
	};
	const placed = Array.from(keys, (key) => ({ key, at: bucket(key) })).reverse();
	return placed.sort((a, b) => a.at - b.at).map(({ key }) => key);
}

/** The keys in the order that bash lists them. A plain value counts as element 0. */
export function keysOf(variable: Variable | undefined): string[] {
	const value = variable?.value;
	if (!(value instanceof Map)) return value === undefined ? [] : ['0'];
	if (variable!.flags.includes('A')) return hashOrder(value.keys());
	return [...value.keys()].sort((a, b) => +a - +b);
}

export function elementOf(variable: Variable | undefined, key = '0'): string | undefined {
	const value = variable?.value;
	return value instanceof Map ? value.get(key) : key === '0' ? value : undefined;
}

export function listOf(values: readonly string[]): Variable {
	return { flags: 'a', value: new Map(values.map((value, i) => [String(i), value])) };
}

/** The variables of one shell, in dynamic scopes, and the history of the global ones. */
export class Variables {
	scopes: Scope[] = [{ kind: 'global', variables: new Map() }];
	history = new Map<string, Step[]>();

	get global(): Scope {
		return this.scopes[0];
	}

	/** The scope of the running function. */
	get local(): Scope | undefined {
		return this.scopes.findLast(({ kind }) => kind === 'function');
	}

	scopeOf(name: string): Scope | undefined {
		return this.scopes.findLast(({ variables }) => variables.has(name));
	}

	get(name: string): Variable | undefined {
		return this.scopeOf(name)?.variables.get(name);
	}

	names(): string[] {
		return [...new Set(this.scopes.flatMap(({ variables }) => [...variables.keys()]))].sort();
	}

	/** What a program would inherit. Arrays and names without a value are not passed on. */
	exported(): Map<string, string> {
		const all = new Map<string, string>();
		for (const { variables } of this.scopes) {
			for (const [name, { value, flags }] of variables) {
				if (flags.includes('x') && typeof value === 'string') all.set(name, value);
			}
		}
		return all;
	}

	/** Notes the present state of a global. A line that runs again replaces its own last step. */
	record(name: string, { file, line }: Place, via: Place[]): void {
		const variable = this.global.variables.get(name);
		const steps = this.history.get(name) ?? [];
		const last = steps.at(-1);
		const again = last?.line === line && last.file === file && last.via[0]?.line === via[0]?.line;
		const exported = variable?.flags.includes('x') ?? false;
		const step = { file, line, via, exported, value: elementOf(variable) };
		this.history.set(name, [...steps.slice(1 - MAX_HISTORY, again ? -1 : undefined), step]);
	}

	copy(): Variables {
		const copy = new Variables();
		copy.history = new Map(this.history);
		copy.scopes = this.scopes.map(({ kind, variables }) => {
			const copies = new Map<string, Variable>();
			for (const [name, { value, flags }] of variables) {
				copies.set(name, { flags, value: value instanceof Map ? new Map(value) : value });
			}
			return { kind, variables: copies };
		});
		return copy;
	}
}
