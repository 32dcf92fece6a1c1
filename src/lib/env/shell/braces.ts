import { checkCount, checkSize, LimitError, MAX_NESTING } from '../limits';
import type { Word } from './syntax';

const SEQUENCE = /^(?:([-+]?\d+)\.\.([-+]?\d+)|([A-Za-z])\.\.([A-Za-z]))(?:\.\.([-+]?\d+))?$/;

function sequence(text: string): string[] | undefined {
	const [match, a, b, first, last, by] = SEQUENCE.exec(text) ?? [];
	if (!match) return undefined;
	const [from, to] = a ? [+a, +b] : [first.charCodeAt(0), last.charCodeAt(0)];
	const step = (Math.abs(+by) || 1) * (from > to ? -1 : 1);
	const length = Math.floor((to - from) / step) + 1;
	const width = a && /^-?0\d/m.test(`${a}\n${b}`) ? Math.max(a.length, b.length) : 0;
	checkCount(length);
	return Array.from({ length }, (_, i) => {
		const n = from + i * step;
		if (!a) return String.fromCharCode(n).replace(/\W/, '\\$&');
		return n < 0 ? `-${String(-n).padStart(width - 1, '0')}` : String(n).padStart(width, '0');
	});
}

/** The texts that `a{b,c}` and `{1..3}` stand for. Like bash, this works before any parsing. */
export function expandBraces({ raw, braces }: Word): string[] {
	/** For each `{` that closes: its own offset, its commas and its `}`. */
	const groups = new Map<number, number[]>();
	const open: number[][] = [];
	for (const at of braces) {
		if (raw[at] === '{') open.push([at]);
		else open.at(-1)?.push(at);
		const group = raw[at] === '}' && open.pop();
		if (group) groups.set(group[0], group);
		if (open.length > MAX_NESTING)
			throw new LimitError(`Braces nest more than ${MAX_NESTING} deep`);
	}

	function expand(from: number, to: number): string[] {
		let texts = [''];
		for (let at = from; at < to; at++) {
			const group = groups.get(at);
			if (!group) continue;
			const end = group.at(-1)!;
			const choices =
				group.length > 2
					? group.slice(1).flatMap((next, i) => expand(group[i] + 1, next))
					: sequence(raw.slice(at + 1, end));
			if (!choices) continue;
			checkCount(texts.length * choices.length);
			checkSize(texts.length * choices.length * (texts[0].length + at - from));
			const before = raw.slice(from, at);
			texts = texts.flatMap((text) => choices.map((choice) => text + before + choice));
			[at, from] = [end, end + 1];
		}
		return texts.map((text) => text + raw.slice(from, to));
	}

	return expand(0, raw.length);
}
