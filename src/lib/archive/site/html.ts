// Builds HTML and XML. Whatever is put into a template is escaped, unless it is markup already.
import type { Node } from '../markup/nodes';

export class Markup {
	constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | Part[];

/** Besides the five of markup: the characters that XML forbids. */
const SPECIAL = /[&<>"'\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const ESCAPES: Record<string, string> = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'"': '&quot;',
	"'": '&#39;'
};

function textOf(part: Part): string {
	if (part instanceof Markup) return part.text;
	if (Array.isArray(part)) return part.map(textOf).join('');
	if (part === false || part === undefined) return '';
	return String(part).replace(SPECIAL, (char) => ESCAPES[char] ?? '');
}

/** Not named `html`, which would have the formatter change the templates' white space. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
	return new Markup(literals.map((literal, i) => literal + textOf(parts[i])).join(''));
}

export function joined(parts: Part[], between = ', '): Part[] {
	return parts.map((part, i) => (i > 0 ? [between, part] : part));
}

/** A link to a web or mail address. For any other target, just the label. */
export function outLink(href: string, label: Part = href): Part {
	const safe = /^(https?:\/\/|mailto:)\S+$/i.test(href);
	return safe ? markup`<a href="${href}" rel="nofollow noopener">${label}</a>` : label;
}

/** A link to a file of the archive. */
export function fileLink(file: string, label: Part = file): Markup {
	return markup`<a href="${encodeURIComponent(file)}">${label}</a>`;
}

function wordsOf(node: Node): string {
	return typeof node === 'string' ? node : node.children.map(wordsOf).join('');
}

/** Named as forges name them, for tables of contents. The prefix keeps the page's own ids safe. */
function anchorOf(title: string): string {
	const plain = title.toLowerCase().replace(/%[\da-f]{2}|[^\w -]/g, '');
	return `section-${plain.replaceAll(' ', '-')}`;
}

export function nodesHtml(nodes: Node[], inLink = false): Part[] {
	return nodes.map((node) => {
		if (typeof node === 'string') return node;
		const { tag, children, href = '' } = node;
		const inner = nodesHtml(children, inLink || tag === 'a');
		if (tag === 'a' && inLink) return inner;
		if (/^[#*]./.test(href)) return markup`<a href="#${anchorOf(href)}">${inner}</a>`;
		if (tag === 'a') return outLink(href, inner);
		if (/^h\d/.test(tag)) return markup`<${tag} id="${anchorOf(wordsOf(node))}">${inner}</${tag}>`;
		return tag === 'hr' || tag === 'br' ? markup`<${tag}>` : markup`<${tag}>${inner}</${tag}>`;
	});
}
