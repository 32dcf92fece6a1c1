// Tools that order, pick and count lines.
import { joinLines, linesOf } from '../shell/bytes';
import { unescape } from '../shell/escapes';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { Unsupported } from '../shell/signals';
import { forEachInput } from './inputs';

type Compare = (a: string, b: string) => number;

const numberIn = (text: string): number => Number(/^\s*-?(\d+\.?\d*|\.\d+)/.exec(text)?.[0] ?? 0);

/** As `sort -V`: numbers by value, `~` before the end, and letters before other signs. */
const byVersion: Compare = (a, b) => {
	const key = (text: string): string =>
		text.replace(/\d+|[^A-Za-z]|$/g, (run) => {
			if (/\d/.test(run)) return `\x02${run.padStart(30, '0')}`;
			return run === '~' ? '\0' : run === '' ? '\x01' : `\xff${run}`;
		});
	return key(a) < key(b) ? -1 : +(key(a) > key(b));
};

const sort: Handler = async (shell, args) => {
	const long = { unique: 'u', reverse: 'r', 'numeric-sort': 'n', 'version-sort': 'V' };
	const { letters, has, value, values, operands } = parseOptions(args, 'fnrsuVt:k:', long);
	const { collate } = shell;
	const separator = value('t');
	const keys = (has('k') ? values('k') : ['1']).map((key): Compare => {
		const [match, from, early, to, late = ''] =
			/^(\d+)([fnrV]*)(?:,(\d+)([fnrV]*))?$/.exec(key) ?? [];
		if (!match) throw new Unsupported(`-k ${key}`);
		const flags = early + late || letters;
		const part = (line: string): string => {
			const fields = line.split(separator ?? /(?<=\S)(?=\s)/);
			const text = fields.slice(+from - 1, to ? +to : undefined).join(separator ?? '');
			return flags.includes('f') ? text.toUpperCase() : text;
		};
		const byNumber: Compare = (a, b) => numberIn(a) - numberIn(b);
		const compare = flags.includes('n') ? byNumber : flags.includes('V') ? byVersion : collate;
		return (a, b) => compare(part(a), part(b)) * (flags.includes('r') ? -1 : 1);
	});
	if (!has('su')) keys.push((a, b) => collate(a, b) * (has('r') ? -1 : 1));
	const compare: Compare = (a, b) => keys.reduce((order, key) => order || key(a, b), 0);
	let lines: string[] = [];
	if (await forEachInput(shell, 'sort', operands, (text) => (lines = lines.concat(linesOf(text)))))
		return 2;
	lines.sort(compare);
	shell.print(
		joinLines(lines.filter((line, i) => !has('u') || i === 0 || compare(lines[i - 1], line)))
	);
};

const paste: Handler = (shell, args) => {
	const { has, value, operands } = parseOptions(args, 'sd:', { serial: 's', delimiters: 'd' });
	if (!has('s')) throw new Unsupported('columns');
	const delimiters = unescape(value('d') ?? '\t', 'format') || '\0';
	const before = (i: number): string =>
		i > 0 ? delimiters[(i - 1) % delimiters.length].replace('\0', '') : '';
	return forEachInput(shell, 'paste', operands, (text) =>
		shell.print(
			`${linesOf(text)
				.map((line, i) => before(i) + line)
				.join('')}\n`
		)
	);
};

const withEnds = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** With several files these tools print headers or totals, or take one for their output. */
function oneInput(operands: string[]): string[] {
	if (operands.length > 1) throw new Unsupported('several files');
	return operands;
}

const pick =
	(tool: 'head' | 'tail'): Handler =>
	(shell, args) => {
		const modern = args.map((arg, i) => (i === 0 ? arg.replace(/^-(?=\d)/, '-n') : arg));
		const { has, value, operands } = parseOptions(modern, 'n:c:', { lines: 'n', bytes: 'c' });
		const given = value('c') ?? value('n') ?? '10';
		if (!/^[-+]?\d+$/.test(given)) throw new Unsupported(`the count ${given}`);
		const count = Math.abs(+given);
		const keep = (text: string): string => {
			const units = has('c') ? text.split('') : withEnds(text);
			const rest = Math.max(0, units.length - count);
			const kept =
				tool === 'head'
					? units.slice(0, given[0] === '-' ? rest : count)
					: units.slice(given[0] === '+' ? Math.max(0, count - 1) : rest);
			return kept.join('');
		};
		const { input } = shell;
		if (tool === 'head' && operands.length === 0 && input.isFile) {
			return shell.print(input.read(keep(input.peek()).length));
		}
		return forEachInput(shell, tool, oneInput(operands), (text) => shell.print(keep(text)));
	};

const uniq: Handler = (shell, args) => {
	const { has, operands } = parseOptions(args, 'cdu', { count: 'c' });
	return forEachInput(shell, 'uniq', oneInput(operands), (text) => {
		let count = 0;
		linesOf(text).forEach((line, i, lines) => {
			count++;
			if (line === lines[i + 1]) return;
			const prefix = has('c') ? `${String(count).padStart(7)} ` : '';
			if (!has(count > 1 ? 'u' : 'd')) shell.print(`${prefix}${line}\n`);
			count = 0;
		});
	});
};

const wc: Handler = (shell, args) => {
	const { letters, operands } = parseOptions(args, 'lwcm', { lines: 'l' });
	if (letters.length !== 1) throw new Unsupported('several counts');
	return forEachInput(shell, 'wc', oneInput(operands), (text, path) => {
		const units = { l: /\n/g, w: /[^ \t-\r]+/g }[letters] ?? /[^]/gu;
		const count = (letters === 'm' ? shell.decode(text) : text).match(units)?.length ?? 0;
		shell.print(operands.length > 0 ? `${count} ${path}\n` : `${count}\n`);
	});
};

export const LINE_TOOLS: Handlers = {
	sort,
	paste,
	uniq,
	wc,
	head: pick('head'),
	tail: pick('tail'),

	tac: (shell, args) =>
		forEachInput(shell, 'tac', parseOptions(args, '', {}).operands, (text) =>
			shell.print(withEnds(text).reverse().join(''))
		),

	rev: (shell, args) =>
		forEachInput(shell, 'rev', parseOptions(args, '', {}).operands, (text) => {
			const reverse = (line: string): string => [...line].reverse().join('');
			shell.print(shell.encode(shell.decode(text).replace(/[^\n]+/g, reverse)));
		})
};
