// A package's description or news, in the format that its author wrote.
import { element, linkified, plainText, type Node } from './nodes';
import { readOrg } from './org';

export interface Document {
	format: 'text' | 'org' | 'markdown';
	text: string;
}

/** Characters of Org or Markdown that are formatted. A longer document is shown as text. */
export const MAX_MARKUP = 1_000_000;
/** News is cut at the end of the line that reaches this many characters. */
export const MAX_NEWS = 4000;

export function formatOf(path: string, text: string): Document['format'] {
	const cookie = /^.*-\*-.*\borg\b.*-\*-/i.test(text.slice(0, 200));
	if (/\.org$/i.test(path) || cookie) return 'org';
	return /\.(md|markdown)$/i.test(path) ? 'markdown' : 'text';
}

export function recentNews({ format, text }: Document): Document {
	const end = text.indexOf('\n', MAX_NEWS);
	return { format, text: end < 0 || end === text.length - 1 ? text : `${text.slice(0, end)}\n\n…` };
}

export async function readDocument({ format, text }: Document): Promise<Node[]> {
	if (format === 'org' && text.length <= MAX_MARKUP) return readOrg(text);
	if (format === 'markdown' && text.length <= MAX_MARKUP) {
		const nodes = (await import('./markdown')).readMarkdown(text);
		if (nodes) return nodes;
	}
	return [element('pre', linkified(text.trimEnd()))];
}

/** For `NAME-readme.txt`. Markdown is meant to be read as it is; Org is rendered. */
export function documentText({ format, text }: Document): string {
	const plain = format === 'org' && text.length <= MAX_MARKUP ? plainText(readOrg(text)) : text;
	return `${plain.trimEnd()}\n`;
}
