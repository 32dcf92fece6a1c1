// The usual reasons why an environment is not what its author expects.
import { decodeText } from '../files';
import { readAs } from './dialects';
import { DIRENV_LIBRARY } from './direnv';
import type { Disagreements } from './disagreements';
import { isActivate } from './kinds';
import { findScript, joinPath, parentOf } from './locate';
import { fromBinary } from '../files/bytes';
import { fromUtf8, toText } from './shell/bytes';
import type { Files } from './shell/files';
import { basename } from './shell/paths';
import type { Mode, Result, Warning } from './types';

const EXAMPLES = ['.env.example', '.env.sample', '.env.template', '.env.dist'];
const NAMES_LISTED = 8;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

function listed(names: string[]): string {
	const more = names.length - NAMES_LISTED;
	return names.slice(0, NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function checkBytes(file: string, bytes: string): Warning[] {
	const found: Warning[] = [];
	const add = (line: number, message: string) => found.push({ file, line, message, fix: 'clean' });
	const { encoding, bom, raw } = decodeText(fromBinary(bytes));
	if (encoding.startsWith('utf-16') || fromUtf8(bytes) === undefined) {
		const line = lineAt(bytes, Math.max(0, bytes.search(/[\0\x80-\xff]/)));
		add(
			line,
			`This file is not UTF-8 but seems to be ${encoding}. Programs get its bytes as they are`
		);
	} else if (bom)
		add(1, 'This file starts with a BOM, which bash takes for part of the first word');
	if (raw.includes('\r')) {
		add(lineAt(raw, raw.indexOf('\r')), 'Lines end in \\r, which bash keeps as part of each value');
	}
	return found;
}

export function checkDialects({ file, rows, refusals }: Disagreements): Warning[] {
	const { line } = rows[0] ?? refusals[0];
	const sentences = [
		rows.length > 0 && `Programs read ${listed(rows.map(({ name }) => name))} differently`,
		refusals.length > 0 && `This file fails in ${listed(refusals.map(({ reader }) => reader))}`
	];
	return [{ file, line, message: sentences.filter(Boolean).join('. '), fix: 'dialects' }];
}

/** The folder from which a script is found by its usual name. */
const homeOf = (script: string): string =>
	isActivate(script) ? parentOf(parentOf(parentOf(script))) : parentOf(script);

export async function checkParent(
	files: Files,
	script: string,
	mode: Mode,
	{ sources, status }: Result
): Promise<Warning[]> {
	const home = homeOf(script);
	if (home === '' || status === 'failed') return [];
	const parent = await findScript(files, parentOf(home), [script.slice(home.length + 1)]);
	if (!parent || sources.includes(parent)) return [];
	const advice =
		mode === 'direnv' && basename(script) === '.envrc' ? '. source_up would load it' : '';
	const message = `This script hides ${parent}, whose variables are not set here${advice}`;
	return [{ file: script, line: 1, message }];
}

export async function checkExample(
	files: Files,
	script: string,
	{ variables, status }: Result
): Promise<Warning[]> {
	if (status === 'failed' || isActivate(script)) return [];
	const paths = EXAMPLES.map((name) => joinPath(homeOf(script), name));
	const nodes = await Promise.all(paths.map((path) => files.file(path)));
	const at = nodes.findIndex(Boolean);
	if (at < 0) return [];
	const { entries } = readAs('dotenv', decodeText(fromBinary(await nodes[at]!.read())).text);
	const missing = entries.filter(({ name }) => !Object.hasOwn(variables, name));
	if (missing.length === 0) return [];
	const names = listed([...new Set(missing.map(({ name }) => name))]);
	return [
		{ file: paths[at], line: missing[0].line, message: `Missing from the environment: ${names}` }
	];
}

/** An `activate` script holds the path at which it was made. */
export function checkVirtualenv(files: Files, { history }: Result): Warning[] {
	const step = history.VIRTUAL_ENV?.findLast(({ value }) => value);
	if (!step?.value || !isActivate(step.file) || step.file.startsWith('/')) return [];
	const { file, line, value } = step;
	const venv = parentOf(parentOf(file));
	const actual = toText(files.absolute(venv));
	if (value === actual) return [];
	const root = venv === '' ? value : value.endsWith(`/${venv}`) && value.slice(0, -venv.length - 1);
	const message = `This virtualenv was made at ${value}, not ${actual}. If it was moved, activating it does nothing`;
	return [{ file, line, message, fix: root ? { root } : undefined }];
}

export function checkMode(mode: Mode, { gaps }: Result): Warning[] {
	const commands = gaps.map(({ question }) => question?.subject.split(' ')[0] ?? '');
	const at = commands.findIndex((name) => DIRENV_LIBRARY.has(name));
	if (mode !== 'shell' || at < 0) return [];
	const { file, line } = gaps[at];
	const message = `${commands[at]} is a function of direnv, which plain bash and buffer-env lack`;
	return [{ file, line, message, fix: 'direnv' }];
}
