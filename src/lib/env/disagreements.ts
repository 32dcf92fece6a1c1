// One `.env` file as each program reads it.
import { DIALECTS, readAs, valuesOf } from './dialects';
import type { Reading } from './dialects/types';
import type { Environment, Result } from './types';

export interface Disagreements {
	file: string;
	/** The programs that accept the file, in the order of each row's values. */
	readers: string[];
	refusals: { reader: string; line: number; message: string }[];
	rows: { name: string; line: number; values: (string | undefined)[] }[];
}

function readingOf({ history, variables, failure, gaps }: Result): Reading {
	const set = Object.keys(history).filter((name) => Object.hasOwn(variables, name));
	return {
		entries: set.map((name) => ({
			name,
			value: variables[name],
			line: history[name].at(-1)!.line
		})),
		error: failure ?? gaps[0]
	};
}

/** `bash` is the result of sourcing the file, where that is allowed. */
export function compareDialects(
	file: string,
	text: string,
	base: Environment,
	bash?: Result
): Disagreements {
	const readings: [string, Reading][] = DIALECTS.map((name) => [name, readAs(name, text, base)]);
	if (bash) readings.unshift(['bash', readingOf(bash)]);
	const accepted = readings.filter(([, { error }]) => !error);
	const columns = accepted.map(([, reading]) => new Map(Object.entries(valuesOf(reading))));
	const entries = accepted.flatMap(([, { entries }]) => entries);
	const lines = new Map(entries.map(({ name, line }) => [name, line]));
	return {
		file,
		readers: accepted.map(([reader]) => reader),
		refusals: readings.flatMap(([reader, { error }]) =>
			error ? { reader, line: error.line, message: error.message } : []
		),
		rows: Array.from(lines, ([name, line]) => ({
			name,
			line,
			values: columns.map((column) => column.get(name))
		}))
			.filter(({ values }) => new Set(values).size > 1)
			.sort((a, b) => a.line - b.line)
	};
}
