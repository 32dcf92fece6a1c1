// The small tree that Org and Markdown are read into. It can hold no markup of the package's own.

export type Tag =
	| `h${3 | 4 | 5}`
	| ('p' | 'pre' | 'blockquote' | 'hr' | 'br')
	| ('ul' | 'ol' | 'li' | 'table' | 'tr' | 'th' | 'td')
	| ('a' | 'code' | 'strong' | 'em' | 'del' | 'u');

export interface Element {
	tag: Tag;
	children: Node[];
	/** A link's target, as written. */
	href?: string;
}

export type Node = string | Element;

export function element(tag: Tag, children: Node[] = []): Element {
	return { tag, children };
}

export function link(href: string, children: Node[]): Element {
	return { tag: 'a', href, children };
}

/** The page has the first two levels of heading for itself. `level` counts from 1. */
export function heading(level: number, children: Node[]): Element {
	return element(level <= 1 ? 'h3' : level === 2 ? 'h4' : 'h5', children);
}

/** Text with its web addresses as links. */
export function linkified(text: string): Node[] {
	const pieces = text.split(/\b(https?:\/\/[^\s<>"'`()[\]]{0,2000}[\w/=#])/);
	return pieces.map((piece, i) => (i % 2 ? link(piece, [piece]) : piece));
}

const indent = (text: string, blanks: number): string =>
	text.replace(/\n(?=.)/g, `\n${' '.repeat(blanks)}`);

function tableText(rows: Element[]): string {
	const cells = rows.map((row) => row.children.map(nodeText));
	const widths: number[] = [];
	for (const row of cells) {
		row.forEach((cell, i) => (widths[i] = Math.min(40, Math.max(widths[i] ?? 0, cell.length))));
	}
	const line = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i])).join('  ');
	return cells.map((row) => line(row).trimEnd()).join('\n');
}

function nodeText(node: Node): string {
	if (typeof node === 'string') return node;
	const { tag, children, href = '' } = node;
	if (tag === 'table') return tableText(children as Element[]);
	if (tag === 'li') return plainText(children, '\n');
	if (tag === 'blockquote') return `  ${indent(plainText(children), 2)}`;
	if (tag === 'ul' || tag === 'ol') {
		const bullet = (i: number): string => (tag === 'ul' ? '- ' : `${i + 1}. `);
		return children.map((li, i) => bullet(i) + indent(nodeText(li), bullet(i).length)).join('\n');
	}
	const text = children.map(nodeText).join('');
	if (tag === 'pre') return `    ${indent(text, 4)}`;
	if (tag === 'hr' || tag === 'br') return tag === 'hr' ? '-----' : '\n';
	if (tag === 'code') return `\`${text}'`;
	if (tag === 'a') return /^https?:/.test(href) && href !== text ? `${text} <${href}>` : text;
	if (!/^h\d/.test(tag)) return text;
	return `${text}\n${(tag === 'h3' ? '=' : '-').repeat(Math.min(text.length, 72))}`;
}

/** Blocks as plain text, for Emacs's help buffer. */
export function plainText(blocks: Node[], between = '\n\n'): string {
	return blocks.map(nodeText).join(between);
}
