import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { element, heading, link, type Node } from './nodes';

const ENTITIES: Record<string, string> = {
	amp: '&',
	lt: '<',
	gt: '>',
	quot: '"',
	apos: "'",
	nbsp: '\xa0',
	copy: '©',
	ndash: '–',
	mdash: '—',
	rarr: '→'
};
/** Tags that readmes use for layout are left out. Any other HTML is shown as text. */
const LAYOUT =
	/<!--[^]{0,4000}?-->|<\/?(?:a|b|br|center|code|details|div|em|h\d|i|img|kbd|p|picture|source|span|strong|su[bp]|summary)\b[^<>]*>/gi;

function unescaped(text: string): string {
	return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|([a-z]+));/gi, (whole, code, name) => {
		if (code) return String.fromCodePoint(Number(`0${code}`));
		return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
	});
}

function row(tag: 'th' | 'td', cells: Tokens.TableCell[]): Node {
	return element(
		'tr',
		cells.map((cell) => element(tag, nodesOf(cell.tokens)))
	);
}

function nodeOf(token: MarkedToken): Node | Node[] {
	switch (token.type) {
		case 'heading':
			return heading(token.depth, nodesOf(token.tokens));
		case 'paragraph':
			return element('p', nodesOf(token.tokens));
		case 'list_item':
			return element('li', nodesOf(token.tokens));
		case 'blockquote':
		case 'strong':
		case 'em':
		case 'del':
			return element(token.type, nodesOf(token.tokens));
		case 'hr':
		case 'br':
			return element(token.type);
		case 'list':
			return element(token.ordered ? 'ol' : 'ul', nodesOf(token.items));
		case 'table':
			return element('table', [row('th', token.header), ...token.rows.map((r) => row('td', r))]);
		case 'code':
			return element('pre', [token.text]);
		case 'codespan':
			return element('code', [token.text]);
		case 'link':
			return link(unescaped(token.href), nodesOf(token.tokens));
		case 'image':
			// A link, because the site loads nothing from elsewhere.
			return link(unescaped(token.href), [token.text || 'image']);
		case 'html': {
			const text = unescaped(token.text.replace(LAYOUT, ''));
			return token.block && text.trim() ? element('p', [text]) : text;
		}
		case 'text':
			return token.tokens ? nodesOf(token.tokens) : unescaped(token.text);
		case 'escape':
			return token.text;
		case 'checkbox':
			return token.raw;
		default:
			return [];
	}
}

function nodesOf(tokens: Token[]): Node[] {
	return (tokens as MarkedToken[]).flatMap(nodeOf);
}

export function readMarkdown(text: string): Node[] {
	return nodesOf(Lexer.lex(text));
}
