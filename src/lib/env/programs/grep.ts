import { fromUtf8, linesOf } from '../shell/bytes';
import type { Handler } from '../shell/machine';
import { parseOptions, type Options } from '../shell/options';
import { readFile } from '../shell/redirect';
import { escapeRegex, matchesIn, translateRegex } from '../shell/regex';
import { Failure, Unsupported } from '../shell/signals';
import { forEachInput } from './inputs';

const LONG = {
	'extended-regexp': 'E',
	'fixed-strings': 'F',
	'perl-regexp': 'P',
	'ignore-case': 'i',
	'invert-match': 'v',
	'only-matching': 'o',
	'max-count': 'm',
	'no-filename': 'h',
	regexp: 'e',
	count: 'c',
	quiet: 'q',
	silent: 'q'
};

/** Perl's syntax is JavaScript's, but for `\K` and for escaping whatever one likes. */
function fromPerl(pattern: string): string {
	if (pattern.includes('[[:')) throw new Unsupported('classes with -P');
	const source = pattern.replace(/\\([^\w^$\\.*+?()[\]{}|/])|\\./gsu, (escape, char?: string) =>
		char ? `\\u{${char.codePointAt(0)!.toString(16)}}` : escape
	);
	const [before, after] = source.split('\\K');
	return after === undefined ? source : `(?:${before})(?<kept>${after})`;
}

function compile(patterns: string[], { has }: Options): RegExp {
	try {
		const sources = patterns.map((text) =>
			has('F') ? escapeRegex(text) : has('P') ? fromPerl(text) : translateRegex(text, has('E'))
		);
		const any = `(?:${sources.join('|') || '[]'})`;
		const source = has('x') ? `^${any}$` : has('w') ? `(?<![\\p{L}\\w])${any}(?![\\p{L}\\w])` : any;
		return new RegExp(source, has('i') ? 'gsui' : 'gsu');
	} catch {
		throw new Unsupported(`the pattern ${patterns.join(' ')}`);
	}
}

function partsOf(regex: RegExp, line: string, perl: boolean): string[] {
	const matches = perl ? line.matchAll(regex) : matchesIn(regex, line);
	return Array.from(matches, (match) => match.groups?.kept ?? match[0]);
}

export const grep: Handler = async (shell, args) => {
	const options = parseOptions(
		args.filter((arg) => !/^--colou?r=(never|auto)$/.test(arg)),
		'EFGPHachilnoqsvwxe:f:m:A:B:',
		LONG
	);
	const { has, value, values, operands } = options;
	const given = has('ef') ? values('e') : operands.splice(0, 1);
	if (given.length === 0 && !has('f')) throw new Failure('a pattern is needed', 2);
	const patterns = given.flatMap((text) => text.split('\n'));
	for (const path of values('f')) patterns.push(...linesOf(await readFile(shell, path)));
	const regex = compile(
		patterns.map((text) => shell.decode(text)),
		options
	);
	const [before, after] = [Number(value('B') ?? 0), Number(value('A') ?? 0)];
	const named = !has('h') && (has('H') || operands.length > 1);
	let matched = false;
	const failed = await forEachInput(shell, 'grep', operands, (content, path) => {
		const binary = content.includes('\0') || (shell.utf8 && fromUtf8(content) === undefined);
		if (binary && !has('aqcl')) throw new Unsupported('binary files');
		const label = path === '-' ? '(standard input)' : path;
		const lines = linesOf(content).map((line) => shell.decode(line));
		const selected = [...lines.keys()].filter((i) => lines[i].search(regex) >= 0 !== has('v'));
		const hits = new Set(selected.slice(0, Number(value('m') ?? Infinity)));
		matched ||= hits.size > 0;
		if (has('q')) return;
		if (has('l')) return shell.print(hits.size > 0 ? `${label}\n` : '');
		if (has('c')) return shell.print(`${named ? `${label}:` : ''}${hits.size}\n`);
		let next = 0;
		for (const hit of hits) {
			if (has('AB') && next > 0 && hit - before > next) shell.print('--\n');
			for (
				next = Math.max(next, hit - before);
				next <= hit + after && next < lines.length;
				next++
			) {
				const mark = hits.has(next) ? ':' : '-';
				const prefix = (named ? label + mark : '') + (has('n') ? next + 1 + mark : '');
				const texts = has('o')
					? partsOf(regex, lines[next], has('P')).filter(Boolean)
					: [lines[next]];
				for (const text of texts) shell.print(`${prefix}${shell.encode(text)}\n`);
			}
		}
	});
	return failed && !(matched && has('q')) ? 2 : +!matched;
};
