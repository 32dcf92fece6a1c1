// `cut` and `tr`. GNU's work on bytes in every locale.
import { joinLines, linesOf } from '../shell/bytes';
import { unescape } from '../shell/escapes';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { bracket } from '../shell/regex';
import { Failure, Unsupported } from '../shell/signals';
import { forEachInput } from './inputs';

const cut: Handler = (shell, args) => {
	const long = { delimiter: 'd', fields: 'f', characters: 'c', 'only-delimited': 's' };
	const { has, value, operands } = parseOptions(args, 'sb:c:d:f:', long);
	const ranges = (value('f') ?? value('c') ?? value('b') ?? '').split(',').map((range) => {
		if (!/^([1-9]\d*(-\d*)?|-\d+)$/.test(range)) throw new Failure(`invalid range "${range}"`);
		const [from, to = from] = range.split('-');
		return [+from, to ? +to : Infinity];
	});
	const delimiter = has('f') ? (value('d') ?? '\t') || '\0' : '';
	if (delimiter.length > 1) throw new Failure('the delimiter must be a single character');
	if (delimiter === '\n' || (has('ds') && !has('f'))) throw new Unsupported('this delimiter');
	const wanted = (_: string, i: number) => ranges.some(([from, to]) => from <= i + 1 && i < to);
	const select = (line: string): string[] => {
		if (!line.includes(delimiter)) return has('s') ? [] : [line];
		return [line.split(delimiter).filter(wanted).join(delimiter)];
	};
	return forEachInput(shell, 'cut', operands, (text) =>
		shell.print(joinLines(linesOf(text).flatMap(select)))
	);
};

const BYTES = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
const CHARACTER = String.raw`\\(?:[0-7]{1,3}|[^])|[^]`;
const SET_ITEM = new RegExp(String.raw`(\[:\w+:\])|(${CHARACTER})(?:-(${CHARACTER}))?`, 'g');

const codeOf = (text: string): number =>
	(/^\\[0-7abfnrtv]/.test(text) ? unescape(text, 'format') : text.at(-1)!).charCodeAt(0);

function expandSet(text: string): string[] {
	if (/\[(=.=|.\*\d*)\]/s.test(text)) throw new Unsupported(text);
	return [...text.matchAll(SET_ITEM)].flatMap(([item, named, low, high = low]) => {
		if (named) {
			const members = new RegExp(bracket([...`[${named}]`], 0, false)![0], 'u');
			return BYTES.slice(0, 128).filter((char) => members.test(char));
		}
		if (codeOf(high) < codeOf(low)) throw new Failure(`the range ${item} is in reverse order`);
		return BYTES.slice(codeOf(low), codeOf(high) + 1);
	});
}

const tr: Handler = (shell, args) => {
	const { has, operands } = parseOptions(args, 'cCds');
	const counts = has('d') ? [has('s') ? 2 : 1] : has('s') ? [1, 2] : [2];
	if (!counts.includes(operands.length)) throw new Failure('wrong number of operands');
	const [listed, to] = operands.map(expandSet);
	const from = has('cC') ? BYTES.filter((char) => !listed.includes(char)) : listed;
	if (to?.length === 0 && !has('d')) throw new Failure('the second set must not be empty');
	const changes = new Map(
		from.map((char, i) => [char, has('d') ? '' : to ? (to[i] ?? to.at(-1)) : char])
	);
	const changed = shell.input.read().replace(/[^]/g, (char) => changes.get(char) ?? char);
	const squeeze = (char: string, at: number) =>
		changed[at - 1] === char && (to ?? from).includes(char) ? '' : char;
	shell.print(has('s') ? changed.replace(/[^]/g, squeeze) : changed);
};

export const COLUMN_TOOLS: Handlers = { cut, tr };
