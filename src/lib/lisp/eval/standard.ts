import { Float, intern, list, T, type Value } from '../values';
import { backquote } from './forms/backquote';
import { bindings } from './forms/bindings';
import { control } from './forms/control';
import { definitions } from './forms/definitions';
import { loop } from './forms/loop';
import { patterns } from './forms/pcase';
import { places } from './forms/places';
import { color } from './library/color';
import { D65 } from './library/color-spaces';
import { derived } from './library/derived';
import { fileNames } from './library/file-names';
import { hashTables } from './library/hash-tables';
import { lists } from './library/lists';
import { numbers } from './library/numbers';
import { regexps } from './library/regexps';
import { searches } from './library/searches';
import { anaphora, sequences } from './library/sequences';
import { strings } from './library/strings';
import { symbols } from './library/symbols';
import { tables } from './library/tables';
import { types } from './library/types';
import { Machine, type Host } from './machine';
import { definitionsOf, type Definitions } from './objects';

const NATIVE = definitionsOf(
	[color, fileNames, hashTables, lists, numbers, regexps, searches, sequences].concat([
		strings,
		symbols,
		tables,
		types
	]),
	[anaphora, backquote, bindings, control, definitions, loop, patterns, places]
);

/** The language itself: nothing here has an effect outside its machine. */
export const STANDARD: Definitions = new Map([...NATIVE, ...derived]);

/** Made anew for each machine, since a program may change a list in place. */
function standardVariables(): Record<string, Value> {
	return {
		'emacs-version': '28.2',
		'emacs-major-version': 28,
		'emacs-minor-version': 2,
		'system-type': intern('gnu/linux'),
		'case-fold-search': T,
		'float-pi': new Float(Math.PI),
		pi: new Float(Math.PI),
		'float-e': new Float(Math.E),
		'most-positive-fixnum': 2n ** 61n - 1n,
		'most-negative-fixnum': -(2n ** 61n),
		'color-d65-xyz': list(...D65.map((part) => new Float(part)))
	};
}

export function createMachine(host: Host): Machine {
	const m = new Machine(STANDARD, host);
	for (const [name, value] of Object.entries(standardVariables())) m.variables.define(name, value);
	return m;
}
