import { Failure, Unsupported } from './signals';

export interface Options {
	/** The letters that were given, in order. */
	letters: string;
	operands: string[];
	has(letters: string): boolean;
	/** The last value given to an option. */
	value(letter: string): string | undefined;
	values(letter: string): string[];
}

/**
 * Reads options as `getopt` does: in `spec`, a colon follows each letter that takes a value.
 * Programs pass `long`, which maps long names to letters; as in GNU's, their options may then
 * follow operands. An option that is not listed is unsupported, and never ignored.
 */
export function parseOptions(args: string[], spec: string, long?: Record<string, string>): Options {
	const given: [letter: string, value: string][] = [];
	let operands: string[] = [];
	let at = 0;
	const next = (letter: string): string => {
		if (at < args.length) return args[at++];
		throw new Failure(`-${letter}: option requires an argument`, 2);
	};
	while (at < args.length) {
		const arg = args[at++];
		if (arg === '--') break;
		if (!/^-./s.test(arg)) {
			operands.push(arg);
			if (long) continue;
			break;
		}
		const [, name, value] = /^--([^=]*)(?:=(.*))?/s.exec(arg) ?? [];
		if (name !== undefined) {
			if (!long || !Object.hasOwn(long, name)) throw new Unsupported(arg);
			const letter = long[name];
			given.push([letter, value ?? (spec.includes(`${letter}:`) ? next(letter) : '')]);
			continue;
		}
		for (let i = 1; i < arg.length; i++) {
			const letter = arg[i];
			if (letter === ':' || !spec.includes(letter)) throw new Unsupported(`-${letter}`);
			const takesValue = spec.includes(`${letter}:`);
			given.push([letter, takesValue ? arg.slice(i + 1) || next(letter) : '']);
			if (takesValue) break;
		}
	}
	operands = operands.concat(args.slice(at));
	const letters = given.map(([letter]) => letter).join('');
	const values = (wanted: string) =>
		given.filter(([letter]) => letter === wanted).map(([, value]) => value);
	return {
		letters,
		operands,
		has: (wanted) => [...wanted].some((letter) => letters.includes(letter)),
		value: (letter) => values(letter).at(-1),
		values
	};
}
