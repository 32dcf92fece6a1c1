// markdown-it takes linear time on any input, so one odd readme cannot stall a build.
import MarkdownIt, { type Token } from 'markdown-it';
import { element, heading, link, linkified, type Element, type Node, type Tag } from './nodes';

/** Elements nested deeper than this lose their tags, and keep their text. */
const MAX_DEPTH = 40;
/** Characters in all link targets. One long reference may be used any number of times. */
const MAX_TARGETS = 4_000_000;

const KEPT = /^(p|blockquote|ul|ol|li|table|tr|th|td|strong|em)$/;
/** Tags that readmes use for layout are left out. Any other HTML is shown as text. */
const LAYOUT =
	/<!--(?:(?!<!--)[^])*?-->|<\/?(?:a|b|br|center|code|details|div|em|h\d|i|img|kbd|p|picture|source|span|strong|su[bp]|summary)\b[^<>]*>/gi;

const parser = new MarkdownIt({ html: true });

/** The element that a token opens, unless we have none for it. */
function opened(token: Token): Element | undefined {
	const { tag, hidden } = token;
	if (tag === 'a') return link(String(token.attrGet('href')), []);
	if (/^h\d$/.test(tag)) return heading(Number(tag[1]), []);
	if (tag === 's') return element('del');
	return KEPT.test(tag) && !hidden ? element(tag as Tag) : undefined;
}

function leaves(token: Token): Node[] {
	const { type, content } = token;
	switch (type) {
		case 'hr':
			return [element('hr')];
		case 'hardbreak':
			return [element('br')];
		case 'softbreak':
			return ['\n'];
		case 'fence':
		case 'code_block':
			return [element('pre', [content.trimEnd()])];
		case 'code_inline':
			return [element('code', [content])];
		case 'image':
			// A link, because the site loads nothing from elsewhere.
			return [link(String(token.attrGet('src')), [content || 'image'])];
		case 'html_inline':
			return [content.replace(LAYOUT, '')];
		case 'html_block': {
			const text = parser.utils.unescapeAll(content.replace(LAYOUT, '')).trim();
			return text ? [element('p', [text])] : [];
		}
		default:
			return linkified(content);
	}
}

/** Undefined for a document whose page would be out of all proportion to it. */
export function readMarkdown(text: string): Node[] | undefined {
	const tokens = parser
		.parse(text, {})
		.flatMap((token) => (token.type === 'inline' ? token.children! : token));
	const target = (token: Token): string =>
		String(token.attrGet('href') ?? token.attrGet('src') ?? '');
	if (tokens.reduce((sum, token) => sum + target(token).length, 0) > MAX_TARGETS) return undefined;
	const open: Node[][] = [[]];
	for (const token of tokens) {
		const siblings = open.at(-1)!;
		if (token.nesting < 0) open.pop();
		else if (token.nesting === 0) for (const node of leaves(token)) siblings.push(node);
		else {
			const node = open.length <= MAX_DEPTH ? opened(token) : undefined;
			if (node) siblings.push(node);
			open.push(node?.children ?? siblings);
		}
	}
	return open[0];
}
