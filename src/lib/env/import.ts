// What users type or paste about their machine.
import { decodeText, messageOf } from '../files';
import { MAX_BYTES } from './limits';
import { toBinary } from '../files/bytes';
import { toText } from './shell/bytes';
import { resolvePath } from './shell/paths';
import type { Environment } from './types';

const ROW = /^([A-Za-z_][\w.%-]*)=/;
/** A mistyped row, which must not pass for the second line of a value. */
const NEAR_ROW = /^(?:export |declare -x |[A-Za-z_]\w*[ \t]+=|[ \t]+[A-Z_]+=)/;

/** Reads the output of `env` or `env -0`. A line that is no `NAME=value` continues a value. */
export function parseEnvironment(text: string, what: string): Environment {
	if (text.length > MAX_BYTES) throw new Error(`${what} is larger than ${MAX_BYTES >> 20} MiB.`);
	const separated = text.includes('\0');
	const rows = text.replace(/^\ufeff/, '').split(separated ? '\0' : /\r?\n/);
	const pairs: string[][] = [];
	let blanks = '';
	for (const [i, row] of rows.entries()) {
		const last = pairs.at(-1);
		if (row.trim() === '') {
			blanks += `\n${row}`;
			continue;
		}
		const mistyped = NEAR_ROW.test(row) && !last?.[0].startsWith('BASH_FUNC_');
		if (separated ? row.indexOf('=') > 0 : ROW.test(row)) pairs.push(row.split(/=(.*)/s, 2));
		else if (last && !separated && !mistyped) last[1] += `${blanks}\n${row}`;
		else throw new Error(`${what}, ${separated ? 'entry' : 'line'} ${i + 1}: expected NAME=value.`);
		blanks = '';
	}
	return Object.fromEntries(pairs);
}

/** The NUL bytes of `env -0` must not pass for a sign of UTF-16, so only a BOM counts as one. */
export function decodeImport(bytes: Uint8Array): string {
	return bytes[0] >= 0xfe
		? decodeText(bytes).raw
		: toBinary(bytes).split('\0').map(toText).join('\0');
}

/** Reads `env -0`, `env`, `direnv export json` (changes to `base`) or Fringe's own JSON. */
export function parseImport(text: string, base: Environment): Environment {
	if (text.trim() === '')
		throw new Error(
			'There is nothing to import. direnv prints nothing where it is loaded already.'
		);
	if (!text.trimStart().startsWith('{')) return parseEnvironment(text, 'The import');
	let data: Record<string, unknown>;
	try {
		data = JSON.parse(text.trim());
	} catch (cause) {
		throw new Error(`The import is not JSON: ${messageOf(cause)}`, { cause });
	}
	const own = data.variables instanceof Object;
	if (own && data.status !== 'complete') throw new Error('The import is not a complete result.');
	const pairs = Object.entries(own ? data.variables! : { ...base, ...data });
	for (const [name, value] of pairs) {
		if (
			/^[^=\0]+$/.test(name) &&
			(value === null || (typeof value === 'string' && !value.includes('\0')))
		)
			continue;
		throw new Error(`The import has no variable at ${JSON.stringify(name)}.`);
	}
	const bookkeeping = /^DIRENV_(DIFF|DIR|FILE|WATCHES)$/;
	return Object.fromEntries(
		pairs.filter(([name, value]) => value !== null && !bookkeeping.test(name))
	) as Environment;
}

/** A path that the user typed, with a leading `~` as their home. */
export function withHome(path: string, base: Environment): string {
	return base.HOME ? path.replace(/^~(?=\/|$)/, () => base.HOME) : path;
}

export function parseRoot(text: string, base: Environment): string {
	const path = withHome(text.trim(), base);
	if (path.startsWith('/')) return resolvePath('/', path);
	throw new Error('Folder path must start with /, as pwd prints it in bash.');
}
