import type { Handler } from '../shell/machine';
import { Unsupported } from '../shell/signals';
import { DECLARATIONS } from './declare';
import { DIRECTORIES } from './directories';
import { FLOW } from './flow';
import { LOOKUPS } from './lookup';
import { PRINTING } from './print';
import { READING } from './read';
import { SETTINGS } from './settings';
import { TESTS } from './test';

const MISSING = 'bg bind caller compopt enable fc fg help history jobs kill logout suspend times';

function missing(): never {
	throw new Unsupported('');
}

export const BUILTINS = new Map<string, Handler>([
	...[DECLARATIONS, DIRECTORIES, FLOW, LOOKUPS, PRINTING, READING, SETTINGS, TESTS].flatMap(
		(table) => Object.entries(table)
	),
	...MISSING.split(' ').map((name) => [name, missing] as const)
]);
