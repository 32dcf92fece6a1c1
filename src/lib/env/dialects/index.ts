import { LimitError } from '../limits';
import type { Environment } from '../types';
import { readCompose } from './compose';
import { readDirenv } from './direnv';
import { readDocker } from './docker';
import { readDotenv, readNode } from './node';
import { refused, type Reading } from './types';

const READERS = {
	direnv: readDirenv,
	docker: readDocker,
	compose: readCompose,
	node: readNode,
	dotenv: readDotenv
};

export type DialectName = keyof typeof READERS;
export const DIALECTS = Object.keys(READERS) as DialectName[];

/** Reads the text of a `.env` file, BOM and `\r` included, as one program does. */
export function readAs(dialect: DialectName, text: string, base: Environment = {}): Reading {
	try {
		return READERS[dialect](text, (name) => (Object.hasOwn(base, name) ? base[name] : undefined));
	} catch (error) {
		if (error instanceof LimitError) return refused(1, error.message);
		throw error;
	}
}

export function valuesOf({ entries }: Reading): Environment {
	return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
}
