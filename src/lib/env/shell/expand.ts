// Turns words into fields: braces, tildes, substitutions, splitting and file names, in that order.
import { checkCount, checkSize } from '../limits';
import { evaluate } from './arithmetic';
import { parseTarget, type Item, type Target } from './assign';
import { expandBraces } from './braces';
import { trimEnd } from './bytes';
import { execute, inSubshell, runText } from './execute';
import { MemoryFile } from './files';
import { glob } from './glob';
import { expandParameter } from './parameter';
import { parseWord } from './parser';
import { escapePattern, hasWildcard } from './pattern';
import { readFile } from './redirect';
import type { Shell } from './shell';
import { Abort } from './signals';
import { Stream } from './streams';
import type { Element, Node, Part, Word } from './syntax';

export interface Piece {
	text: string;
	/**
	 * `literal` was written without quotes, and `split` came from an unquoted expansion. `break`
	 * stands between the elements of `$@`, and `nothing` for a `$@` without any.
	 */
	kind: 'quoted' | 'literal' | 'split' | 'break' | 'nothing';
}

/** Where `~` counts: at the start of a word, or also after each `:` of an assigned value. */
export type Tildes = 'none' | 'word' | 'value';

export const LOOKS_ASSIGNED = /^[A-Za-z_]\w*(\[.*\])?\+?=/;

function home(shell: Shell, user: string): string | undefined {
	if (user === '+' || user === '-') return shell.value(user === '+' ? 'PWD' : 'OLDPWD');
	if (!/^([a-z_][\w.-]*)?$/i.test(user)) return undefined;
	const known = user === '' ? shell.value('HOME') : undefined;
	if (known !== undefined) return known;
	const question = { kind: 'command', subject: `echo ~${user}` } as const;
	const answer = shell.machine.ask(question, `Only your machine knows where ~${user} is`);
	return answer && trimEnd(answer.text, '\n');
}

/** Adds unquoted text. A tilde's name must end inside the text, or with the word. */
function addText(shell: Shell, pieces: Piece[], text: string, tilde: RegExp, last: boolean): void {
	let copied = 0;
	for (const match of text.matchAll(tilde)) {
		const end = match.index + match[0].length;
		const path = last || end < text.length ? home(shell, match[0].slice(1)) : undefined;
		if (path === undefined) continue;
		pieces.push(
			{ text: text.slice(copied, match.index), kind: 'literal' },
			{ text: path, kind: 'quoted' }
		);
		copied = end;
	}
	pieces.push({ text: text.slice(copied), kind: 'literal' });
}

export async function expandParts(
	shell: Shell,
	parts: Part[],
	quoted: boolean,
	tildes: Tildes
): Promise<Piece[]> {
	let pieces: Piece[] = [];
	const [head] = parts;
	const assigned = head?.type === 'text' && !head.quoted && LOOKS_ASSIGNED.test(head.text);
	const colons = tildes === 'value' || assigned;
	for (const part of parts) {
		if (part.type === 'text') {
			if (quoted || part.quoted) pieces.push({ text: part.text, kind: 'quoted' });
			else if (tildes === 'none' || !part.text.includes('~') || (part !== head && !colons)) {
				pieces.push({ text: part.text, kind: 'literal' });
			} else {
				const start = assigned && tildes === 'word' ? '^[^=]*=' : '^';
				const after = part !== head ? ':' : colons ? `${start}|:` : start;
				addText(
					shell,
					pieces,
					part.text,
					new RegExp(`(?<=${after})~[^/:]*`, 'g'),
					part === parts.at(-1)
				);
			}
		} else if (part.type === 'double') {
			const inner = await expandParts(shell, part.parts, true, 'none');
			const vanishes =
				inner.some(({ kind }) => kind === 'nothing') &&
				inner.every(({ text, kind }) => text === '' && kind !== 'break');
			if (!vanishes) pieces = pieces.concat({ text: '', kind: 'quoted' }, inner);
			else pieces.push({ text: '', kind: 'nothing' });
		} else if (part.type === 'parameter') {
			pieces = pieces.concat(await expandParameter(shell, part, quoted, colons ? 'value' : 'word'));
		} else {
			const kind = quoted || part.type === 'process' ? 'quoted' : 'split';
			pieces.push({ text: await substitute(shell, part), kind });
		}
	}
	checkCount(pieces.length / 2);
	checkSize(pieces.reduce((size, { text }) => size + text.length, 0));
	return pieces;
}

/** Runs something in a subshell and returns what it printed. */
export async function capture(
	shell: Shell,
	work: (child: Shell) => Promise<number>
): Promise<string> {
	const output = new Stream();
	const line = shell.line;
	shell.status = shell.substituted = await inSubshell(shell, (child) => {
		child.descriptors.set(1, output);
		if (!child.options.has('inherit_errexit')) child.options.delete('errexit');
		return work(child);
	});
	shell.moveTo(line);
	return output.data;
}

/** What a command substitution makes of output. */
export const substituted = (output: string): string => trimEnd(output.replaceAll('\0', ''), '\n');

/** Runs the body of `$(…)`, where `<file` alone means the file's content. */
async function runBody(shell: Shell, body: Node): Promise<number> {
	const only = body.type === 'list' && body.items.length === 1 ? body.items[0] : body;
	const bare = only.type === 'simple' && only.words.length + only.assignments.length === 0;
	if (!bare || only.redirects.length > 1 || only.redirects[0].operator !== '<')
		return execute(shell, body);
	shell.print(
		await readFile(shell, (await expandWords(shell, [only.redirects[0].target])).join(' '))
	);
	return 0;
}

async function substitute(
	shell: Shell,
	part: Exclude<Part, { type: 'text' | 'double' | 'parameter' }>
): Promise<string> {
	switch (part.type) {
		case 'bad':
			throw new Abort(`${part.raw}: bad substitution`);
		case 'arithmetic':
			return String(evaluate(shell, await expandString(shell, part.parts, 'none')));
		case 'command':
			return substituted(await capture(shell, (child) => runBody(child, part.body)));
		case 'backquote': {
			const text = part.text.replace(/^\s*<(?![<(])([^;|&\n]*)$/, 'cat <$1');
			return substituted(await capture(shell, (child) => runText(child, text, part.line)));
		}
		case 'process': {
			if (!part.reads) shell.machine.unsupported('>(…)');
			const { status, substituted, machine } = shell;
			const data = part.reads ? await capture(shell, (child) => runBody(child, part.body)) : '';
			Object.assign(shell, { status, substituted });
			const path = `/dev/fd/${63 + machine.temporary.length}`;
			machine.temporary.push(path);
			machine.files.put(path, new MemoryFile(data));
			return path;
		}
	}
}

/** Expands without splitting or file names. */
export async function expandString(
	shell: Shell,
	parts: Part[],
	tildes: Tildes = 'word'
): Promise<string> {
	return (await expandParts(shell, parts, false, tildes)).map(({ text }) => text).join('');
}

/** Expands to a pattern, in which `escape` protects what was quoted. */
export async function expandPattern(
	shell: Shell,
	parts: Part[],
	escape = escapePattern
): Promise<string> {
	const pieces = await expandParts(shell, parts, false, 'word');
	return pieces.map(({ text, kind }) => (kind === 'quoted' ? escape(text) : text)).join('');
}

/** Reads `name[index]` from a string, as `unset` and `read` do, and expands the index. */
export async function expandReference(shell: Shell, text: string): Promise<Target | undefined> {
	const target = parseTarget(text);
	if (target?.index && /[$`'"\\]/.test(target.index)) {
		target.index = await expandString(shell, parseWord(target.index, shell.line).parts, 'none');
	}
	return target;
}

function splitFields(shell: Shell, pieces: Piece[]): Piece[][] {
	const ifs = shell.decode(shell.ifs);
	const fields: Piece[][] = [];
	let field: Piece[] | undefined;
	/** Whether blanks ended the last field; a delimiter that follows belongs to them. */
	let afterBlank = false;
	const add = (piece: Piece): void => {
		if (!field) fields.push((field = []));
		field.push(piece);
		afterBlank = false;
	};
	for (const piece of pieces) {
		if (piece.kind === 'break') {
			// Bash joins with the first delimiter and splits again, which can keep an empty element.
			if (!field && !afterBlank && /^[^ \t\n]/.test(ifs)) fields.push([]);
			[field, afterBlank] = [undefined, false];
		} else if (piece.kind === 'split') {
			let run = '';
			const flush = (): void => {
				if (run) add({ text: shell.encode(run), kind: 'split' });
				run = '';
			};
			for (const char of shell.decode(piece.text)) {
				if (!ifs.includes(char)) {
					run += char;
					continue;
				}
				flush();
				const blank = ' \t\n'.includes(char);
				if (!blank && !field && !afterBlank) fields.push([]);
				afterBlank = blank && (afterBlank || field !== undefined);
				field = undefined;
			}
			flush();
		} else if (piece.kind === 'quoted' || piece.text !== '') add(piece);
	}
	return fields;
}

export function withBraces(shell: Shell, word: Word): Word[] {
	if (word.braces.length < 2 || !shell.options.has('braceexpand')) return [word];
	const texts = expandBraces(word);
	return texts[0] === word.raw ? [word] : texts.map((text) => parseWord(text, shell.line));
}

export async function expandWords(shell: Shell, words: Word[]): Promise<string[]> {
	const { options } = shell;
	const results: string[] = [];
	for (const word of words.flatMap((word) => withBraces(shell, word))) {
		for (const field of splitFields(shell, await expandParts(shell, word.parts, false, 'word'))) {
			const text = field.map((piece) => piece.text).join('');
			const pattern = /[*?[(]/.test(text) && !options.has('noglob') ? patternOf(field) : '';
			const wild = pattern !== '' && hasWildcard(pattern, options.has('extglob'));
			const paths = wild ? await glob(shell, pattern) : [text];
			if (paths.length === 0 && options.has('failglob')) throw new Abort(`no match: ${text}`);
			if (paths.length === 0 && !options.has('nullglob')) results.push(text);
			for (const path of paths) results.push(path);
			checkCount(results.length);
		}
	}
	return results;
}

const patternOf = (field: Piece[]): string =>
	field.map(({ text, kind }) => (kind === 'quoted' ? escapePattern(text) : text)).join('');

export async function expandElements(shell: Shell, elements: Element[]): Promise<Item[]> {
	const items: Item[] = [];
	for (const { index, append, value } of elements) {
		if (index) {
			// Bash expands these or not, by the kind of array and its own version.
			if (value.braces.length > 2 || /(^|:)~/.test(value.raw)) {
				shell.machine.unsupported('~ or braces after [key]=');
			}
			const key = await expandString(shell, index, 'none');
			items.push({ index: key, append, value: await expandString(shell, value.parts, 'value') });
		} else for (const field of await expandWords(shell, [value])) items.push({ value: field });
	}
	return items;
}
