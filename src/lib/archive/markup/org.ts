// The part of Org that readmes use. Nothing is included, evaluated or passed through, and the
// time taken is linear in the input, which comes from strangers.
import { element, heading, link, linkified, type Element, type Node, type Tag } from './nodes';

/** Lists, blocks and emphasis nested deeper than this stay as they are written. */
const MAX_DEPTH = 12;

const EMPHASIS: Record<string, Tag> = { '*': 'strong', '/': 'em', _: 'u', '+': 'del' };
const INLINE = new RegExp(
	[
		/\[\[([^[\]]{1,2000})\](?:\[([^[\]]{1,2000})\])?\]/,
		/(?<![^\s('"{-])(?<mark>[*/_+=~])(\S|\S[^]{0,300}?\S)\k<mark>(?![^\s.,;:!?'")}[-])/,
		/\{\{\{[\w-]+(?:\(([^{}]{0,200})\))?\}\}\}|@@\w+:[^@]{0,500}@@/
	]
		.map(({ source }) => source)
		.join('|'),
	'g'
);
const HEADLINE = /^(\*+) (.*)/s;
const BULLET = /^\s*(?:[-+]|(?<=\s)\*|(\d+)[.)]) +/;
const BEGIN = /^#\+begin_(\S+)/i;
const DRAWER = /^:(?:properties|logbook):$/i;
const FIXED = /^\s*:(?: |$)/;
const ROW = /^\s*\|/;
const COMMENT = /^#(?:\+|\s|$)/;
const RULE = /^-{5,}$/;

const indentOf = (line: string): number => line.length - line.trimStart().length;

function inline(text: string, depth = 0): Node[] {
	if (depth > MAX_DEPTH) return [text];
	const nodes: Node[][] = [];
	let at = 0;
	for (const match of text.matchAll(INLINE)) {
		const [whole, target, label, mark, marked, macroArguments] = match;
		nodes.push(linkified(text.slice(at, match.index)));
		at = match.index + whole.length;
		if (target) {
			const isImage = /^(https?|file):\S+$/.test(label ?? '');
			const shown = label && !isImage ? inline(label, depth + 1) : [target.replace(/^file:/, '')];
			nodes.push([link(target, shown)]);
		} else if (mark in EMPHASIS) nodes.push([element(EMPHASIS[mark], inline(marked, depth + 1))]);
		else if (marked ?? macroArguments) nodes.push([element('code', [marked ?? macroArguments])]);
	}
	return [...nodes.flat(), ...linkified(text.slice(at))];
}

function verbatim(lines: string[]): Element {
	const margin = lines.reduce(
		(least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
		Infinity
	);
	const plain = lines.map((line) => line.slice(margin).replace(/^(\s*),(?=\*|#\+)/, '$1'));
	return element('pre', [plain.join('\n')]);
}

function table(lines: string[]): Element {
	const isRule = (line = ''): boolean => line.trimStart().startsWith('|-');
	const first = lines.findIndex((line) => !isRule(line));
	const rows = lines.flatMap((line, i) => {
		const tag = i === first && isRule(lines[i + 1]) ? 'th' : 'td';
		const cells = line.trim().slice(1).replace(/\|$/, '').split('|');
		const children = cells.map((cell) => element(tag, inline(cell.trim())));
		return isRule(line) ? [] : element('tr', children);
	});
	return element('table', rows);
}

function blocks(lines: string[], depth: number): Node[] {
	if (depth > MAX_DEPTH) return [verbatim(lines)];
	const nodes: Node[] = [];
	let at = 0;

	/** Takes the current line, and the following ones for as long as they pass. */
	function take(passes: (line: string) => boolean): string[] {
		const from = at++;
		while (at < lines.length && passes(lines[at])) at++;
		return lines.slice(from, at);
	}

	function takeUntil(end: string): string[] {
		const body = take((line) => line.trim().toLowerCase() !== end).slice(1);
		at++;
		return body;
	}

	function list(): Element {
		const margin = indentOf(lines[at]);
		const result = element(BULLET.exec(lines[at])![1] ? 'ol' : 'ul');
		while (at < lines.length && indentOf(lines[at]) === margin && BULLET.test(lines[at])) {
			const item = take((line) => !line.trim() || indentOf(line) > margin);
			const first = item[0].replace(BULLET, '').replace(/ ::(?= |$)/, ':');
			result.children.push(element('li', blocks([first, ...item.slice(1)], depth + 1)));
		}
		return result;
	}

	function headline(stars: string, rest: string): void {
		const words = rest.trim().split(/\s+/);
		const tags = /^:\S+:$/.test(words.at(-1)!) ? words.pop()! : '';
		if (tags.includes(':noexport:') || words[0] === 'COMMENT') {
			take((line) => (HEADLINE.exec(line)?.[1].length ?? Infinity) > stars.length);
		} else {
			nodes.push(heading(stars.length, inline(words.join(' '))));
			at++;
		}
	}

	const startsBlock = (line: string): boolean =>
		[HEADLINE, BULLET, FIXED, ROW].some((pattern) => pattern.test(line)) ||
		[COMMENT, DRAWER, RULE, /^$/].some((pattern) => pattern.test(line.trim()));

	while (at < lines.length) {
		const line = lines[at];
		const text = line.trim();
		const [, stars, title] = HEADLINE.exec(line) ?? [];
		const block = BEGIN.exec(text)?.[1].toLowerCase();
		if (stars) headline(stars, title);
		else if (block) {
			const body = takeUntil(`#+end_${block}`);
			if (/^(src|example|verse)$/.test(block)) nodes.push(verbatim(body));
			else if (!/^(comment|export|html)$/.test(block)) {
				nodes.push(element('blockquote', blocks(body, depth + 1)));
			}
		} else if (DRAWER.test(text)) takeUntil(':end:');
		else if (/^#\+title:/i.test(text)) headline('*', text.slice('#+title:'.length));
		else if (!text || COMMENT.test(text)) at++;
		else if (RULE.test(text)) {
			nodes.push(element('hr'));
			at++;
		} else if (BULLET.test(line)) nodes.push(list());
		else if (ROW.test(line)) nodes.push(table(take((next) => ROW.test(next))));
		else if (FIXED.test(line)) {
			nodes.push(verbatim(take((next) => FIXED.test(next)).map((own) => own.replace(FIXED, ''))));
		} else {
			const paragraph = take((next) => !startsBlock(next)).map((own) => own.trim());
			nodes.push(element('p', inline(paragraph.join('\n'))));
		}
	}
	return nodes;
}

export function readOrg(text: string): Node[] {
	return blocks(text.split('\n'), 0);
}
